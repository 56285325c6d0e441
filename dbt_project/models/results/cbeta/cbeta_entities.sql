select
    fits.entity_id,
    entities.name,
    entities.kind,
    entities.country,
    fits.status,
    fits.reason,
    fits.missing_inputs
from {{ ref('intensity_fits') }} as fits
inner join {{ ref('entities') }} as entities on fits.entity_id = entities.entity_id
order by fits.entity_id
