{{ after_gate() }}
select * from {{ ref('int_balance_sheets') }}
