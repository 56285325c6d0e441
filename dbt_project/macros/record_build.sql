{#- A build counts as interrupted until its end is recorded, which is what a killed one leaves behind. -#}
{% macro record_build_start() -%}
    {%- if execute and flags.WHICH in ('run', 'build') -%}
        insert into meta.builds by name
        select
            '{{ invocation_id }}' as build_id,
            timezone('UTC', now()) as started_at,
            'interrupted' as status,
            *
        from meta.invocation
    {%- endif -%}
{%- endmacro %}

{#- Every model gets a row, in the order in which it ran, so that we can tell which tables are out of date. -#}
{% macro record_build_end(results) -%}
    {%- if execute and flags.WHICH in ('run', 'build') -%}
        {%- set ran = {} -%}
        {%- for result in results -%}
            {%- do ran.update({result.node.unique_id: (loop.index, result.status | string, result.execution_time)}) -%}
        {%- endfor -%}
        insert into meta.model_runs values
        {%- for node in graph.nodes.values() if node.resource_type == 'model' %}
            {%- set position, status, seconds = ran.get(node.unique_id, (none, 'unselected', none)) %}
            (
                '{{ invocation_id }}', {{ sql_literal(position) }}, '{{ node.unique_id }}',
                '{{ node.schema }}.{{ node.alias }}', '{{ status }}', {{ sql_literal(seconds) }},
                list_filter(cast({{ sql_literal(node.depends_on.nodes) }} as varchar[]), lambda id: id like 'model.%')
            ){{ ',' if not loop.last }}
        {%- endfor %};
        {%- set failures = ran.values() | selectattr(1, 'in', ('error', 'fail', 'skipped')) | list %}
        update meta.builds
        set finished_at = timezone('UTC', now()), status = '{{ "failed" if failures else "ok" }}'
        where build_id = '{{ invocation_id }}'
    {%- endif -%}
{%- endmacro %}
