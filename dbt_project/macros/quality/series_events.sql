{#- `weekend_repeats`: Saturdays and Sundays that hold Friday's value. -#}
{% macro weekend_repeats(value) -%}
weekend_repeats as materialized (
    select weekend.series_id, weekend.date
    from usable as friday
    inner join (select series_id, date, {{ value }} from usable where isodow(date) > 5) as weekend
        on
            friday.series_id = weekend.series_id
            and friday.date = weekend.date - cast(isodow(weekend.date) - 5 as integer)
            and friday.{{ value }} = weekend.{{ value }}
)
{%- endmacro %}

{#- The checks that look along a series of positive values, in one sort. They end in `stale_rows`, `spikes`,
    `breaks` (as by a change of unit) and `steps` (smaller, but between calm days).
    `cushion` is added to values before they are compared, so that a small move of a small number is no spike. -#}
{% macro series_events(value, cushion=0) -%}
{%- set stale_after = setting_value('quality.stale_after_quotes') or 1 -%}
{%- set spike = setting('quality.spike_factor') -%}
{%- set scale = setting('quality.scale_factor') -%}
{{ weekend_repeats(value) }},

neighbours as (
    select
        series_id,
        date,
        {{ value }} as value,
        lag({{ value }}, 2) over history as earlier,
        lag({{ value }}) over history as previous,
        lead({{ value }}) over history as next,
        lead({{ value }}, 2) over history as later,
        lag(date) over history as previous_date,
        lead(date) over history as next_date,
        lag(date, {{ stale_after }}) over history as run_start,
        min({{ value }}) over recent = max({{ value }}) over recent and run_start is not null as is_stale
    from usable
    anti join weekend_repeats using (series_id, date)
    window
        history as (partition by series_id order by date),
        recent as (partition by series_id order by date rows {{ stale_after }} preceding)
),

events as materialized (
    select
        *,
        {{ times_apart('value', 'previous') }} as move,
        least(
            {{ times_apart('value', 'previous', cushion) }}, {{ times_apart('value', 'next', cushion) }}
        ) as jump,
        jump >= {{ spike }}
        and next_date - previous_date <= 10
        -- The move is undone: what is left of it is a third at most, in logarithms.
        and pow({{ times_apart('previous', 'next', cushion) }}, 3) <= jump
        -- A sound value between two spikes also differs from both neighbours.
        and not coalesce(
            pow({{ times_apart('value', 'earlier', cushion) }}, 3) <= jump
            and pow({{ times_apart('value', 'later', cushion) }}, 3) <= jump,
            false
        ) as is_spike,
        move >= {{ scale }}
        and greatest(value, previous) > 2 * {{ cushion }}
        and coalesce({{ times_apart('next', 'previous') }} >= {{ scale }} / 2, true)
        and coalesce({{ times_apart('value', 'earlier') }} >= {{ scale }} / 2, true) as is_break,
        move >= {{ spike }}
        and abs(value - previous) > 2 * {{ cushion }}
        and date - previous_date <= 7
        -- The end of a flat run is no news.
        and earlier <> previous
        and {{ times_apart('earlier', 'previous') }} < 1.2
        and {{ times_apart('value', 'next') }} < 1.2
        and {{ times_apart('value', 'later') }} < 1.2 as is_step
    from neighbours
    where is_stale or {{ times_apart('value', 'previous') }} >= least({{ spike }}, {{ scale }})
),

-- A stale row that does not follow another opens a run.
stale_rows as (
    select
        series_id,
        date,
        max(if(is_opening, run_start, null)) over (partition by series_id order by date) as run_start
    from (
        select *, coalesce(previous_date <> lag(date) over (partition by series_id order by date), true) as is_opening
        from events
        where is_stale
    )
),

spikes as (
    select series_id, date, previous from events
    where is_spike
),

-- Across a long gap, a default and its recovery can move a value as far as a small change of unit does.
breaks as (
    select series_id, date, previous from events
    where is_break and (date - previous_date <= 31 or move >= 10 * {{ scale }})
),

steps as (
    select series_id, date, previous from events
    where is_step and not is_break
)
{%- endmacro %}
