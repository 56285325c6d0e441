"""The study on frames shaped like `marts.spillover_panel`."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from sovbank.core.settings import Settings
from sovbank.studies.spillover.study import fit_study

PERSISTENCE, SPILLOVER, CREDIT = 0.6, {"adjusted": -1.5, "exact": -0.5, "zhou": 0.0}, -0.2
YIELD = "diff(government_yield_5y_pct)"
COUNTRIES = ["DE", "FR", "NL", "AT", "GB", "IT", "ES", "PT"]
QUARTERS = pd.date_range("2000-03-31", "2010-09-30", freq="QE")
_OF_COUNTRIES = [
    *("government_yield_2y_pct", "government_yield_5y_pct", "government_yield_10y_pct"),
    *("sovereign_spread_pct", "gdp_growth_pct", "private_credit_gdp_pct", "interbank_rate_pct"),
    *("inflation_pct", "implied_vol_pct", "us_bank_cds_index_bp", "counterparty_distance"),
    *("leading_indicator", "business_confidence", "consumer_confidence"),
]


def planted_panel(n_banks=160):
    """Equation 14 with bank effects, over the paper's 27 quarters."""
    rng, shape = np.random.default_rng(0), (n_banks, len(QUARTERS))
    home = np.arange(n_banks) % len(COUNTRIES)
    columns = {name: rng.normal(0, 0.5, shape)[home] for name in _OF_COUNTRIES}
    change = np.diff(columns["government_yield_5y_pct"], prepend=0)
    for model, spillover in SPILLOVER.items():
        rsd = rng.normal(0, 0.4, (n_banks, 1)) + rng.normal(0, 0.5, shape)
        rsd += spillover * change + CREDIT * columns["private_credit_gdp_pct"]
        for quarter in range(1, len(QUARTERS)):
            rsd[:, quarter] += PERSISTENCE * rsd[:, quarter - 1]
        columns[f"rsd_{model}"] = rsd
    columns |= {name: rng.lognormal(3, 0.3, shape) for name in ("bid_ask_bp", "price", "spread_bp")}
    keys = {
        "entity_id": np.repeat([f"B{number:03}" for number in range(n_banks)], len(QUARTERS)),
        "period_end": np.tile(QUARTERS, n_banks),
        "country": np.repeat(np.array(COUNTRIES)[home], len(QUARTERS)),
    }
    panel = pd.DataFrame(keys | {name: values.ravel() for name, values in columns.items()})
    return panel.assign(risk_free_rate=np.where(panel.period_end > "2010", 0.005, 0.03)).query(
        "period_end > '2004'"
    )


def run(panel, missing_dealers=None, **settings):
    parameters = pd.DataFrame(
        {"entity_id": ["B000", "B001", "B002"], "status": ["ok", "failed", "skipped"], "n_obs": [900, 900, 0]}
    ).assign(at_bound=["sigma", None, None])
    dealers = pd.DataFrame({"missing_dealers": [missing_dealers]}, dtype=object)
    rows = fit_study(panel, parameters, dealers, Settings.model_validate(settings)).to_pandas()
    keys = {"coefficients": ["spec", "term"], "fit_statistics": ["spec", "statistic_name"]}
    return {
        part: frame.set_index(keys.get(part, "spec")).sort_index() for part, frame in rows.groupby("part")
    }


@pytest.fixture(scope="module")
def planted():
    return run(planted_panel())


@pytest.mark.parametrize("model", SPILLOVER)
@pytest.mark.parametrize(
    "spec", ["table5_{}", "table5_{}_collapsed", "table7_{}", "table8_{}", "table6b_{}_leading"]
)
def test_a_planted_spillover_comes_back(planted, spec, model):
    terms = planted["coefficients"].loc[spec.format(model)]
    truths = {YIELD: SPILLOVER[model], f"lag(rsd_{model})": PERSISTENCE, "private_credit_gdp_pct": CREDIT}
    for term, truth in truths.items():
        assert abs(terms.estimate[term] - truth) < 3.5 * terms.std_error[term]
    assert terms.std_error[YIELD] < 0.1


def test_the_design_is_the_papers(planted):
    statistics = planted["fit_statistics"].value
    # The paper's 620 rows are 23 of its 27 quarters, and its 338 all 13 of the crisis.
    assert statistics["table5_exact"][["n_periods", "n_instruments"]].tolist() == [24, 24 + 7]
    assert statistics["table7_exact"][["n_periods", "n_groups"]].tolist() == [13, 160]
    assert statistics["table8_exact", "n_groups"] == 100
    assert statistics["table5_exact_collapsed"][["n_instruments", "hansen_df"]].tolist() == [3 + 7, 2]


def test_least_squares_brackets_the_persistence(planted):
    bounds = planted["fit_statistics"].value["table5_exact"]
    assert bounds["lag_within_bound"] < PERSISTENCE < bounds["lag_ols_bound"]
    assert bounds["lag_ols_bound"] == planted["coefficients"].estimate["table5_exact_ols", "lag(rsd_exact)"]


def test_every_published_coefficient_has_a_twin_of_ours(planted):
    published = planted["published_coefficients"].set_index("term", append=True)
    assert len(published) == 186 and published.index.isin(planted["coefficients"].index).all()


def test_warnings_name_low_rates_and_doubtful_jump_fits(planted):
    warnings = planted["study_status"].warnings.fillna("")
    assert f"below 1% in {3 * 160} of these" in warnings["table5_adjusted"]
    assert "risk-free" not in warnings["table5_exact"]
    assert warnings["core_jumps"].splitlines() == [
        "Not fitted (see results.zhou_parameters): B001.",
        "A parameter ended on a bound: B000.",
    ]


def test_table_9_correlates_changes_by_the_calendar(planted):
    by_bank = planted_panel().groupby("entity_id")
    expected = by_bank.inflation_pct.diff().corr(by_bank.gdp_growth_pct.shift())
    table = planted["correlations"].set_index(["variable", "other_variable"])
    assert len(table) == 14**2
    assert table.correlation["diff(inflation_pct)", "lag(gdp_growth_pct)"] == approx(expected)


def test_what_is_missing_is_named_and_the_rest_runs():
    panel = planted_panel(16).assign(counterparty_distance=np.nan, rsd_adjusted=np.nan, rsd_zhou=np.nan)
    panel.loc[panel.country == "PT", "government_yield_5y_pct"] = np.nan
    status = run(panel, "JPN, UBS", spillover={"crisis": {"start": "2020-01-01"}})["study_status"]
    assert "for JPN, UBS, which spillover.dealers lists" in status.reason["table6b_exact_counterparty"]
    assert "rate above zero" in status.reason["table5_adjusted"]
    assert status.missing_inputs["table7_exact"] == "quarters within spillover.crisis"
    assert "No bank of PT has all the variables." in status.warnings["table5_exact"]
    assert "instruments for 14 groups" in status.warnings["table5_exact"]
    assert "instruments for" not in status.warnings["table5_exact_collapsed"]


@pytest.mark.parametrize(
    "rows",
    [
        "entity_id == 'B000'",
        "country == 'IT'",
        "country == ''",
        *(f"period_end > '{day}'" for day in ("2010-07", "2010-01", "2009-10")),
    ],
)
def test_a_thin_panel_skips_and_never_fails(rows):
    status = run(planted_panel(16).query(rows))["study_status"]
    assert len(status) == 124
    assert status.reason[status.status == "failed"].to_dict() == {}
    assert status.reason[status.status == "skipped"].str.contains("Needs").all()
