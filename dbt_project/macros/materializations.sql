{#- DuckDB replaces a relation in one transaction, which is far quicker than the adapter's two renames and a drop. -#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {{ return(replace_relation('table') if is_replaceable('table') else dbt.materialization_table_duckdb()) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(replace_relation('view') if is_replaceable('view') else dbt.materialization_view_default()) }}
{% endmaterialization %}

{% macro is_replaceable(kind) %}
    {%- set existing = load_cached_relation(this) -%}
    {{ return(model.language == 'sql' and not (pre_hooks or post_hooks) and (not existing or existing.type == kind)) }}
{% endmacro %}

{% macro replace_relation(kind) %}
    {% call statement('main', auto_begin=false) -%}
        create or replace {{ kind }} {{ this }} as (
        {{ compiled_code }}
        )
    {%- endcall %}
    {{ return({'relations': [this.incorporate(type=kind)]}) }}
{% endmacro %}
