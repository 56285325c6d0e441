select
    scenario,
    entity_id,
    is_shocked,
    spread_bp,
    linear_bp,
    direct_bp,
    indirect_bp,
    total_bp,
    note,
    spec,
    date as base_month,
    description,
    scenario_order
from {{ ref('contagion_fits') }}
where part = 'stress'
order by scenario_order, entity_id
