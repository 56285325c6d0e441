{{ after_gate() }}
select
    area,
    date,
    indicator,
    value
from {{ ref('gate_indicators') }}
