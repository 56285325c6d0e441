with {{ usable_rows('sovereign_holdings') }},

{{ converted_rows('date') }},

flags as (
    {{ flag('no_exchange_rate', 'converted') }}
    where to_local is null
),

{{ checked_rows('sovereign_holdings') }}

select * from checked
