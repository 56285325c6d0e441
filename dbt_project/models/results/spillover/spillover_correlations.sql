select
    variable,
    other_variable,
    n_obs,
    correlation,
    p_value
from {{ ref('spillover_fits') }}
where part = 'correlations'
