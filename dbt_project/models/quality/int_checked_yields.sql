with {{ usable_rows('yields') }},

{{ series_events('rate_pct', cushion=2) }},

-- Rates in percent do stay near zero for years: at short tenors, from late 2008 to 2022, and in Japan since 1995.
levels as (
    select
        series_id,
        source,
        median(rate_pct) as typical_pct,
        max(abs(rate_pct)) < case
            when bool_or(area in ('JP', 'JPY')) then if(max(tenor_years) >= 5, 0.04, 0)
            when min(date) < date '2008-10-01' or max(date) > date '2022-12-31' then 0.2
            when max(tenor_years) >= 2 then 0.08
            else 0
        end as is_in_decimals,
        typical_pct > 100 as is_in_basis_points
    from usable
    group by series_id, source
),

off_scale as (
    select
        usable.series_id,
        usable.date,
        levels.typical_pct
    from usable
    inner join levels on usable.series_id = levels.series_id and usable.source is not distinct from levels.source
    where levels.is_in_decimals or levels.is_in_basis_points
),

-- Money-market rates really do spike for a day.
bond_spikes as (
    select spikes.* from spikes
    inner join usable using (series_id, date)
    where usable.tenor_years >= 1
),

flags as materialized (
    {{ flag('weekend_repeat', 'weekend_repeats') }}
    union all
    {{ flag('wrong_scale', 'off_scale', reference='typical_pct') }}
    union all
    {{ flag('spike', 'bond_spikes', reference='previous', case_date='date') }}
),

{{ checked_rows('yields') }}

select * from checked
