select
    spec,
    split,
    top_pct,
    hit_share,
    random_hit_share
from {{ ref('determinants_fits') }}
where part = 'accuracy_profiles'
