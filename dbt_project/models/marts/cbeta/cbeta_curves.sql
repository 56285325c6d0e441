{%- set wanted = setting('cbeta.tenors_years', 'double[]') -%}

with quotes as (
    select
        *,
        {{ period_end('date', 'week') }} as week_end
    from {{ ref('cds_spreads') }}
),

weekly as (
    select
        entity_id,
        tenor_years,
        seniority,
        currency,
        week_end,
        any_value(recovery) as recovery,
        {{ closing('spread_bp', end='week_end') }} as spread_bp
    from quotes
    where {{ in_window('week_end', 'cbeta.sample') }}
    group by entity_id, tenor_years, seniority, currency, week_end
),

long_enough as (
    select * from weekly
    where spread_bp is not null
    qualify count(*) over (partition by entity_id, tenor_years) >= {{ setting('cbeta.min_weeks') }}
),

-- Contracts are chosen tenor by tenor, but one curve must not mix seniorities or currencies.
curves as (
    select
        entity_id,
        seniority,
        currency,
        list_has_all(list(distinct tenor_years), {{ wanted }}) as has_wanted_tenors,
        count(*) as n_quotes
    from long_enough
    group by entity_id, seniority, currency
    having count(distinct tenor_years) >= 3
),

chosen as (
    select * from curves
    qualify row_number() over (
        partition by entity_id order by has_wanted_tenors desc, n_quotes desc, seniority asc, currency asc
    ) = 1
)

select
    long_enough.entity_id,
    long_enough.week_end,
    long_enough.tenor_years,
    long_enough.spread_bp,
    rates.rate,
    if(entities.kind = 'sovereign', {{ setting('cbeta.sovereign_recovery') }}, long_enough.recovery) as recovery,
    long_enough.seniority,
    long_enough.currency
from long_enough
inner join chosen
    on
        long_enough.entity_id = chosen.entity_id
        and long_enough.seniority = chosen.seniority
        and long_enough.currency is not distinct from chosen.currency
inner join {{ ref('entities') }} as entities on long_enough.entity_id = entities.entity_id
left join {{ ref('risk_free_rates') }} as rates
    on
        entities.currency = rates.currency
        and long_enough.week_end = rates.date
        and rates.tenor_years = if(
            {{ setting('cbeta.discounting') }} = 'own_tenor',
            long_enough.tenor_years,
            {{ setting('contracts.benchmark_tenor_years') }}
        )
where
    (entities.kind = 'sovereign' or list_contains({{ setting('cbeta.kinds', 'varchar[]') }}, entities.kind))
    and (not chosen.has_wanted_tenors or list_contains({{ wanted }}, long_enough.tenor_years))
