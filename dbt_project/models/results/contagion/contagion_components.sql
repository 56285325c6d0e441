select
    spec,
    entity_id,
    date as period_end,
    measure,
    is_main,
    observed_bp,
    systemic_bp,
    systematic_bp,
    idiosyncratic_bp
from {{ ref('contagion_fits') }}
where part = 'components'
order by spec, entity_id, date
