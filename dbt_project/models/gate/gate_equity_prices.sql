select * from {{ ref('stg_equity_prices') }}
