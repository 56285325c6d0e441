{%- set variables = [
    'spread_bp', 'mean_spread_bp', 'median_spread_bp', 'market_leverage_pct', 'equity_vol_pct',
    'government_yield_pct', 'log_z_score'
] + statement_ratios() | list + [
    'log_gdp_per_capita', 'stock_market_vol_pct', 'yield_curve_slope_pct', 'governance', 'bank_concentration_pct',
    'conglomerate_restriction', 'entry_barrier_pct', 'deposit_insurance'
] -%}

with sample_rows as (
    {{ determinants_sample_rows() }}
),

observations as (
    select *
    from sample_rows
    unpivot include nulls (value for variable in (
        {%- for variable in variables %}
            {{ variable }}{{ ',' if not loop.last }}
        {%- endfor %}
    ))
)

select
    sample_name,
    variable,
    count(value) as n_obs,
    avg(value order by value) as mean,
    median(value) as median,
    stddev_samp(value order by value) as std_dev,
    quantile_cont(value, 0.05) as p5,
    quantile_cont(value, 0.95) as p95
from observations
group by sample_name, variable
