"""Market spreads against structural models, and what sovereign risk has to do with the gap."""

from collections.abc import Iterator

from sovbank.report import charts, tables
from sovbank.report.blocks import Block, Choice, Fold, Page
from sovbank.report.source import Source, grouped
from sovbank.report.study import key_estimates, study_sections

_CAUTIONS = [
    "The adjusted CreditGrades model is the paper's, and is here to replicate it. At a bank's leverage its "
    "spread falls towards zero with the interest rate, whatever the risk, and it is undefined at rates of "
    "zero and below. Where rates are low, read the exact model.",
    "The relative spread deviation (RSD) is (model − market) / market. It falls when the market spread "
    "rises, so a spillover from the sovereign shows as a negative coefficient.",
    "The paper's GMM design has an instrument for every quarter, often more than there are banks, which "
    "blunts Hansen's test. The collapsed variants in the tables have few.",
]
_MODELS = {"adjusted": "CG adjusted", "exact": "CG exact", "zhou": "Zhou"}
# By term: the measure of sovereign risk, and the samples by their specifications' names.
_RISKS = {
    "diff(government_yield_5y_pct)": (
        "5-year yield",
        {
            "table5_{}": "All quarters",
            "table7_{}": "Crisis",
            "table8_{}": "Crisis without PIIGS",
            "core_yield_{}": "No controls",
        },
    ),
    "diff(government_yield_10y_pct)": (
        "10-year yield",
        {"table6a_{}_10y": "All quarters", "core_yield10_{}": "No controls"},
    ),
    "diff(sovereign_spread_pct)": ("CDS spread", {"core_cds_{}": "No controls"}),
}
_PERIODS = {
    "full": "Whole sample",
    "pre_crisis": "Before the crisis",
    "crisis": "Crisis",
    "crisis_without_piigs": "Crisis without PIIGS",
}


def _estimates(source: Source) -> Iterator[Block]:
    panels = {term: list(_of_deviations(source, term)) for term in _RISKS}
    known = {term: risk for term, (risk, _) in _RISKS.items() if any(panels[term])}
    yield Choice("Sovereign risk by the government's", known, [panels[term] for term in known])
    yield from key_estimates(
        source,
        "spillover",
        list(_RISKS),
        {
            "core_market_yield": "5-year yield",
            "core_market_yield10": "10-year yield",
            "core_market_cds": "CDS spread",
        },
        "Without a model: a bank's market spread when its sovereign's risk rises more than others'",
        "Change in the log spread per percentage point",
        "Here a spillover is positive, and 0.1 is a spread about 10% wider. It is not in the paper.",
    )


def _of_deviations(source: Source, term: str) -> Iterator[Block]:
    risk, samples = _RISKS[term]
    yield from key_estimates(
        source,
        "spillover",
        [term],
        {
            spec.format(model): f"{sample}, {name}"
            for spec, sample in samples.items()
            for model, name in _MODELS.items()
        },
        f"The gap between model and market when the home government's {risk} rises",
        "Change in the RSD per percentage point",
        "A spillover is negative. CG is CreditGrades. A yield is mostly the risk-free rate, which moves the "
        "models' spreads too, so its estimates can take either sign.",
    )


