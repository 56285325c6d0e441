{#- Whether a row is as recent as the latest spread of its table, and had not defaulted by then.
    Quotes end some days before a default, and one after the sample's end lies in the future. -#}
{% macro is_current(as_of, spread_date, default_date) -%}
    {%- set max_age = setting('panels.closing_max_age_days') -%}
    coalesce(max({{ spread_date }}) over () - {{ as_of }} <= {{ max_age }}, false)
    and coalesce(
        {{ default_date }} > least(max({{ spread_date }}) over () + {{ max_age }}, {{ setting('sample.end', 'date') }}),
        true
    )
{%- endmacro %}
