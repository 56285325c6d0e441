select
    spec,
    spread,
    threshold_bp,
    std_error_bp,
    ci_low_bp,
    ci_high_bp,
    fieller_low_bp,
    fieller_high_bp,
    is_wake_up,
    note
from {{ ref('cbeta_fits') }}
where part = 'thresholds'
order by length(spec), spec
