select
    fits.entity_id,
    entities.name,
    entities.kind,
    entities.country,
    fits.status,
    fits.reason,
    fits.missing_input
from {{ ref('intensity_fits') }} as fits
inner join {{ ref('entities') }} as entities on fits.entity_id = entities.entity_id
order by fits.entity_id
