{#- The first steps of every `int_checked_` model. They end in `resolved` (each raw row, with its `fault`)
    and `usable` (those without one: a row for each key). Neither is stored, as they may be very long. -#}
{% macro usable_rows(table, not_positive='false') -%}
{%- set shape = cleaned_tables()[table] -%}
{%- set main = shape.amounts[0] -%}
{%- set has_entity = shape.subject == 'entity_id' -%}
{#- The BIS marks a cell that it suppresses, and studies need to tell that from a missing one. -#}
{%- set may_be_null = 'status is not null' if table == 'bis_claims' else 'false' -%}
staged as not materialized (
    select
        staged.*
        {%- if table == 'cds_quotes' %} replace (coalesce(staged.seniority, 'senior') as seniority){% endif %}
        {%- if table == 'bis_claims' %} replace (nullif(staged.claims_usd_m, 'nan') as claims_usd_m){% endif %},
        {%- if has_entity %}
        entities.entity_id is not null as is_known,
        entities.kind as entity_kind,
        entities.currency as entity_currency,
        entities.default_date,
        {%- else %}
        true as is_known,
        cast(null as date) as default_date,
        {%- endif %}
        {{ 'coalesce(staged.currency, entities.currency)' if shape.in_currency else "''" }} as unit
    from {{ ref('stg_' ~ table) }} as staged
    {%- if has_entity %}
    left join (select distinct on (entity_id) * from {{ ref('stg_entities') }}) as entities
        on staged.entity_id = entities.entity_id
    {%- endif %}
),

screened as not materialized (
    select
        *,
        hash({{ ([shape.subject] + shape.series) | join(', ') }}) as series_id,
        case
            when not is_known then 'unknown_entity'
            when coalesce({{ shape.amounts | join(', ') }}) is null and not ({{ may_be_null }}) then 'missing_value'
            {%- if not shape.is_text %}
            when not isfinite({{ main }}) then 'missing_value'
            {%- endif %}
            when {{ not_positive }} then 'not_positive'
        end as fault
    from staged
),

repeated_keys as materialized (
    select series_id, {{ shape.day }} from screened
    where fault is null
    group by all
    having count(*) > 1
),

{{ resolved_repeats(table) }},

resolved as not materialized (
    select * replace (coalesce(fault, if({{ main }} is null and not ({{ may_be_null }}), 'missing_value', null)) as fault)
    from (
        select screened.* from screened
        left join repeated_keys
            on screened.series_id = repeated_keys.series_id and screened.{{ shape.day }} = repeated_keys.{{ shape.day }}
        where screened.fault is not null or repeated_keys.series_id is null
        union all by name
        select * from repeats
    )
),

usable as not materialized (
    select * exclude (reference_value) from resolved
    where fault is null
)
{%- endmacro %}

{#- `repeats`: the rows of repeated keys, of which at most one has no fault. Rows that hold different columns of a
    key (a price here, a market value there) are merged. Rows that disagree need the table's declared rule. -#}
{% macro resolved_repeats(table) -%}
{%- set shape = cleaned_tables()[table] -%}
{%- set main = shape.amounts[0] -%}
{%- set rule = (setting_value('quality.repeated_keys') or {}).get(table, {}) -%}
{%- set keep = rule.get('keep') -%}
{%- set direction = 'desc' if keep == 'last' else 'asc' -%}
{%- set same_key = 'window same_key as (partition by series_id, ' ~ shape.day ~ ')' -%}
ranked_repeats as (
    select
        *,
        coalesce(list_position(cast({{ sql_literal(rule.get('prefer_sources', [])) }} as varchar[]), source), 1e9)
            as preference,
        row_number() over (
            partition by series_id, {{ shape.day }}
            order by
                {{ main }} is null, preference, source {{ direction }}, source_file {{ direction }},
                source_sheet {{ direction }}, source_row {{ direction }}, {{ shape.amounts | join(', ') }}
        ) as place
    from screened
    semi join repeated_keys using (series_id, {{ shape.day }})
    where fault is null
),

-- For each column, the preferred source that has it makes the offers.
offers as (
    select
        *,
        unit = arg_min(unit, place) over same_key as is_in_unit,
        preference = arg_min(preference, place) over same_key as is_preferred,
        {%- for column in shape.amounts %}
        if(
            is_in_unit and preference = min(if({{ column }} is null, null, preference)) over same_key, {{ column }}, null
        ) as offered_{{ column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from ranked_repeats
    {{ same_key }}
),

verdicts as (
    select
        *,
        bool_and(is_in_unit) over same_key
        {%- for column in shape.amounts %} and {{ all_agree(column, shape.is_text) }}{% endfor %} as do_all_agree,
        {%- if keep in ('first', 'last') %}
        true as is_decided,
        {%- else %}
        bool_and(is_in_unit or not is_preferred) over same_key
        {%- for column in shape.amounts if not keep %} and {{ all_agree('offered_' ~ column, shape.is_text) }}{% endfor %}
            as is_decided,
        {%- endif %}
        {%- for column in shape.amounts %}
        {{ 'median(offered_' ~ column ~ ')' if keep == 'median' else 'arg_min(offered_' ~ column ~ ', place)' }}
            over same_key as chosen_{{ column }},
        {%- endfor %}
        if({{ main }} = max({{ main }}) over same_key, min({{ main }}) over same_key, max({{ main }}) over same_key)
            as rival
    from offers
    {{ same_key }}
),

repeats as materialized (
    select
        * exclude (
            {%- for column in shape.amounts %}offered_{{ column }}, chosen_{{ column }}, {% endfor -%}
            preference, place, is_in_unit, is_preferred, do_all_agree, is_decided, rival
        ) replace (
            {%- for column in shape.amounts %}
            if(is_decided and place = 1, chosen_{{ column }}, {{ column }}) as {{ column }},
            {%- endfor %}
            case
                when not is_decided then 'conflicting_repeat'
                when place = 1 then null
                when not do_all_agree then 'resolved_repeat'
                when {{ main }} is null then 'merged'
                else 'exact_repeat'
            end as fault
        ),
        try_cast(if(is_decided, chosen_{{ main }}, rival) as double) as reference_value
    from verdicts
)
{%- endmacro %}

{#- Numbers agree up to the rounding that a change of unit leaves. -#}
{% macro all_agree(column, is_text) -%}
    {%- set low, high = 'min(' ~ column ~ ') over same_key', 'max(' ~ column ~ ') over same_key' -%}
    coalesce({{ low ~ ' = ' ~ high if is_text else high ~ ' - ' ~ low ~ ' <= 1e-9 * abs(' ~ high ~ ')' }}, true)
{%- endmacro %}
