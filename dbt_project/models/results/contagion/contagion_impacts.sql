select
    spec,
    term,
    impact,
    estimate,
    std_error,
    p_value,
    ci_low,
    ci_high,
    note,
    term_order
from {{ ref('contagion_fits') }}
where part = 'impacts'
order by spec, term_order, impact
