select
    spec,
    split,
    entity_id,
    year,
    actual_log_spread,
    predicted_log_spread
from {{ ref('determinants_fits') }}
where part = 'predictions'
