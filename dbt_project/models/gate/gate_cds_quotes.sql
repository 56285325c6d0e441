select * from {{ ref('stg_cds_quotes') }}
