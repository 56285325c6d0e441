with sample_rows as (
    {{ determinants_sample_rows() }}
),

labelled as (
    select
        sample_rows.sample_name,
        sample_rows.entity_id,
        unnest(['all', 'year', 'region', 'country', 'kind']) as breakdown,
        unnest([
            'all', cast(sample_rows.year as varchar), coalesce(entities.region, 'unknown'), entities.country,
            entities.kind
        ]) as category
    from sample_rows
    inner join {{ ref('entities') }} as entities on sample_rows.entity_id = entities.entity_id
)

select
    sample_name,
    breakdown,
    category,
    count(*) as n_obs,
    count(distinct entity_id) as n_banks,
    100 * count(*) / sum(count(*)) over (partition by sample_name, breakdown) as share_of_obs_pct
from labelled
group by sample_name, breakdown, category
