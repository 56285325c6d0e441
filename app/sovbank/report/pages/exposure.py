"""Foreign claims, and the spread of the countries that banks lend to."""

from collections.abc import Iterator

from sovbank.report import charts, tables
from sovbank.report.blocks import Block, Choice, Fold, Page
from sovbank.report.source import Row, Source, grouped, keyed
from sovbank.report.study import key_estimates, study_sections
from sovbank.report.wording import cut, day

_CAUTIONS = [
    "No coefficient here is causal. Countries are each other's counterparties, and their spreads move "
    "together: the estimate with quarter effects is what remains without the common moves.",
    "The measure covers only the claims on countries that have a spread. Quarters of low coverage are faint "
    "in the figures, and stay out of the regressions.",
    "The claims are those of a whole banking system, and the spread is that of its largest banks.",
]
_ESTIMATES = {
    "table15_full": "With the paper's controls",
    "table15_early": "The same, early period",
    "table15_late": "The same, late period",
    "table16_i": "With CDS indices too",
    "core_full": "The measure alone",
    "core_home_sovereign": "With the home sovereign",
    "core_quarter_effects": "With quarter effects",
}
_REGION_COLOURS = [
    charts.LIGHT,
    charts.WIDER,
    charts.SECOND,
    "#d9c27a",
    charts.PAPER,
    "#8c9a3c",
    "#d98ca6",
    charts.GREY,
]
_COUNTERPARTIES = 30
_LARGEST = 10


def _estimates(source: Source) -> Iterator[Block]:
    yield from key_estimates(
        source,
        "exposure",
        ["exposure_change_bp"],
        _ESTIMATES,
        "How far a country's bank spread moves with the spread of its borrowers",
        "bp of bank spread per bp of the measure",
        "Quarterly changes, with country effects. The paper's figures are all with its controls.",
    )


def _reporters(source: Source) -> list[str]:
    """Those with a spread of their own banks first, by their claims."""
    rows = source.rows(
        """
        select country from marts.exposure_weighted_spreads
        left join marts.exposure_panel using (country, quarter_end)
        group by country order by count(bank_spread_bp) > 0 desc, avg(total_claims_usd_m) desc, country
        """
    )
    return [row.country for row in rows]


def _shares(source: Source) -> Iterator[Block]:
    rows = source.rows(
        "from marts.exposure_shares where is_reference_quarter and share is not null order by all"
    )
    weights = {code: sum(row.share for row in own) for code, own in grouped(rows, "counterparty").items()}
    borrowers = sorted(weights, key=lambda code: -weights[code])[:_COUNTERPARTIES]
    shares = {pair: 100 * row.share for pair, row in keyed(rows, "reporter", "counterparty").items()}
    reported = grouped(rows, "reporter")
    lenders = [code for code in _reporters(source) if code in reported]
    latest = max((row.quarter_end for row in rows), default=None)

    def dated(code: str) -> str:
        when = reported[code][0].quarter_end
        return source.country(code) + ("" if when == latest else f" ({when:%b %Y})")

    yield charts.heat_map(
        f"Foreign claims by borrowing country, {day(latest)}",
        "% of the lender's foreign claims",
        ("Lending banks", "Borrowers"),
        ([*map(dated, lenders)], [*map(source.country, borrowers)]),
        [[shares.get((lender, borrower)) for borrower in borrowers] for lender in lenders],
        "A blank is a cell that is not reported, not a zero."
        + cut(len(borrowers), len(weights), "largest borrowers"),
    )
    summary = tables.table(
        "",
        source.rows("from results.exposure_summary order by country"),
        [
            tables.text("Banks of", lambda row: source.country(row.country), "name"),
            tables.date("From", "first_quarter_end"),
            tables.date("To", "last_quarter_end"),
            tables.number("Borrowers included", "n_included"),
            tables.percent("Their share", "included_share"),
            tables.percent("Mean share with a spread", "mean_coverage"),
            tables.text("Largest borrower", lambda row: source.country(row.max_counterparty), "name"),
            tables.percent("Its highest share", "max_share"),
        ],
    )
    yield Fold("Breadth and concentration, after Table 4", [summary])


