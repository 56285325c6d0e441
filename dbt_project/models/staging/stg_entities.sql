select
    entity_id,
    name,
    kind,
    country,
    currency,
    region,
    lei,
    default_date,
    red_code,
    aliases,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'entities') }}
