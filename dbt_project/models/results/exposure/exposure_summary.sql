-- Table 4.
with counterparties as (
    select
        reporter as country,
        counterparty,
        bool_or(is_included) as is_included,
        max(quarter_end) filter (where is_reference_quarter) as reference_quarter_end,
        max(share) filter (where is_reference_quarter) as reference_share,
        max(share) as max_share,
        stddev_samp(share order by quarter_end) as share_std
    from {{ ref('exposure_shares') }}
    group by all
),

countries as (
    select
        country,
        max(reference_quarter_end) as reference_quarter_end,
        round(coalesce(sum(reference_share) filter (where is_included), 0), 9) as included_share,
        cast(count_if(is_included) as integer) as n_included
    from counterparties
    group by country
),

largest as (
    select
        country,
        counterparty as max_counterparty,
        max_share,
        share_std as max_counterparty_share_std
    from counterparties
    qualify row_number() over (partition by country order by max_share desc nulls last, counterparty asc) = 1
),

histories as (
    select
        country,
        min(quarter_end) as first_quarter_end,
        max(quarter_end) as last_quarter_end,
        cast(count(*) as integer) as n_quarters,
        cast(count(change_bp) as integer) as n_changes,
        avg(coverage order by quarter_end) as mean_coverage
    from {{ ref('exposure_weighted_spreads') }}
    group by country
)

select
    countries.*,
    largest.* exclude (country),
    histories.* exclude (country)
from countries
inner join largest using (country)
inner join histories using (country)
order by country
