{#- The daily panel by week, month, quarter or year. -#}
{% macro period_panel(unit) -%}
with days as (
    select
        panel.*,
        {{ period_end('panel.date', unit) }} as period_end,
        coalesce(own.frozen_since, panel.date) as quoted_on,
        coalesce(home.frozen_since, panel.date) as sovereign_quoted_on
    from {{ ref('daily_panel') }} as panel
    left join {{ ref('int_frozen_spreads') }} as own on panel.entity_id = own.entity_id and panel.date = own.date
    left join (select * from {{ ref('int_frozen_spreads') }} where kind = 'sovereign') as home
        on panel.country = home.country and panel.date = home.date
),

periods as (
    select
        entity_id,
        period_end,
        any_value(kind) as kind,
        any_value(country) as country,
        any_value(currency) as currency,
        any_value(seniority) as seniority,
        {{ closing('spread_bp', since='quoted_on') }} as spread_bp,
        {{ closing('bid_ask_bp', since='quoted_on') }} as bid_ask_bp,
        {{ closing('sovereign_spread_bp', since='sovereign_quoted_on') }} as sovereign_spread_bp,
        {%- for column in [
            'price', 'market_cap_m', 'market_cap_usd_m', 'equity_vol', 'risk_free_rate', 'risk_free_rate_1y',
            'usd_per_unit'
        ] %}
        {{ closing(column) }} as {{ column }},
        {%- endfor %}
        -- Sorted, so that sums repeat to the last digit. Ordered aggregates and `median` need far more memory.
        list_sort(list(spread_bp)) as spreads,
        list_sort(list(log_return)) as returns,
        cast(count(spread_bp) as integer) as n_quotes,
        cast(count(log_return) as integer) as n_returns,
        -- Not the last trading day, which misses the period's own statement whenever it ends on a weekend.
        {{ closing('least(period_end, ' ~ setting('sample.end', 'date') ~ ')') }} as statement_day
    from days
    group by entity_id, period_end
),

dated as materialized (
    select
        * exclude (spreads, returns) rename (statement_day as date),
        list_avg(spreads) as mean_spread_bp,
        list_median(spreads) as median_spread_bp,
        list_stddev_samp(returns) * sqrt(252) as realised_vol
    from periods
),

closes as (
    {{ with_balance_sheet('dated') }}
)

select
    closes.* exclude (date, debt_period_end),
    ln(closes.price / previous.price) as log_return
from closes
left join dated as previous
    on
        closes.entity_id = previous.entity_id
        and previous.period_end = {{ earlier_period_end('closes.period_end', unit) }}
{%- endmacro %}
