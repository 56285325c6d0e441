-- The variables of equation 11, at each date on which a bank reports its home sovereign's debt.
{%- set max_age = setting('panels.closing_max_age_days') %}

with snapshots as (
    select
        holdings.entity_id,
        holdings.date,
        banks.country,
        banks.sovereign_id,
        banks.c_beta,
        holdings.amount_m as holdings_m
    from {{ ref('sovereign_holdings') }} as holdings
    inner join {{ ref('intensity_parameters') }} as banks
        on holdings.entity_id = banks.entity_id and holdings.country = banks.country
    where banks.kind != 'sovereign' and banks.converged
),

equity as (
    select * from {{ ref('balance_sheets') }}
    where total_equity_m is not null
),

vix as (
    select
        date,
        arg_max(value, area = 'WORLD') as value
    from {{ ref('indicators') }}
    where indicator = 'vix' and area in ('WORLD', 'US') and value is not null
    group by date
),

dated as (
    select
        snapshots.*,
        if(snapshots.date <= equity.usable_until, equity.total_equity_m, null) as total_equity_m,
        if(snapshots.date - vix.date <= {{ max_age }}, vix.value, null) as vix,
        if(snapshots.date - weeks.week_end <= {{ max_age }}, weeks.week_end, null) as week_end,
        if(snapshots.date - weeks.week_end <= {{ max_age }}, weeks.systematic_bp, null) as systematic_bp
    from snapshots
    asof left join equity on snapshots.entity_id = equity.entity_id and snapshots.date >= equity.usable_from
    asof left join vix on snapshots.date >= vix.date
    asof left join {{ ref('cbeta_intensities') }} as weeks
        on snapshots.entity_id = weeks.entity_id and snapshots.date >= weeks.week_end
)

select
    dated.entity_id,
    dated.date,
    dated.country,
    cast(list_contains({{ setting('country_groups.eurozone', 'varchar[]') }}, dated.country) as integer) as is_eurozone,
    dated.week_end,
    dated.c_beta,
    dated.systematic_bp,
    dated.holdings_m,
    dated.total_equity_m,
    if(dated.total_equity_m > 0, dated.holdings_m / dated.total_equity_m, null) as holdings_to_equity,
    dated.vix,
    sovereign.spread_bp as sovereign_spread_bp,
    bank.spread_bp as bank_spread_bp,
    bank.seniority
from dated
left join {{ ref('weekly_panel') }} as sovereign
    on dated.sovereign_id = sovereign.entity_id and dated.week_end = sovereign.period_end
left join {{ ref('weekly_panel') }} as bank on dated.entity_id = bank.entity_id and dated.week_end = bank.period_end
