-- Table 3, whose Europe is a mean of banks and whose Eurozone is a mean of countries.
with banks as (
    select
        parameters.country,
        parameters.c_beta,
        parameters.at_bound,
        entities.region,
        risk_groups.risk_group,
        list_contains({{ setting('country_groups.eurozone', 'varchar[]') }}, parameters.country) as is_eurozone
    from {{ ref('intensity_parameters') }} as parameters
    inner join {{ ref('entities') }} as entities on parameters.entity_id = entities.entity_id
    left join {{ ref('cbeta_risk_groups') }} as risk_groups on parameters.country = risk_groups.country
    where parameters.kind != 'sovereign' and parameters.converged
),

memberships as (
    select
        country,
        c_beta,
        at_bound,
        unnest(['country', 'region', 'group', 'group', 'group']) as level,
        unnest([
            country,
            region,
            case when is_eurozone then 'eurozone' when lower(region) = 'europe' then 'europe_outside_eurozone' end,
            risk_group,
            'all'
        ]) as name
    from banks
),

by_country as (
    select
        level,
        name,
        count(*) as banks_in_country,
        count_if(at_bound) as n_at_bound,
        avg(c_beta order by c_beta) as c_beta,
        min(c_beta) as min_c_beta,
        max(c_beta) as max_c_beta
    from memberships
    where name is not null
    group by level, name, country
)

select
    level,
    name,
    sum(c_beta * banks_in_country order by c_beta * banks_in_country) / sum(banks_in_country) as mean_c_beta,
    avg(c_beta order by c_beta) as mean_country_c_beta,
    min(min_c_beta) as min_c_beta,
    max(max_c_beta) as max_c_beta,
    cast(count(*) as integer) as n_countries,
    cast(sum(banks_in_country) as integer) as n_banks,
    cast(sum(n_at_bound) as integer) as n_at_bound
from by_country
group by level, name
order by level, name
