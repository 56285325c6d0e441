select
    entities.entity_id,
    entities.name,
    entities.kind,
    entities.country,
    entities.currency,
    coalesce(entities.region, countries.region) as region,
    entities.lei,
    entities.default_date
from {{ ref('gate_entities') }} as entities
left join {{ source('reference', 'countries') }} as countries on entities.country = countries.country
