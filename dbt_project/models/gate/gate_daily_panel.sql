select * from {{ ref('int_daily_panel') }}
