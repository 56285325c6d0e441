{#- One part of every study's fits, as one relation with a `study` column. -#}
{% macro regression_part(part, columns) -%}
    {%- for study in ['spillover', 'cbeta', 'exposure', 'determinants', 'contagion', 'user'] %}
    select '{{ study }}' as study, {{ columns | join(', ') }}
    from {{ ref(study ~ '_fits') }}
    where part = '{{ part }}'
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
