select * from {{ ref('stg_yields') }}
