with fits as (
    select
        *,
        array_to_string(list_transform(tenors_years, lambda tenor: format('{:g}', tenor)), ', ') as tenor_list
    from {{ ref('intensity_fits') }}
),

quoted as (
    select
        entity_id,
        count(distinct week_end) as n_weeks
    from {{ ref('cbeta_curves') }}
    group by entity_id
),

fitted as (
    select
        entity_id,
        min(week_end) as first_week,
        max(week_end) as last_week,
        avg(market_spread_bp order by market_spread_bp) as mean_spread_bp
    from {{ ref('cbeta_fitted_spreads') }}
    group by entity_id
)

select
    fits.entity_id,
    entities.kind,
    entities.country,
    fits.sovereign_id,
    fits.a,
    fits.b,
    fits.c,
    fits.c_beta,
    fits.rmse_bp,
    fits.rmse_bp / fitted.mean_spread_bp as relative_rmse,
    fits.c_beta_low,
    fits.c_beta_high,
    fits.rival_c_beta,
    fits.rival_rmse_bp,
    {%- for suffix in ['std_error', 'robust_std_error', 'at_bound'] %}
        fits.a_{{ suffix }},
        fits.b_{{ suffix }},
        fits.c_{{ suffix }},
        fits.c_beta_{{ suffix }},
    {%- endfor %}
    fits.a_at_bound or fits.b_at_bound or fits.c_at_bound or coalesce(fits.c_beta_at_bound, false) as at_bound,
    fits.converged,
    fits.robust_lags,
    fits.tenor_list as tenors_years,
    fits.recovery,
    fitted.first_week,
    fitted.last_week,
    fits.n_weeks,
    cast(quoted.n_weeks - fits.n_weeks as integer) as n_unused_weeks,
    fits.n_quotes
from fits
inner join {{ ref('entities') }} as entities on fits.entity_id = entities.entity_id
inner join quoted on fits.entity_id = quoted.entity_id
inner join fitted on fits.entity_id = fitted.entity_id
order by fits.entity_id
