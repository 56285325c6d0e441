with means as (
    select
        days.date,
        count(*) as n_banks,
        avg(days.spread_bp order by days.entity_id) as mean_spread_bp
    from {{ ref('daily_panel') }} as days
    inner join {{ ref('spillover_banks') }} as banks on days.entity_id = banks.entity_id
    where banks.exclusion is null and days.spread_bp is not null and {{ in_window('days.date', 'spillover.sample') }}
    group by days.date
)

select
    means.*,
    sector.value as itraxx_financials_bp
from means
left join {{ ref('indicators') }} as sector
    on means.date = sector.date and sector.area = 'WORLD' and sector.indicator = 'itraxx_financials_bp'
order by means.date
