{#- Why a structural model has no value on a row of int_structural_inputs, or null if it has all its inputs. -#}
{% macro missing_structural_input(rate, volatility) -%}
    case
        when market_cap_m is null then 'no market value of equity (equity_prices)'
        when debt_basis is null then 'no recent balance sheet (fundamentals)'
        when debt_m is null then 'debt is zero or less (fundamentals)'
        when {{ rate }} is null then 'no risk-free rate between -100% and 100% (yields)'
        when {{ volatility }} is null then 'too few price changes for a volatility (equity_prices)'
    end
{%- endmacro %}
