select
    spec,
    term,
    vif,
    std_dev,
    effect_of_one_std_dev_pct
from {{ ref('determinants_fits') }}
where part = 'terms'
