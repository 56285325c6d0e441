select
    entity_id,
    status,
    note,
    n_returns,
    alpha,
    beta,
    long_run_vol_pct
from {{ ref('contagion_garch_fits') }}
where part = 'parameters'
order by entity_id
