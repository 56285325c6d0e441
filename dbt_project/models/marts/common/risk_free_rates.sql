{{ after_gate() }}
select * from {{ ref('int_risk_free_rates') }}
