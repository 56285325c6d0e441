"""Last spreads from the scorecards, in groups that may be ranked: of one kind of contract and one date."""

import datetime as dt
from dataclasses import dataclass

from sovbank.report import charts
from sovbank.report.source import Row, Source, grouped

# By a row's `contract`: what its entities are called, and their colour.
CONTRACTS = {
    "senior": ("Institutions, senior contracts", charts.BANK),
    "subordinated": ("Institutions, subordinated contracts", charts.SECOND),
    "sovereign": ("Sovereigns", charts.SOVEREIGN),
}
_SHARED = "as_of, spread_bp, change_1m_bp, change_12m_bp, history_percentile, peak_spread_bp"


def scorecards(source: Source) -> list[Row]:
    """Every entity, the widest spread first."""
    return source.rows(
        f"""
        with cards as (
            select entity_id, {_SHARED}, distance_to_default, capital_ratio_pct, market_leverage_pct
            from results.bank_scorecard
            union all by name
            select sovereign_id as entity_id, {_SHARED} from results.country_scorecard
        ),
        warnings as (
            select entity_id, count(*) as n_warnings from quality.findings
            where severity <> 'info' group by all
        )
        select cards.*, entities.kind, country, contracts.currency, n_warnings, default_date,
            if(entities.kind = 'sovereign', 'sovereign', entities.seniority) as contract,
            -- A sample may end before a default.
            coalesce(default_date <= max(as_of) over (), false) as has_defaulted
        from cards
        join marts.dim_entities as entities using (entity_id)
        left join warnings using (entity_id)
        left join (from marts.cds_contracts where is_chosen and tenor_years = ?) as contracts
            using (entity_id)
        order by spread_bp desc nulls last, entity_id
        """,
        source.setting("contracts", "benchmark_tenor_years"),
    )


@dataclass(frozen=True)
class Cohort:
    contract: str
    as_of: dt.date
    is_latest: bool
    """Whether no institution, or no sovereign, has a later spread."""
    rows: list[Row]

    @property
    def name(self) -> str:
        return CONTRACTS[self.contract][0]


def cohorts(source: Source, cards: list[Row]) -> list[Cohort]:
    """Of the quoted entities that have not defaulted: the latest first, each with its widest spread first."""
    slack = dt.timedelta(source.setting("panels", "closing_max_age_days"))
    found = []
    for are_sovereigns in (False, True):
        left = [
            row
            for row in cards
            if row.spread_bp is not None
            and not row.has_defaulted
            and (row.kind == "sovereign") == are_sovereigns
        ]
        is_latest = True
        while left:
            earliest = max(row.as_of for row in left) - slack
            alike = grouped([row for row in left if row.as_of >= earliest], "contract")
            found += [
                Cohort(contract, max(row.as_of for row in alike[contract]), is_latest, alike[contract])
                for contract in CONTRACTS
                if contract in alike
            ]
            left, is_latest = [row for row in left if row.as_of < earliest], False
    return sorted(found, key=lambda cohort: not cohort.is_latest)
