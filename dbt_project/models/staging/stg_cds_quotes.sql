select
    entity_id,
    date,
    tenor_years,
    spread_bp,
    bid_bp,
    ask_bp,
    currency,
    seniority,
    clause,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'cds_quotes') }}
