{#- A restructuring clause and its 2014 successor (CR, CR14) continue each other. -#}
{% macro clause_family(clause) -%}
    replace({{ clause }}, '14', '')
{%- endmacro %}

{#- The quotes of an entity that count: inside the sample, and before its default. -#}
{% macro counts_in_sample(day, default_date) -%}
    ({{ in_window(day, 'sample') }} and {{ before_default(day, default_date) }})
{%- endmacro %}

{% macro before_default(day, default_date) -%}
    {{ day }} < coalesce({{ default_date }}, date '9999-12-31')
{%- endmacro %}
