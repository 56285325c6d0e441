{{ after_gate() }}
select
    entity_id,
    date,
    agency,
    rating
from {{ ref('gate_ratings') }}
