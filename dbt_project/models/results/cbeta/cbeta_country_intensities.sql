-- The series of Figures 1 to 3.
select
    entities.country,
    weeks.week_end,
    max(weeks.intensity_bp) filter (where entities.kind = 'sovereign') as sovereign_intensity_bp,
    avg(weeks.intensity_bp order by weeks.entity_id) filter (where entities.kind != 'sovereign') as bank_intensity_bp,
    avg(weeks.systematic_bp order by weeks.entity_id) as systematic_bp,
    avg(weeks.idiosyncratic_bp order by weeks.entity_id) as idiosyncratic_bp,
    sum(weeks.systematic_bp order by weeks.entity_id)
    / nullif(sum(weeks.systematic_bp + weeks.idiosyncratic_bp order by weeks.entity_id), 0) as systematic_share,
    cast(count(weeks.systematic_bp) as integer) as n_banks
from {{ ref('cbeta_intensities') }} as weeks
inner join {{ ref('entities') }} as entities on weeks.entity_id = entities.entity_id
group by entities.country, weeks.week_end
order by entities.country, weeks.week_end
