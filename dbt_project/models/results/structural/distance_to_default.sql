select
    inputs.entity_id,
    inputs.date,
    fits.asset_value,
    fits.asset_vol,
    fits.distance_to_default,
    fits.default_probability,
    inputs.short_equity_vol as equity_vol,
    inputs.debt_basis,
    {{ missing_structural_input('inputs.risk_free_rate_1y', 'inputs.short_equity_vol') }} as reason
from {{ ref('int_structural_inputs') }} as inputs
inner join {{ ref('structural_fits') }} as fits on inputs.entity_id = fits.entity_id and inputs.date = fits.date
