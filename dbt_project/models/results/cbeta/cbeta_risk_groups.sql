-- Section 4.1.1: the two groups of Figure 1, and how closely the intensities in each move together.
with countries as (
    select
        country,
        entity_id as sovereign_id,
        max(spread_bp) as max_spread_bp,
        if(max(spread_bp) > {{ setting('cbeta.high_risk_spread_bp') }}, 'high_risk', 'low_risk') as risk_group
    from {{ ref('weekly_panel') }}
    where kind = 'sovereign' and spread_bp is not null and {{ in_window('period_end', 'cbeta.sample') }}
    group by country, entity_id
),

intensities as (
    select
        countries.country,
        countries.risk_group,
        weeks.week_end,
        weeks.intensity_bp
    from countries
    inner join {{ ref('cbeta_intensities') }} as weeks on countries.sovereign_id = weeks.entity_id
),

pairs as (
    select
        one.risk_group,
        corr(one.intensity_bp, other.intensity_bp order by one.week_end) as correlation
    from intensities as one
    inner join intensities as other
        on one.risk_group = other.risk_group and one.week_end = other.week_end and one.country < other.country
    group by one.risk_group, one.country, other.country
    having count(*) >= {{ setting('cbeta.min_weeks') }}
),

correlations as (
    select
        risk_group,
        avg(correlation order by correlation) as group_correlation
    from pairs
    where isfinite(correlation)
    group by risk_group
)

select
    countries.*,
    correlations.group_correlation
from countries
left join correlations on countries.risk_group = correlations.risk_group
order by countries.country
