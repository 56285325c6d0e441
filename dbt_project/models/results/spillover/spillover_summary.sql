{%- set variables = [
    'rsd_adjusted', 'rsd_exact', 'rsd_zhou', 'gdp_growth_pct', 'private_credit_gdp_pct', 'interbank_rate_pct',
    'inflation_pct', 'implied_vol_pct', 'bid_ask_bp', 'government_yield_2y_pct', 'government_yield_5y_pct',
    'government_yield_10y_pct', 'sovereign_spread_pct', 'us_bank_cds_index_bp', 'counterparty_distance',
    'leading_indicator', 'business_confidence', 'consumer_confidence'
] -%}
{%- set names = "['" ~ variables | join("', '") ~ "']" -%}

with observations as (
    select
        unnest({{ names }}) as variable,
        unnest([{{ variables | join(', ') }}]) as value
    from {{ ref('spillover_panel') }}
    where coalesce(rsd_exact, rsd_zhou) is not null
)

select
    variable,
    count(value) as n_obs,
    avg(value order by value) as mean,
    stddev_samp(value order by value) as std_dev,
    min(value) as minimum,
    max(value) as maximum
from observations
group by variable
order by list_position({{ names }}, variable)
