{#- The daily panel by week, month, quarter or year. -#}
{% macro period_panel(unit) -%}
with days as (
    select
        *,
        {{ period_end('date', unit) }} as period_end
    from {{ ref('daily_panel') }}
),

periods as (
    select
        entity_id,
        period_end,
        any_value(kind) as kind,
        any_value(country) as country,
        any_value(currency) as currency,
        any_value(seniority) as seniority,
        {%- for column in [
            'spread_bp', 'bid_ask_bp', 'sovereign_spread_bp', 'price', 'market_cap_m', 'market_cap_usd_m',
            'equity_vol', 'total_assets_m', 'total_equity_m', 'total_liabilities_m', 'debt_m', 'debt_basis',
            'risk_free_rate', 'risk_free_rate_1y', 'usd_per_unit'
        ] %}
        {{ closing(column) }} as {{ column }},
        {%- endfor %}
        avg(spread_bp) as mean_spread_bp,
        median(spread_bp) as median_spread_bp,
        cast(count(spread_bp) as integer) as n_quotes,
        stddev_samp(log_return) * sqrt(252) as realised_vol,
        cast(count(log_return) as integer) as n_returns
    from days
    group by entity_id, period_end
)

select
    periods.*,
    ln(periods.price / previous.price) as log_return
from periods
left join periods as previous
    on
        periods.entity_id = previous.entity_id
        and previous.period_end = {{ earlier_period_end('periods.period_end', unit) }}
{%- endmacro %}
