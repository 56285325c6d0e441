with prices as (
    select
        quotes.entity_id,
        quotes.date,
        {{ converted('quotes.price', 'quotes.currency', 'entities.currency') }} as price,
        {{ converted('quotes.market_cap', 'quotes.currency', 'entities.currency') }} as reported_cap_m
    from {{ ref('gate_equity_prices') }} as quotes
    inner join {{ ref('int_entities') }} as entities on quotes.entity_id = entities.entity_id
    {{ join_exchange_rates('quotes.currency', 'entities.currency', 'quotes.date') }}
    where {{ before_default('quotes.date', 'entities.default_date') }}
),

returns as (
    select
        prices.entity_id,
        prices.date,
        prices.price,
        prices.reported_cap_m,
        prices.price * {{ while_usable('shares', 'prices') }} as value_of_shares_m,
        if(
            prices.date - lag(prices.date) over history <= {{ setting('panels.return_max_gap_days') }},
            ln(prices.price / lag(prices.price) over history),
            null
        ) as log_return
    from prices
    {{ join_latest_statement('shares_outstanding_m', 'shares', 'prices') }}
    where prices.price is not null
    window history as (partition by prices.entity_id order by prices.date)
),

-- The volatility's window counts returns, not rows: a day after a gap has none.
numbered as (
    select
        *,
        count(log_return) over (partition by entity_id order by date) as n_returns
    from returns
)

select
    entity_id,
    date,
    price,
    coalesce(reported_cap_m, value_of_shares_m) as market_cap_m,
    case
        when reported_cap_m is not null then 'reported'
        when value_of_shares_m is not null then 'price_times_shares'
    end as market_cap_basis,
    log_return,
    if(
        n_returns >= {{ setting('panels.volatility_min_returns') }},
        sqrt(252) * stddev_samp(log_return) over (
            partition by entity_id order by n_returns
            range between {{ (setting_value('panels.volatility_window') or 1) - 1 }} preceding and current row
        ),
        null
    ) as equity_vol
from numbered
