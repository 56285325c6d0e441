select
    date,
    model,
    count(*) as n_banks,
    avg(model_spread_bp) as model_spread_bp,
    avg(market_spread_bp) as market_spread_bp,
    avg(rsd) as rsd
from {{ ref('int_spillover_days') }}
group by date, model
order by date, model
