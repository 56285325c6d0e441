-- The measure is linear in the spreads. A shock to a proxy also reaches the countries that it stands in for.
select
    shares.reporter as country,
    shares.quarter_end,
    shares.spread_country as shocked_country,
    round(100 * sum(shares.weight), 9) as response_bp,
    round(100 * sum(shares.share), 9) as response_of_all_claims_bp,
    measures.has_low_coverage
from {{ ref('exposure_shares') }} as shares
inner join {{ ref('exposure_weighted_spreads') }} as measures
    on shares.reporter = measures.country and shares.quarter_end = measures.quarter_end
where shares.weight is not null
group by all
order by shares.reporter, shares.quarter_end, shares.spread_country
