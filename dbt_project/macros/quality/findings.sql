{#- What a finding tells the user. `example` is its earliest row. -#}
{% macro finding_message() -%}
    {%- set value, reference = "printf('%.7g', example.value)", "printf('%.4g', example.reference)" -%}
    {%- set other = "printf('%.7g', example.reference)" -%}
    {%- set first_case = "concat_ws(' on ', example.series, example.date)" -%}
    case check_name
        when 'unknown_entity' then 'No entity has this id. Add it to the entities, or map it under sources.'
        when 'missing_value' then concat('No finite value. First: ', {{ first_case }}, '.')
        when 'not_positive' then concat(
            'A zero or negative value is no observation. First: ', {{ first_case }}, ', at ' || {{ value }}, '.'
        )
        when 'exact_repeat' then 'Rows repeat others exactly. One of each is kept.'
        when 'resolved_repeat' then concat(
            'Repeated keys disagree, and the rule in quality.repeated_keys.', table_name, ' chose between them. First: ',
            {{ first_case }}, ', where ' || {{ other }} || ' is kept and ' || {{ value }} || ' is not', '.'
        )
        when 'conflicting_repeat' then concat(
            'Repeated keys disagree. First: ', {{ first_case }},
            if(
                example.value = example.reference, ', in a currency or an optional column',
                ', ' || {{ value }} || ' against ' || {{ other }}
            ),
            '. Declare which counts in quality.repeated_keys.', table_name, ' (prefer_sources, keep).'
        )
        when 'weekend_repeat' then 'Weekend rows only repeat Friday.'
        when 'wrong_scale' then case table_name
            when 'cds_quotes' then concat(
                'Spreads of typically ', printf('%.6g', example.reference),
                ' bp look like another unit, not like a market price.'
            )
            when 'yields' then concat(
                'Rates of typically ', {{ reference }}, ' look like ',
                if(example.reference > 1, 'basis points', 'decimals'), ', not percent.'
            )
            when 'fx_rates' then concat(
                'A rate of typically ', {{ reference }}, ' looks like units per dollar, not dollars per unit.'
            )
            when 'equity_prices' then concat('Market values such as ', {{ reference }}, ' are not in millions.')
            else coalesce(
                'Values of typically ' || {{ reference }} || ' are not in the unit that this name stands for.',
                concat(
                    'The statement of ', example.date, ' (', {{ value }},
                    ') is in another unit or currency than the entity''s others, or not in millions.'
                )
            )
        end || ' Correct the unit or scale of its entry under sources, or accept the finding if the level is real.'
        when 'equity_above_assets' then concat(
            'Equity is ', {{ reference }}, ' times total assets on ', example.date,
            '. Look for swapped columns, or for two units or currencies.'
        )
        when 'impossible_leverage' then concat(
            'Assets are ', if(example.reference < 1, 'at most ', 'at least '), {{ reference }},
            ' times equity or market value on every date. They seem to be in different currencies or units: state ',
            'those of the balance sheets and of the market values under sources.'
        )
        when 'holdings_above_assets' then concat(
            'The holdings of ', example.date, ' add up to ', {{ reference }}, ' times the largest total assets. ',
            'State the unit and currency of both under sources.'
        )
        when 'spike' then coalesce(
            'The value jumps from ' || {{ other }} || ' to ' || {{ value }} || ' and is back on the next day.',
            'The market value jumps without the price, and is back on the next day.'
        )
        when 'off_curve' then concat(
            'Spreads do not fit the benchmark tenor''s of the same day. First: ', {{ value }}, ' against ', {{ other }},
            ' bp on ', example.date, '.'
        )
        when 'stale_run' then concat(
            'The quote stays at ', {{ value }}, ' from ', case_date, ' to ', last_date, '. Those from ', first_date,
            ' on are past the ', {{ setting('quality.stale_after_quotes') }}, ' that quality.stale_after_quotes allows.'
        )
        when 'unadjusted_split' then concat(
            'On ', case_date, ' the price is divided by ', {{ reference }}, ' as in a split, so earlier prices do not ',
            'compare. Load adjusted prices, set quality.adjust_splits, or accept the finding if the move was real.'
        )
        when 'adjusted_split' then concat(
            'Prices before the split of ', case_date, ' are divided by ', {{ reference }},
            '. Accept the finding if the move was real.'
        )
        when 'bid_above_ask' then concat('The bid is above the ask, first by ', {{ reference }}, ' bp on ', example.date, '.')
        when 'no_exchange_rate' then
            'These amounts are not in the entity''s currency and have no exchange rate to it, so they cannot be '
            || 'converted. Load fx_rates for both currencies, or see rates.fx_max_age_days.'
        when 'level_break' then concat(
            'The value goes from ', {{ other }}, ' to ', {{ value }},
            ' and stays there. ', if(
                table_name = 'cds_quotes',
                'Unless there was news, the vendor changed the contract or its seniority.',
                'Unless that is a merger or a collapse, its unit or currency changed.'
            )
        )
        when 'market_value_jump' then concat(
            'The market value is multiplied by ', {{ reference }}, ' in a day, while the price hardly moves. ',
            'Unless shares were issued or cancelled, the vendor''s share count, unit or currency changed.'
        )
        when 'unusual_level' then concat(
            'Spreads of typically ', {{ reference }}, ' bp are far from those of other entities. Check their unit.'
        )
        when 'unbalanced_statement' then concat(
            'Liabilities and equity add up to ', {{ reference }}, ' times total assets on ', example.date,
            '. Check their units and currencies.'
        )
        when 'extreme_leverage' then concat(
            'Assets are ', printf('%.0f', example.reference), ' times equity on ', example.date,
            '. Unless the firm was close to insolvency, the two are in different units or currencies.'
        )
        when 'unusual_valuation' then concat(
            'The market value is ', if(example.reference < 1, 'at most ', 'at least '), {{ reference }},
            ' times book equity on every date. Check that both are in the currency stated for them.'
        )
        when 'negative_amount' then concat(
            'Negative amounts are kept, as they may be net short positions. First: ',
            {{ first_case }}, ', at ', {{ value }}, '.'
        )
        when 'blanked_value' then if(
            table_name = 'cds_quotes',
            'A bid or ask is not positive, or not in the unit of the spread.',
            'A market value is zero, negative or not finite.'
        ) || ' It is left empty, and the rest of the row kept.'
        when 'flow_without_period' then
            'This flow is reported more than once a year without period_months, so it cannot be annualised and is '
            || 'not used. State the months that it covers under sources.'
        when 'unknown_name' then concat(
            'No study reads ''', series, '''. It is kept for your own queries and specifications.'
        )
    end
{%- endmacro %}

{#- Findings from behind the gate join those on the inputs, in place of an earlier build's. -#}
{% macro append_later_findings() -%}
    {%- set findings = ref('findings') -%}
    delete from {{ findings }}
    where "check" not in {{ sql_literal(row_checks().keys() | list + ['source_in_wrong_unit', 'too_much_set_aside']) }}
        or finding_id in (select finding_id from {{ this }});
    insert into {{ findings }} by name select * from {{ this }} order by finding_id
{%- endmacro %}
