select
    entity_id,
    year,
    spec,
    is_fullest,
    baseline_spread_bp,
    implied_spread_bp,
    market_spread_bp,
    market_spread_bp - implied_spread_bp as gap_bp,
    100 * (market_spread_bp / implied_spread_bp - 1) as gap_pct
from {{ ref('determinants_fits') }}
where part = 'implied_spreads'
