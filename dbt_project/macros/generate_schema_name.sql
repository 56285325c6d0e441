{#- Schemas have their plain names. A study keeps its steps beside its tables: `int_` and `_fits` models go to `intermediate`. -#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if node.resource_type == 'model' and (node.name.startswith('int_') or node.name.endswith('_fits')) -%}
        intermediate
    {%- elif node.resource_type == 'model' and node.name.startswith('gate_') -%}
        gate
    {%- else -%}
        {{ custom_schema_name or target.schema }}
    {%- endif -%}
{%- endmacro %}
