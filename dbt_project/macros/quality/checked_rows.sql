{#- One branch of a model's `flags`: the rows of `rows` fail a check. Cases of one series that are findings of their
    own have a `case_date`. The `reference` is the number that the message sets against the value. -#}
{% macro flag(check, rows, reference='null', case_date='null', day='date') -%}
    select
        series_id,
        {{ day }} as flagged_day,
        '{{ check }}' as check_name,
        cast({{ case_date }} as date) as case_date,
        cast({{ reference }} as double) as reference_value
    from {{ rows }}
{%- endmacro %}

{#- The last steps of every `int_checked_` model, after `usable_rows` and the model's own `flags`.
    They end in `checked`: each raw row, with the check that claims it, if any, and whether it is kept. -#}
{% macro checked_rows(table) -%}
{%- set shape = cleaned_tables()[table] -%}
{%- set entity = 'entity_id' if shape.subject == 'entity_id' else 'cast(null as varchar)' -%}
marked as (
    select *, fault as check_name from resolved
    where fault is not null
    union all by name
    select usable.*, flags.check_name, flags.case_date, flags.reference_value
    from usable
    inner join flags on usable.series_id = flags.series_id and usable.{{ shape.day }} = flags.flagged_day
),

judged as (
    select
        *,
        {{ series_in_finding(table) }} as series,
        {{ finding_id('check_name', [
            "'" ~ table ~ "'", 'source', 'series', 'case_date',
            'if(check_name in ' ~ checks_with('per', 'name') ~ ', null, ' ~ entity ~ ')',
        ]) }} as finding_id,
        {{ accepted_reason('finding_id', 'check_name', entity, 'source') }} as accepted_reason,
        check_name in {{ checks_with('rows', 'kept') }}
        or (accepted_reason is not null and check_name in {{ checks_with('rows', 'suspect') }}) as is_kept
    from marked
),

checked as (
    select
        * exclude (
            {{ 'entity_kind, entity_currency, ' if shape.subject == 'entity_id' }}
            is_known, default_date, unit, series_id, fault
        ),
        is_known
        and {{ shape.day }} < coalesce(default_date, date '9999-12-31')
        {%- if table == 'cds_quotes' %}
        -- Earlier rows of other tables still feed volatilities and lags.
        and {{ in_window('date', 'sample') }}
        {%- endif %}
        and {{ shape.day }} <= coalesce({{ setting('sample.end', 'date') }}, date '9999-12-31') as is_relevant
    from (
        select * from judged
        qualify fault is not null or 1 = row_number() over (
            partition by series_id, {{ shape.day }}, fault
            order by
                is_kept, accepted_reason is not null,
                list_position({{ sql_literal(row_checks().keys() | list) }}, check_name), case_date
        )
        union all by name
        select usable.*, true as is_kept from usable
        anti join flags on usable.series_id = flags.series_id and usable.{{ shape.day }} = flags.flagged_day
    )
)
{%- endmacro %}

{#- A row's series in words, such as `5y EUR senior CR`, less its entity. -#}
{% macro series_label(table) -%}
    {%- set shape = cleaned_tables()[table] -%}
    {%- set spelt = {'tenor_years': "printf('%gy', tenor_years)", 'period_months': "period_months || 'm'"} -%}
    nullif(concat_ws(
        ' ', {{ 'null' if shape.subject == 'entity_id' else shape.subject }}
        {%- for column in shape.series %}, {{ spelt.get(column, column) }}{% endfor %}
    ), '')
{%- endmacro %}

{#- As much of that label as the row's finding is about. -#}
{% macro series_in_finding(table) -%}
    {%- set subject = cleaned_tables()[table].subject -%}
    case
        when check_name in {{ checks_with('per', 'series') }} then {{ series_label(table) }}
        {%- if table in ('fundamentals', 'indicators') %}
        when check_name in {{ checks_with('per', 'name') }} then {{ cleaned_tables()[table].series[0] }}
        {%- endif %}
        {%- if subject != 'entity_id' %}
        else {{ subject }}
        {%- endif %}
    end
{%- endmacro %}

{#- `converted`: the usable rows with `to_local`, what one of their currency is worth in the entity's; null without a rate. -#}
{% macro converted_rows(day) -%}
exchange_rates as (
    select currency, date, usd_per_unit from {{ ref('int_checked_fx_rates') }}
    where is_kept
),

converted as (
    select *, 1.0 as to_local from usable
    where unit = entity_currency
    union all
    select
        foreign_rows.*,
        {%- for side, currency in (('fx_from', 'unit'), ('fx_to', 'entity_currency')) %}
        case
            when foreign_rows.{{ currency }} = 'USD' then 1
            when foreign_rows.{{ day }} - {{ side }}.date <= {{ setting('rates.fx_max_age_days') }}
                then {{ side }}.usd_per_unit
        end {{ '/' if loop.first else 'as to_local' }}
        {%- endfor %}
    from (select * from usable where unit <> entity_currency) as foreign_rows
    asof left join exchange_rates as fx_from on foreign_rows.unit = fx_from.currency and foreign_rows.{{ day }} >= fx_from.date
    asof left join exchange_rates as fx_to
        on foreign_rows.entity_currency = fx_to.currency and foreign_rows.{{ day }} >= fx_to.date
)
{%- endmacro %}

{#- A bid or ask, where it is positive and in the spread's unit. -#}
{% macro if_near_spread(column) -%}
    {%- set scale = setting('quality.scale_factor') -%}
    if({{ column }} / spread_bp between 1 / {{ scale }} and {{ scale }}, {{ column }}, null)
{%- endmacro %}

{#- An optional price, where it is an observation. -#}
{% macro if_positive(column) -%}
    if(isfinite({{ column }}) and {{ column }} > 0, {{ column }}, null)
{%- endmacro %}
