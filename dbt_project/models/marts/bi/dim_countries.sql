with residents as (
    select
        country,
        max(entity_id) filter (where kind = 'sovereign') as sovereign_id,
        count(*) filter (where kind <> 'sovereign') as n_institutions
    from {{ ref('entities') }}
    group by country
)

select
    countries.country,
    countries.name,
    countries.region,
    list_contains({{ setting('country_groups.eurozone', 'varchar[]') }}, countries.country) as is_eurozone,
    list_contains({{ setting('country_groups.piigs', 'varchar[]') }}, countries.country) as is_piigs,
    residents.sovereign_id,
    coalesce(residents.n_institutions, 0) as n_institutions
from {{ source('reference', 'countries') }} as countries
left join residents on countries.country = residents.country
