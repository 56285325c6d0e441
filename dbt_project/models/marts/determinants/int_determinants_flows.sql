-- Sums stay in the reported currency: the parts of a year have different exchange rates.
with recursive reports as (
    select
        entity_id,
        item,
        reported_currency,
        currency,
        period_end,
        {{ statement_month('period_end') }} as last_month,
        {{ statement_month('period_end') }} - period_months as month_before,
        reported_value as amount
    from {{ ref('fundamentals') }}
    where kind = 'flow' and period_months is not null
),

-- Two reports from one start, as for the year to date, also give the months between their ends.
pieces as (
    select
        *,
        0 as is_derived
    from reports
    union all by name
    select
        * replace (
            lag(last_month) over same_start as month_before,
            amount - lag(amount) over same_start as amount
        ),
        1 as is_derived
    from reports
    window same_start as (partition by entity_id, item, reported_currency, month_before order by period_end)
),

chains as (
    select
        *,
        1 + is_derived as n_reports
    from pieces
    where last_month > month_before
    union all
    select
        chains.* replace (
            pieces.month_before as month_before,
            chains.amount + pieces.amount as amount,
            chains.n_reports + 1 + pieces.is_derived as n_reports
        )
    from chains
    inner join pieces
        on
            chains.entity_id = pieces.entity_id
            and chains.item = pieces.item
            and chains.reported_currency = pieces.reported_currency
            and chains.month_before = pieces.last_month
    where pieces.last_month > pieces.month_before and chains.last_month - pieces.month_before <= 12
),

nearest_to_a_year as (
    select
        *,
        last_month - month_before as flow_months
    from chains
    qualify row_number() over (
        partition by entity_id, item, last_month
        order by abs(flow_months - 12) asc, n_reports asc, period_end desc, amount asc
    ) = 1
)

select
    flows.entity_id,
    flows.period_end,
    flows.item,
    cast(flows.flow_months as integer) as flow_months,
    {{ converted('flows.amount', 'flows.reported_currency', 'flows.currency') }} * 12 / flows.flow_months as value
from nearest_to_a_year as flows
{{ join_exchange_rates('flows.reported_currency', 'flows.currency', 'flows.period_end') }}
