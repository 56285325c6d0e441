with places as (
    select
        entity_id,
        first_week,
        tenors_years,
        cast(unnest(range(len(fitted_bp))) as integer) as place,
        unnest(fitted_bp) as model_spread_bp
    from {{ ref('intensity_fits') }}
),

fitted as (
    select
        entity_id,
        first_week + cast(7 * (place // len(tenors_years)) as integer) as week_end,
        tenors_years[place % len(tenors_years) + 1] as tenor_years,
        model_spread_bp
    from places
    where isfinite(model_spread_bp)
)

select
    entity_id,
    week_end,
    tenor_years,
    curves.spread_bp as market_spread_bp,
    fitted.model_spread_bp,
    fitted.model_spread_bp - curves.spread_bp as error_bp
from fitted
inner join {{ ref('cbeta_curves') }} as curves using (entity_id, week_end, tenor_years)
order by entity_id, week_end, tenor_years
