select * from {{ ref('stg_ratings') }}
