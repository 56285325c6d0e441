select * from {{ ref('stg_fx_rates') }}
