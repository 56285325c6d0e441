select
    entity_id,
    period_end,
    item,
    value,
    currency,
    period_months,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'fundamentals') }}
