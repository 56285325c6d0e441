{#- For a mart built straight from the inputs: wait for the last gate, so that when any gate fails all marts stay as they were. -#}
{% macro after_gate() -%}
    -- after {{ ref('gate_daily_panel') if model.resource_type != 'unit_test' else 'the gate' }}
{%- endmacro %}
