{#- Joins, as `fx_from` and `fx_to`, the two exchange rates that `converted` needs. -#}
{% macro join_exchange_rates(from_currency, to_currency, day) -%}
    left join {{ ref('int_fx_rates') }} as fx_from
        on {{ from_currency }} = fx_from.currency and {{ day }} = fx_from.date
    left join {{ ref('int_fx_rates') }} as fx_to
        on {{ to_currency }} = fx_to.currency and {{ day }} = fx_to.date
{%- endmacro %}

{#- An amount in another currency; null where an exchange rate is missing. A null currency is the target's. -#}
{% macro converted(amount, from_currency, to_currency) -%}
    case
        when coalesce({{ from_currency }}, {{ to_currency }}) = {{ to_currency }} then {{ amount }}
        else {{ amount }} * {{ usd_per_unit(from_currency, 'fx_from') }} / {{ usd_per_unit(to_currency, 'fx_to') }}
    end
{%- endmacro %}

{% macro usd_per_unit(currency, rates) -%}
    if({{ currency }} = 'USD', 1, {{ rates }}.usd_per_unit)
{%- endmacro %}
