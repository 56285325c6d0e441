{#- Joins, as `alias`, the latest usable balance sheet that has the column: statements differ in what they report. -#}
{% macro join_latest_statement(column, alias, rows) -%}
    asof left join (
        select entity_id, period_end, usable_from, usable_until, {{ column }} as value
        from {{ ref('int_balance_sheets') }}
        where {{ column }} is not null
    ) as {{ alias }}
        on {{ rows }}.entity_id = {{ alias }}.entity_id and {{ rows }}.date >= {{ alias }}.usable_from
{%- endmacro %}

{#- A column of that join, until the statement is too old. -#}
{% macro while_usable(alias, rows, column='value') -%}
    if({{ rows }}.date <= {{ alias }}.usable_until, {{ alias }}.{{ column }}, null)
{%- endmacro %}
