{{ after_gate() }}
select * from {{ ref('int_equity_prices') }}
