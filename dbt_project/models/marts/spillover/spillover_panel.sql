{%- set min_days = setting('spillover.min_days') -%}
{%- set models = {'adjusted': 'creditgrades_adjusted', 'exact': 'creditgrades_exact', 'zhou': 'zhou'} -%}

-- Ordered means repeat to the last digit, so that an unchanged panel finds its stored fits.
with by_model as (
    select
        entity_id,
        {{ period_end('date', 'quarter') }} as period_end,
        model,
        avg(rsd order by date) as rsd
    from {{ ref('int_spillover_days') }}
    group by all
    having count(*) >= {{ min_days }}
),

deviations as (
    select
        {%- for name, model in models.items() %}
            max(rsd) filter (where model = '{{ model }}') as rsd_{{ name }},
        {%- endfor %}
        entity_id,
        period_end
    from by_model
    group by entity_id, period_end
),

liquidity as (
    select
        entity_id,
        {{ period_end('date', 'quarter') }} as period_end,
        avg(bid_ask_bp order by date) as bid_ask_bp
    from {{ ref('daily_panel') }}
    where {{ in_window('date', 'spillover.sample') }}
    group by all
    having count(bid_ask_bp) >= {{ min_days }}
)

select
    quarters.entity_id,
    quarters.period_end,
    quarters.country,
    {%- for name in models %}
        deviations.rsd_{{ name }},
    {%- endfor %}
    quarters.spread_bp,
    liquidity.bid_ask_bp,
    quarters.price,
    quarters.risk_free_rate,
    quarters.sovereign_spread_bp / 100 as sovereign_spread_pct,
    markets.* exclude (country, currency, period_end),  -- noqa: RF02
    dealers.distance_to_default as counterparty_distance
from {{ ref('quarterly_panel') }} as quarters
inner join {{ ref('spillover_banks') }} as banks on quarters.entity_id = banks.entity_id
left join deviations on quarters.entity_id = deviations.entity_id and quarters.period_end = deviations.period_end
left join liquidity on quarters.entity_id = liquidity.entity_id and quarters.period_end = liquidity.period_end
left join {{ ref('int_spillover_markets') }} as markets
    on
        quarters.country = markets.country
        and quarters.currency = markets.currency
        and quarters.period_end = markets.period_end
left join {{ ref('spillover_counterparty_risk') }} as dealers on quarters.period_end = dealers.period_end
where banks.exclusion is null and {{ in_window('quarters.period_end', 'spillover.sample') }}
