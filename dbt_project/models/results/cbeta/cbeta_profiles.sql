with points as (
    select
        entity_id,
        c_beta as estimate,
        rmse_bp as best_rmse_bp,
        unnest(profile_betas) as beta,
        unnest(profile_rmse_bp) as held_rmse_bp
    from {{ ref('intensity_fits') }}
)

select
    entity_id,
    beta as c_beta,
    held_rmse_bp as rmse_bp,
    held_rmse_bp / nullif(best_rmse_bp, 0) - 1 as excess_rmse,
    beta = estimate as is_estimate
from points
order by entity_id, beta
