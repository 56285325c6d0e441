with weeks as (
    select
        entity_id,
        sovereign_id is not null as is_bank,
        first_week + 7 * cast(unnest(range(len(own_intensity))) as integer) as week_end,
        unnest(own_intensity) as own,
        unnest(systematic_intensity) as systematic,
        unnest(default_probability) as default_probability
    from {{ ref('intensity_fits') }}
    where status = 'ok'
)

select
    entity_id,
    week_end,
    10000 * (own + systematic) as intensity_bp,
    if(is_bank, 10000 * systematic, null) as systematic_bp,
    if(is_bank, 10000 * own, null) as idiosyncratic_bp,
    if(is_bank, systematic / nullif(own + systematic, 0), null) as systematic_share,
    if(isfinite(default_probability), default_probability, null) as default_probability,
    1 - exp(-(own + systematic)) as flat_default_probability
from weeks
where isfinite(own)
order by entity_id, week_end
