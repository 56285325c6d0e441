with quarters as (
    select
        banks.*,
        -- Banks of one currency compare without an exchange rate.
        if(
            min(banks.currency) over compatriots = max(banks.currency) over compatriots, 1, banks.usd_per_unit
        ) as to_common_currency,
        gdp.value as gdp_usd_m
    from {{ ref('quarterly_panel') }} as banks
    left join {{ ref('int_exposure_indicators') }} as gdp
        on banks.country = gdp.country and banks.period_end = gdp.quarter_end and gdp.indicator = 'gdp_usd_m'
    where banks.kind = 'bank' and banks.spread_bp is not null
    window compatriots as (partition by banks.country)
),

banks as (
    select
        country,
        entity_id,
        currency,
        max(seniority) as seniority,
        cast(count(*) as integer) as n_quarters,
        avg(total_assets_m order by period_end) as total_assets_m,
        avg(100 * total_assets_m * usd_per_unit / nullif(gdp_usd_m, 0) order by period_end) as assets_gdp_pct,
        avg(total_assets_m * to_common_currency order by period_end) as assets,
        avg(market_cap_m * to_common_currency order by period_end) as market_cap
    from quarters
    group by country, entity_id, currency
)

select
    country,
    entity_id,
    cast(row_number() over (
        partition by country order by assets desc nulls last, market_cap desc nulls last, n_quarters desc, entity_id asc
    ) as integer) as size_rank,
    case
        when assets is not null then 'total_assets'
        when market_cap is not null then 'market_cap'
        else 'quote_history'
    end as ranked_by,
    total_assets_m,
    currency,
    assets_gdp_pct,
    seniority,
    n_quarters
from banks
order by country, size_rank
