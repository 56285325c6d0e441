select
    scenario,
    entity_id,
    variable,
    shock,
    direct_bp
from {{ ref('contagion_fits') }}
where part = 'stress_shocks'
order by scenario, entity_id, variable
