{{ after_gate() }}
select
    reporter,
    counterparty,
    period_end,
    basis,
    claims_usd_m,
    status
from {{ ref('gate_bis_claims') }}
