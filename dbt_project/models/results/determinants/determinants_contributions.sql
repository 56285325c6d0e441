select
    entity_id,
    year,
    spec,
    term,
    value,
    log_contribution,
    100 * (exp(log_contribution) - 1) as effect_pct
from {{ ref('determinants_fits') }}
where part = 'contributions'
