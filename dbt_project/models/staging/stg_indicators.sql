select
    area,
    date,
    indicator,
    value,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'indicators') }}
