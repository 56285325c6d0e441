select
    reporter,
    counterparty,
    period_end,
    basis,
    claims_usd_m,
    status,
    source,
    source_file,
    source_sheet,
    source_row,
    load_id
from {{ source('raw', 'bis_claims') }}
