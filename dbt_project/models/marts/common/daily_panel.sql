select * from {{ ref('gate_daily_panel') }}
