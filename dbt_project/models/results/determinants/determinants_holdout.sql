select
    spec,
    split,
    n_train,
    n_test,
    out_of_sample_r2,
    rmse,
    r2,
    intercept,
    slope,
    f,
    p_value,
    clustered_p_value,
    accuracy_ratio,
    note
from {{ ref('determinants_fits') }}
where part = 'holdout'
