with {{ usable_rows('bis_claims') }},

flags as ({{ no_flags('period_end') }}),

{{ checked_rows('bis_claims') }}

select * from checked
