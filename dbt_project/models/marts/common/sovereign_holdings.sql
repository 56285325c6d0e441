{{ after_gate() }}
select
    holdings.entity_id,
    holdings.date,
    holdings.country,
    {{ converted('holdings.amount', 'holdings.currency', 'entities.currency') }} as amount_m,
    entities.currency,
    holdings.amount as reported_amount_m,
    coalesce(holdings.currency, entities.currency) as reported_currency
from {{ ref('gate_sovereign_holdings') }} as holdings
inner join {{ ref('int_entities') }} as entities on holdings.entity_id = entities.entity_id
{{ join_exchange_rates('holdings.currency', 'entities.currency', 'holdings.date') }}
where {{ before_default('holdings.date', 'entities.default_date') }}
