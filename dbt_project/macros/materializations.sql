{#- DuckDB replaces a relation in one statement, which is far quicker than the adapter's two renames and a drop. -#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set target_relation = this.incorporate(type='table') -%}
    {% if model.language == 'sql' %}
        {{ return(replace_relation(target_relation)) }}
    {% endif %}

    {#- A Python model runs outside any transaction, so what it records before it fails stays. -#}
    {%- set draft = make_intermediate_relation(target_relation) -%}
    {% do adapter.execute('drop table if exists ' ~ draft) %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main', language='python', auto_begin=false) -%}
        {{ create_table_as(false, draft, compiled_code, 'python') }}
    {%- endcall %}
    {% do drop_if_of_another_kind(target_relation) %}
    {% call statement('swap') -%}
        drop table if exists {{ target_relation }};
        alter table {{ draft }} rename to {{ adapter.quote(target_relation.identifier) }}
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {{ return(replace_relation(this.incorporate(type='view'))) }}
{% endmaterialization %}

{% macro replace_relation(relation) %}
    {% do drop_if_of_another_kind(relation) %}
    {{ run_hooks(pre_hooks) }}
    {% call statement('main') -%}
        create or replace {{ relation.type }} {{ relation }} as (
        {{ compiled_code }}
        )
    {%- endcall %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}

{% macro drop_if_of_another_kind(relation) %}
    {%- set existing = load_cached_relation(relation) -%}
    {% if existing and existing.type != relation.type %}
        {% do adapter.drop_relation(existing) %}
    {% endif %}
{% endmacro %}
