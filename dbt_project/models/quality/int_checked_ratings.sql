with {{ usable_rows('ratings') }},

flags as ({{ no_flags() }}),

{{ checked_rows('ratings') }}

select * from checked
