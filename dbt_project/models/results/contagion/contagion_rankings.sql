with spillovers as not materialized (
    select * from {{ ref('contagion_spillovers') }}
),

{% for role, flow in [('sender', 'sent'), ('receiver', 'received')] %}
    {{ flow }} as (
        select
            year,
            {{ role }}_id as entity_id,
            -- Decimals add up to the same digits in any order.
            cast(sum(cast(effect_bp as decimal(18, 10))) as double) as {{ flow }}_bp,
            cast(sum(cast(multiplier as decimal(18, 12))) as double) as {{ flow }}_per_bp
        from spillovers
        group by all
    ){{ ',' if not loop.last }}
{% endfor %}

select
    year,
    entity_id,
    sent.sent_bp,
    received.received_bp,
    sent.sent_bp - received.received_bp as net_bp,
    cast(rank() over (partition by year order by sent.sent_bp desc) as integer) as sent_rank,
    cast(rank() over (partition by year order by received.received_bp desc) as integer) as received_rank,
    sent.sent_per_bp,
    received.received_per_bp
from sent
inner join received using (year, entity_id)
order by year, sent_rank, entity_id
