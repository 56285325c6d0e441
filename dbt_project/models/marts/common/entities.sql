{{ after_gate() }}
select * from {{ ref('int_entities') }}
