select
    entity_id,
    status,
    reason,
    {%- for name in ['drift', 'sigma', 'jump_intensity', 'jump_mean', 'jump_std'] %}
        {{ name }},
        {{ name }}_std_error,
    {%- endfor %}
    n_obs,
    loglik,
    likelihood_ratio,
    converged,
    at_bound
from {{ ref('structural_fits') }}
where part = 'parameters'
order by entity_id