def _systems(source: Source) -> Iterator[Block]:
    quarters = source.rows(
        """
        select measure.*, bank_spread_bp, sovereign_spread_bp, 100 * measure.coverage as coverage_pct
        from marts.exposure_weighted_spreads as measure
        left join marts.exposure_panel using (country, quarter_end)
        order by quarter_end
        """
    )
    parts = source.rows(
        """
        select country, quarter_end, region, contribution_bp, has_low_coverage
        from results.exposure_regions join marts.exposure_weighted_spreads using (country, quarter_end)
        order by sum(contribution_bp) over (partition by region) desc, region, quarter_end
        """
    )
    shares = source.rows(
        """
        from marts.exposure_shares where is_included and share is not null
        qualify quarter_end
            = max(quarter_end) filter (contribution_bp is not null) over (partition by reporter)
        order by share desc, counterparty
        """
    )
    regions = grouped(parts, "region")
    colours = {name: _REGION_COLOURS[place % len(_REGION_COLOURS)] for place, name in enumerate(regions)}
    by_country = grouped(quarters, "country"), grouped(parts, "country"), grouped(shares, "reporter")
    measured = {row.country for row in quarters if row.spread_bp is not None}
    codes = [code for code in _reporters(source) if code in measured]
    yield Choice(
        "The banks of",
        {code: source.country(code) for code in codes},
        (_system(source, code, colours, *(rows.get(code, []) for rows in by_country)) for code in codes),
    )


def _system(
    source: Source,
    code: str,
    colours: dict[str, str],
    quarters: list[Row],
    parts: list[Row],
    shares: list[Row],
) -> Iterator[Block]:
    stack = [
        charts.columns(region, rows, "quarter_end", "contribution_bp", colours[region], "has_low_coverage")
        for region, rows in grouped(parts, "region").items()
        if any(row.contribution_bp for row in rows)
    ]
    yield charts.history(
        f"{source.country(code)}: the exposure-weighted spread by region, and its own spreads",
        source.spread_title,
        [
            *stack,
            charts.line(
                "Its largest banks", quarters, "quarter_end", "bank_spread_bp", charts.BANK, width=2.4
            ),
            charts.line(
                "Its sovereign", quarters, "quarter_end", "sovereign_spread_bp", charts.SOVEREIGN, width=2.4
            ),
        ],
        "After Figures 1, 2 and 4. The bars add up to the measure, and are faint where coverage is low. "
        "Their level also moves when a quote or a cell comes or goes.",
    )
    yield charts.history(
        "Why the measure moved",
        "Change over the quarter, bp",
        [
            charts.columns("Borrowers' spreads", quarters, "quarter_end", "from_spreads_bp", charts.BANK),
            charts.columns("Shifts in lending", quarters, "quarter_end", "from_exposures_bp", charts.WIDER),
        ],
        "Like for like. There is no bar across a break in the claims or at low coverage.",
        is_half=True,
        decimals=1,
    )
    minimum = charts.level(100 * source.setting("exposure", "min_coverage"), "The least for regressions")
    yield charts.history(
        "How much of the claims it covers",
        "Foreign claims with a spread, %",
        [charts.line("Coverage", quarters, "quarter_end", "coverage_pct", charts.BANK)],
        is_half=True,
        shapes=[minimum],
    )
    yield tables.table(
        f"Largest borrowers on {day(shares[0].quarter_end if shares else None)}, after Table 1",
        shares[:_LARGEST],
        [
            tables.text("Borrower", lambda row: source.country(row.counterparty), "name"),
            tables.number("Claims, USD bn", lambda row: row.claims_usd_m / 1000, 1),
            tables.percent("Share", "share", 1),
            tables.number("Spread, bp", "spread_bp"),
            tables.text("Spread of", lambda row: row.spread_source or "none"),
            tables.percent("Weight", "weight", 1),
            tables.number("Contribution, bp", "contribution_bp", 1),
        ],
        cut(_LARGEST, len(shares), "largest"),
    )


PAGE = Page(
    "exposure",
    "Exposure",
    "Do bank spreads price the countries that banks lend to?",
    "The exposure measure is the mean CDS spread of a banking system's foreign borrowers, weighted by its "
    "BIS claims.",
    study_sections(
        "exposure",
        _CAUTIONS,
        {"The estimates": _estimates, "Who lends to whom": _shares, "One banking system": _systems},
    ),
    "Kallestrup, Lando and Murgoci (2012), Financial Sector Linkages and the Dynamics of Bank and Sovereign "
    "Credit Spreads",
)
