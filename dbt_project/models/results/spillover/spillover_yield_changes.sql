with yields as (
    select distinct
        country,
        period_end,
        government_yield_5y_pct as yield_pct
    from {{ ref('spillover_panel') }}
    where government_yield_5y_pct is not null
)

select
    yields.country,
    yields.period_end,
    list_contains({{ setting('country_groups.piigs', 'varchar[]') }}, yields.country) as is_piigs,
    yields.yield_pct,
    yields.yield_pct - previous.yield_pct as change_pct
from yields
left join yields as previous
    on
        yields.country = previous.country
        and previous.period_end = {{ earlier_period_end('yields.period_end', 'quarter') }}
order by yields.country, yields.period_end
