{{ after_gate() }}
select
    '{{ invocation_id }}' as build_id,
    timezone('UTC', now()) as built_at,
    warehouse.is_simulated,
    invocation.seed,
    invocation.settings,
    invocation.versions,
    invocation.inputs
from {{ source('meta', 'invocation') }} as invocation
cross join {{ source('meta', 'warehouse') }} as warehouse
