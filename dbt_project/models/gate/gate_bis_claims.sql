select * from {{ ref('stg_bis_claims') }}