def _markets(source: Source) -> Iterator[Block]:
    days = source.rows("from results.spillover_market_spreads")
    yield charts.history(
        "The banks' mean market spread",
        source.spread_title,
        [
            charts.line("Banks in the study", days, "date", "mean_spread_bp", charts.BANK),
            charts.line("iTraxx Senior Financials", days, "date", "itraxx_financials_bp", charts.GREY),
        ],
        "After Figure 1. The mean is over those quoted each day, whatever their contracts' seniority.",
        is_half=True,
    )
    countries = grouped(
        source.rows("from results.spillover_yield_changes order by is_piigs desc, country"), "country"
    )
    stressed = {source.country(code): rows for code, rows in countries.items() if rows[0].is_piigs}
    others = {source.country(code): rows for code, rows in countries.items() if not rows[0].is_piigs}
    traces = charts.lines(stressed or others, "period_end", "change_pct")
    behind = [
        charts.line(name, rows, "period_end", "change_pct", charts.GREY, width=0.7)
        for name, rows in (others if stressed else {}).items()
    ]
    yield charts.history(
        "Quarterly changes in 5-year government yields",
        "Percentage points",
        [trace | {"showlegend": False} for trace in behind if trace] + traces,
        "After Figure 2." + (" Countries outside the PIIGS group are grey." if behind else ""),
        is_half=True,
        decimals=2,
    )
    banks = source.rows("from results.spillover_banks order by country, name, entity_id")
    columns = [
        tables.entity(source, "Bank"),
        tables.text("Country", "country"),
        tables.text("Contract", "seniority"),
        tables.date("From", "first_date"),
        tables.date("To", "last_date"),
        tables.number("Mean, bp", "mean_spread_bp"),
        tables.number("Deviation, bp", "std_dev_spread_bp"),
        tables.number("Lowest, bp", "min_spread_bp"),
        tables.number("Highest, bp", "max_spread_bp"),
        tables.text("Left out because", "exclusion", "prose"),
    ]
    yield Fold(
        "Market spreads bank by bank, after Table 1", [tables.table("", banks, columns, is_searchable=True)]
    )


def _deviations(source: Source) -> Iterator[Block]:
    days = grouped(source.rows("from results.spillover_daily_means"), "model")

    def by_model(column: str) -> list[charts.Trace]:
        return [
            charts.line(label, days.get(model, []), "date", column, colour, width=1.3)
            for model, (label, colour) in charts.MODELS.items()
        ]

    market = charts.line(
        "Market", days.get("creditgrades_exact", []), "date", "market_spread_bp", charts.BANK
    )
    yield charts.history(
        "Model and market spreads",
        source.spread_title,
        [market, *by_model("model_spread_bp")],
        "Means over the banks that each model prices. The market's is over those of the exact model.",
        is_half=True,
    )
    yield charts.history(
        "Relative spread deviations",
        "(Model − market) / market",
        by_model("rsd"),
        "After Figure 3. At 1 the model is twice the market; at 0 they agree.",
        is_half=True,
        decimals=2,
    )
    rows = source.rows(
        """
        with paper as (
            select subject as model, qualifier as period,
                max(value) filter (measure = 'mean_model_spread_bp') as paper_model,
                max(value) filter (measure = 'mean_market_spread_bp') as paper_market,
                max(value) filter (measure = 'mean_rsd') as paper_rsd
            from results.spillover_published_values group by all
        )
        from results.spillover_deviations left join paper using (model, period)
        where n_days > 0 and model <> 'combined' order by list_position(?, period), model
        """,
        list(_PERIODS),
    )
    yield tables.table(
        "Means by period, after Table 2",
        rows,
        [
            tables.text("Period", lambda row: _PERIODS[row.period], "name"),
            tables.text("Model", lambda row: charts.MODELS[row.model][0], "name"),
            tables.number("Model, bp", "mean_model_spread_bp"),
            tables.published("Paper", "paper_model"),
            tables.number("Market, bp", "mean_market_spread_bp"),
            tables.published("Paper", "paper_market"),
            tables.number("RSD", "mean_rsd", 2),
            tables.published("Paper", "paper_rsd"),
            tables.number("Days", "n_days"),
        ],
        "The paper has 29 European banks, from 2004 to September 2010.",
    )


PAGE = Page(
    "spillover",
    "Spillover",
    "Does sovereign risk spill into bank spreads?",
    "Structural models price a bank from its shares and debt alone. What the market charges beyond that is "
    "set against the risk of the bank's government.",
    study_sections(
        "spillover",
        _CAUTIONS,
        {
            "The estimates": _estimates,
            "Models against the market": _deviations,
            "Spreads and yields": _markets,
        },
    ),
    "Meine, Michalak and Uhde (2022), Sovereign Risk and Bank-Specific CDS Pricing",
)
