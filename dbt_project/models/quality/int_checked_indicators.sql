with {{ usable_rows('indicators') }},

flags as (
    {{ flag('unknown_name', 'usable') }}
    anti join {{ source('reference', 'indicators') }} as known using (indicator)
),

{{ checked_rows('indicators') }}

select * from checked
