{{ after_gate() }}
select * from {{ ref('int_cds_contracts') }}
