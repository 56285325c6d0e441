with observed as (
    select
        currency,
        date as observed_on,
        lead(date) over (partition by currency order by date) as next_observed_on,
        usd_per_unit
    from {{ ref('gate_fx_rates') }}
)

select
    currency,
    {{ days_in_force('observed_on', 'next_observed_on', setting('rates.fx_max_age_days')) }} as date,
    usd_per_unit,
    observed_on
from observed
