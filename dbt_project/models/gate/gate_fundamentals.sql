select * from {{ ref('stg_fundamentals') }}
