-- Figures 1 and 2. Every region of a reporter has a row in each of its quarters, so that they stack.
with shares as (
    select * from {{ ref('exposure_shares') }}
),

sums as (
    select
        reporter as country,
        quarter_end,
        region,
        sum(share order by share) as share,
        sum(weight order by weight) as weight,
        sum(contribution_bp order by contribution_bp) as contribution_bp
    from shares
    group by all
),

regions as (
    select distinct
        country,
        region
    from sums
)

select
    country,
    quarter_end,
    region,
    round(coalesce(sums.share, 0), 9) as share,
    if(measures.spread_bp is null, null, round(coalesce(sums.weight, 0), 9)) as weight,
    if(measures.spread_bp is null, null, round(coalesce(sums.contribution_bp, 0), 9)) as contribution_bp
from {{ ref('exposure_weighted_spreads') }} as measures
inner join regions using (country)
left join sums using (country, quarter_end, region)
order by country, quarter_end, region
