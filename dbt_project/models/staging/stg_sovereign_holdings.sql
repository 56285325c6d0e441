select
    entity_id,
    date,
    country,
    amount,
    currency,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'sovereign_holdings') }}
