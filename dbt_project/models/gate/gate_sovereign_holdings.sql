select * from {{ ref('stg_sovereign_holdings') }}
