select * from {{ ref('gate_correlation_weights') }}
order by year, entity_id, peer_id
