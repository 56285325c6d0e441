{#- A setting of sovbank.yml as a SQL literal, cast to `type` if given (needed for dates, nulls and empty lists). -#}
{% macro setting(key, type=none) -%}
    {%- set literal = sql_literal(setting_value(key)) -%}
    {{- return('cast(' ~ literal ~ ' as ' ~ type ~ ')' if type else literal) -}}
{%- endmacro %}

{#- A setting as a Jinja value; none while dbt parses. Unit tests see the defaults, or their own `overrides: vars`. -#}
{% macro setting_value(key) -%}
    {%- if not execute -%}
        {{- return(none) -}}
    {%- endif -%}
    {%- set in_unit_test = model.resource_type == 'unit_test' -%}
    {%- if in_unit_test and var(key, '__unset__') != '__unset__' -%}
        {{- return(var(key)) -}}
    {%- endif -%}
    {%- set column = 'default_value' if in_unit_test else 'value' -%}
    {%- set _, found = adapter.execute(
        'select ' ~ column ~ ' from meta.settings where key = ' ~ sql_literal(key), fetch=true
    ) -%}
    {%- if not found.rows -%}
        {{- exceptions.raise_compiler_error('There is no setting ' ~ key) -}}
    {%- endif -%}
    {{- return(fromjson(found.rows[0][0] | string)) -}}
{%- endmacro %}

{% macro sql_literal(value) -%}
    {%- if value is none -%}
        {{- return('null') -}}
    {%- elif value is boolean -%}
        {{- return('true' if value else 'false') -}}
    {%- elif value is integer -%}
        {{- return('(' ~ value ~ ')' if value < 0 else value | string) -}}
    {%- elif value is number -%}
        {{- return('cast(' ~ value ~ ' as double)') -}}
    {%- elif value is mapping -%}
        {{- return('map(' ~ sql_literal(value.keys() | list) ~ ', ' ~ sql_literal(value.values() | list) ~ ')') -}}
    {%- elif value is iterable and value is not string -%}
        {%- set items = [] -%}
        {%- for item in value -%}
            {%- do items.append(sql_literal(item)) -%}
        {%- endfor -%}
        {{- return('[' ~ items | join(', ') ~ ']') -}}
    {%- else -%}
        {{- return("'" ~ (value | string).replace("'", "''") ~ "'") -}}
    {%- endif -%}
{%- endmacro %}

{#- Whether a date lies in a setting with a `start` and an `end`, either of which may be open. -#}
{% macro in_window(day, key) -%}
    ({{ day }} between coalesce({{ setting(key ~ '.start', 'date') }}, date '0001-01-01')
    and coalesce({{ setting(key ~ '.end', 'date') }}, date '9999-12-31'))
{%- endmacro %}
