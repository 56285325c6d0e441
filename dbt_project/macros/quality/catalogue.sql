{#- What the cleaning needs to know of each dated table. A key is the subject, the series and the day.
    The first value is the one that a row must have. `in_currency`: amounts, whose currency is not in the key. -#}
{% macro cleaned_tables() -%}
    {{- return({
        'cds_quotes': {
            'subject': 'entity_id', 'series': ['tenor_years', 'currency', 'seniority', 'clause'], 'day': 'date',
            'amounts': ['spread_bp', 'bid_bp', 'ask_bp'],
        },
        'equity_prices': {
            'subject': 'entity_id', 'series': [], 'day': 'date',
            'amounts': ['price', 'market_cap'], 'in_currency': true,
        },
        'fundamentals': {
            'subject': 'entity_id', 'series': ['item', 'period_months'], 'day': 'period_end',
            'amounts': ['value'], 'in_currency': true,
        },
        'yields': {'subject': 'area', 'series': ['curve', 'tenor_years'], 'day': 'date', 'amounts': ['rate_pct']},
        'bis_claims': {
            'subject': 'reporter', 'series': ['counterparty', 'basis'], 'day': 'period_end',
            'amounts': ['claims_usd_m'],
        },
        'sovereign_holdings': {
            'subject': 'entity_id', 'series': ['country'], 'day': 'date', 'amounts': ['amount'], 'in_currency': true,
        },
        'indicators': {'subject': 'area', 'series': ['indicator'], 'day': 'date', 'amounts': ['value']},
        'ratings': {'subject': 'entity_id', 'series': ['agency'], 'day': 'date', 'amounts': ['rating'], 'is_text': true},
        'fx_rates': {'subject': 'currency', 'series': [], 'day': 'date', 'amounts': ['usd_per_unit']},
    }) -}}
{%- endmacro %}

{#- The checks on rows, in the order in which they claim a row that fails several.
    rows: `unusable` ones stay aside, `suspect` ones come back when accepted, `kept` ones are only reported.
    per: one finding for each `subject`, `series`, or `name` of an item or indicator.
    A `harmless` check loses no information, so it does not count towards the share set aside.
    A check `of_scale` points to a wrong unit or currency. -#}
{% macro row_checks() -%}
    {{- return({
        'unknown_entity': {'rows': 'unusable', 'per': 'subject'},
        'missing_value': {'rows': 'unusable', 'per': 'subject'},
        'not_positive': {'rows': 'unusable', 'per': 'subject'},
        'merged': {'rows': 'unusable', 'per': 'subject', 'harmless': true},
        'exact_repeat': {'rows': 'unusable', 'per': 'subject', 'harmless': true},
        'resolved_repeat': {'rows': 'unusable', 'per': 'subject', 'harmless': true},
        'conflicting_repeat': {'rows': 'unusable', 'per': 'subject'},
        'weekend_repeat': {'rows': 'suspect', 'per': 'subject', 'harmless': true},
        'wrong_scale': {'rows': 'suspect', 'per': 'series', 'of_scale': true},
        'equity_above_assets': {'rows': 'unusable', 'per': 'subject'},
        'impossible_leverage': {'rows': 'suspect', 'per': 'subject', 'of_scale': true},
        'holdings_above_assets': {'rows': 'suspect', 'per': 'subject', 'of_scale': true},
        'spike': {'rows': 'suspect', 'per': 'series'},
        'off_curve': {'rows': 'suspect', 'per': 'series'},
        'stale_run': {'rows': 'suspect', 'per': 'series'},
        'unadjusted_split': {'rows': 'suspect', 'per': 'series'},
        'bid_above_ask': {'rows': 'suspect', 'per': 'series'},
        'no_exchange_rate': {'rows': 'kept', 'per': 'subject'},
        'adjusted_split': {'rows': 'kept', 'per': 'series'},
        'level_break': {'rows': 'kept', 'per': 'series'},
        'market_value_jump': {'rows': 'kept', 'per': 'series'},
        'unusual_level': {'rows': 'kept', 'per': 'series'},
        'unbalanced_statement': {'rows': 'kept', 'per': 'subject'},
        'extreme_leverage': {'rows': 'kept', 'per': 'subject'},
        'unusual_valuation': {'rows': 'kept', 'per': 'subject'},
        'negative_amount': {'rows': 'kept', 'per': 'subject'},
        'blanked_value': {'rows': 'kept', 'per': 'subject'},
        'flow_without_period': {'rows': 'kept', 'per': 'name'},
        'unknown_name': {'rows': 'kept', 'per': 'name'},
    }) -}}
{%- endmacro %}

{#- The names of the checks that have a property, as a SQL list. -#}
{% macro checks_with(property, value=true) -%}
    [{% for name, check in row_checks().items() if check.get(property) == value %}'{{ name }}'{{ ', ' if not loop.last }}{% endfor %}]
{%- endmacro %}

{#- An id that stays the same from build to build, while the finding's first day does. -#}
{% macro finding_id(check, parts) -%}
    {{ check }} || '-' || left(md5(concat_ws('|', {{ parts | join(', ') }})), 10)
{%- endmacro %}

{#- Whether an entry of `quality.accept` covers a finding. -#}
{% macro is_covered_by(entry, id, check, entity, source) -%}
    {%- set columns = {'finding_id': id, 'check': check, 'entity_id': entity, 'source': source} -%}
    (true{% for key, column in columns.items() if entry.get(key) %} and {{ column }} = {{ sql_literal(entry[key]) }}{% endfor %})
{%- endmacro %}

{#- The reason for which the user accepted a finding, or null. -#}
{% macro accepted_reason(id, check, entity, source) -%}
    case
        {%- for entry in setting_value('quality.accept') or [] %}
        when {{ is_covered_by(entry, id, check, entity, source) }} then {{ sql_literal(entry.reason) }}
        {%- endfor %}
        when false then ''
    end
{%- endmacro %}

{#- How many times the larger of two positive numbers holds the smaller; null if either is. -#}
{% macro times_apart(a, b, cushion=0) -%}
    {%- set plus = ' + ' ~ cushion if cushion else '' -%}
    greatest(({{ a ~ plus }}) / ({{ b ~ plus }}), ({{ b ~ plus }}) / ({{ a ~ plus }}))
{%- endmacro %}
