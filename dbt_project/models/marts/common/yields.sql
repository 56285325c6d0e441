{{ after_gate() }}
select
    area,
    date,
    curve,
    tenor_years,
    rate_pct
from {{ ref('gate_yields') }}
