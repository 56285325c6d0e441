select
    date,
    model,
    count(*) as n_banks,
    avg(model_spread_bp order by entity_id) as model_spread_bp,
    avg(market_spread_bp order by entity_id) as market_spread_bp,
    avg(rsd order by entity_id) as rsd
from {{ ref('int_spillover_days') }}
group by date, model
order by date, model
