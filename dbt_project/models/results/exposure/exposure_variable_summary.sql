-- Tables 7 to 14, in their order.
{% set variables = [
    'sovereign_spread_bp', 'bank_spread_bp', 'exposure_spread_bp', 'corporate_edf_pct', 'real_estate_edf_pct',
    'foreign_share', 'sovereign_share', 'domestic_share',
] -%}

with observations as (
    select
        country,
        quarter_end,
        unnest({{ sql_literal(variables) }}) as variable,
        unnest([{{ variables | join(', ') }}]) as value
    from {{ ref('exposure_panel') }}
)

select
    variable,
    cast(6 + list_position({{ sql_literal(variables) }}, variable) as integer) as paper_table,
    coalesce(country, 'ALL') as country,
    round(avg(value), 9) as mean,
    max(value) as maximum,
    min(value) as minimum,
    round(stddev_samp(value), 9) as std,
    cast(count(*) as integer) as n_obs
from observations
where value is not null
group by grouping sets ((variable, country), (variable))
order by paper_table, grouping(country), country
