{%- set models = [
    'creditgrades_standard', 'creditgrades_adjusted', 'creditgrades_exact', 'creditgrades_conditional', 'zhou'
] -%}

with spreads as (
    select
        inputs.*,
        unnest(['{{ models | join("', '") }}']) as model,
        unnest([fits.{{ models | join(', fits.') }}]) as model_spread_bp
    from {{ ref('int_structural_inputs') }} as inputs
    inner join {{ ref('structural_fits') }} as fits on inputs.entity_id = fits.entity_id and inputs.date = fits.date
)

select
    entity_id,
    date,
    model,
    model_spread_bp,
    spread_bp as market_spread_bp,
    (model_spread_bp - spread_bp) / spread_bp as rsd,
    debt_basis,
    coalesce(
        {{ missing_structural_input('risk_free_rate', "if(model = 'zhou', 0, equity_vol)") }},
        case
            when model_spread_bp is not null then null
            when model = 'zhou' then 'no jump parameters (see results.zhou_parameters)'
            when model = 'creditgrades_adjusted' and risk_free_rate <= 0 then 'undefined at rates of zero and below'
        end
    ) as reason
from spreads
