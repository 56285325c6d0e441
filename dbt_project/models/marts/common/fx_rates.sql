{{ after_gate() }}
select * from {{ ref('int_fx_rates') }}
