"""From plain inputs to Tables 15 to 20, against planted effects and statsmodels."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from support.exposure_models import MODELS, Study
from support.exposure_worlds import QUARTERS, REPORTERS, long, planted_world

SETTINGS = {"exposure": {"included_share": 1}}
FUNDAMENTALS = [
    "government_domestic_debt_gdp_pct",
    "government_foreign_currency_debt_gdp_pct",
    "long_term_external_debt_gdp_pct",
    "current_account_gdp_pct",
]


@pytest.fixture(scope="module")
def world():
    return planted_world()


@pytest.fixture(scope="module")
def study(world):
    return Study(SETTINGS, **world.inputs)


def part(study, name):
    return study["exposure_fits"].query("part == @name").set_index("spec")


def column(study, name):
    return study["exposure_panel"].pivot(index="quarter_end", columns="country", values=name)[REPORTERS]


def test_every_column_of_the_paper_has_its_terms_in_its_order(study):
    assert set(part(study, "study_status")["status"]) == {"ok"}
    ours, published = (
        part(study, name).query("term != 'const'").groupby("spec")["term"].agg(list)
        for name in ("coefficients", "published_coefficients")
    )
    tables = published.filter(like="table")
    assert len(tables) == 3 + 3 + 3 + 5 + 5 + 5
    assert ours[tables.index].to_dict() == tables.to_dict()


@pytest.mark.parametrize(
    ("spec", "term", "planted"),
    [
        ("core_full", "exposure_change_bp", 0.8),
        ("core_quarter_effects", "exposure_change_bp", 0.8),
        ("table15_full", "exposure_change_bp", 0.8),
        ("table15_full", "diff(real_estate_edf_pct)", 10),
        ("table16_ii", "exposure_residual_bp", 0.8),
        ("table18_v", "implicit_guarantee_change_bp", 0.1),
        ("table19_v", "implicit_guarantee_change_bp", 0.1),
        ("table18_v", "explicit_guarantee_gdp_pct", 0.4),
    ],
)
def test_a_planted_effect_is_recovered(study, spec, term, planted):
    found = part(study, "coefficients").set_index("term", append=True).loc[spec, term]
    assert abs(found["estimate"] - planted) < 3 * found["std_error"] < planted


def test_column_v_equals_two_stages_in_statsmodels_where_least_squares_is_biased(study):
    found = part(study, "coefficients").query("term == 'implicit_guarantee_change_bp'")
    assert found.loc["table18_ii", "ci_low"] > 0.1

    panel = study["exposure_panel"]
    changes = panel.groupby("country")[["central_bank_funding_gdp_pct", "net_interest_revenue_pct"]].diff()
    controls = ["budget_revision_gdp_pct", "explicit_guarantee_gdp_pct", "us_excess_return"]
    controls += ["volatility_premium_pct", *panel.filter(like="relative_change")]
    frame = panel.assign(funding=changes.iloc[:, 0], interest=changes.iloc[:, 1])
    frame = frame.dropna(subset=[*controls, "funding", "implicit_guarantee_change_bp"])
    others = " + ".join([*controls, "interest", "C(country)"])
    first = smf.ols(f"implicit_guarantee_change_bp ~ funding + {others}", frame).fit(cov_type="HC1")
    second = smf.ols(
        f"sovereign_change_bp ~ fitted + {others}", frame.assign(fitted=first.fittedvalues)
    ).fit()
    statistics = part(study, "fit_statistics").loc["table18_v"].set_index("statistic_name")["value"]
    assert statistics["first_stage_f"] == pytest.approx(first.tvalues["funding"] ** 2)
    assert found.loc["table18_v", "estimate"] == pytest.approx(second.params["fitted"])


@pytest.mark.parametrize(
    ("spec", "rows"), [("core_early", slice(None, "2007")), ("core_late", slice("2008", None))]
)
def test_estimates_and_robust_errors_equal_statsmodels(study, world, spec, rows):
    frame = long(world.banks.diff().loc[rows], "country", "y").assign(
        x=world.measure.diff().loc[rows].stack().to_numpy()
    )
    twin = smf.ols("y ~ x + C(country)", frame).fit(cov_type="HC1")
    ours = part(study, "coefficients").loc[spec]
    assert (ours["estimate"], ours["std_error"]) == pytest.approx((twin.params["x"], twin.bse["x"]))


def test_total_bank_credit_risk_follows_section_4(study, world):
    figures = world.figures
    frame = long(world.sovereigns, "country", "y").assign(
        **{name: figures[name].stack().to_numpy() for name in FUNDAMENTALS}
    )
    first_stage = smf.ols(f"y ~ C(country) + {' + '.join(FUNDAMENTALS)}", frame).fit()
    s_risk = frame.assign(fitted=first_stage.fittedvalues).pivot(index="period_end", columns="country")[
        "fitted"
    ]
    government = figures["bank_claims_government_gdp_pct"] + figures["bank_claims_central_bank_gdp_pct"]
    twin = (
        world.foreign * world.measure.diff()
        + figures["bank_claims_private_gdp_pct"] / 100 * (100 * figures["real_estate_edf_pct"]).diff()
        + government / 100 * s_risk.diff()
    ) / world.size
    np.testing.assert_allclose(column(study, "fitted_sovereign_spread_bp"), s_risk)
    np.testing.assert_allclose(column(study, "bank_credit_risk_change_bp"), twin, atol=1e-6)


def test_the_residualised_measures_are_what_the_indices_leave(study, world):
    indices = world.world.filter(like="itraxx").diff().dropna().assign(const=1)
    changes = world.measure.diff().dropna()
    own = changes - indices.to_numpy() @ np.linalg.lstsq(indices, changes)[0]
    np.testing.assert_allclose(column(study, "exposure_own_residual_bp").dropna(), own, atol=1e-6)
    estimates = part(study, "coefficients").query("term_order == 1")["estimate"]
    # Frisch, Waugh and Lovell: with the indices in both stages, the pooled residual changes nothing.
    assert estimates["table16_ii"] == pytest.approx(estimates["table16_i"])


def test_the_volatility_premium_is_the_vix_less_the_quarters_realised_volatility(study, world):
    realised = np.log(world.stock_index).diff().resample("QE").std()[QUARTERS] * 100 * 252**0.5
    np.testing.assert_allclose(column(study, "volatility_premium_pct")["AT"], world.world["vix"] - realised)


def test_the_merton_stand_in_is_labelled_and_named_when_it_is_missing(study, world):
    settings = {"exposure": SETTINGS["exposure"] | {"bank_edf": "merton"}}
    lacking = part(Study(settings, **world.inputs), "study_status")
    assert "distance_to_default" in lacking.loc["table18_iii", "missing_inputs"]

    halved = long(world.figures["bank_edf_pct"] / 200, "entity_id", "default_probability", "date")
    banks = pd.DataFrame({"entity_id": REPORTERS, "country": REPORTERS, "kind": "bank"})
    merton = Study(settings, **world.inputs, distance_to_default=halved, entities=banks)
    warnings = part(merton, "study_status")["warnings"].dropna()
    assert set(warnings.index[warnings.str.contains("Merton")]) == {
        f"table{table}_{name}" for table in (18, 19, 20) for name in ("iii", "iv")
    }
    with_merton, with_edf = (
        part(built, "coefficients").query("term == 'implicit_guarantee_edf_change_pct'")["estimate"]
        for built in (merton, study)
    )
    np.testing.assert_allclose(with_merton, 2 * with_edf)


def test_bis_and_cds_alone_give_the_core_and_name_what_the_tables_need(world):
    study = Study(**{name: world.inputs[name] for name in ("bis_claims", "quarterly_panel")})
    status = part(study, "study_status")
    assert (status["status"] == np.where(status.index.str.startswith("core"), "ok", "skipped")).all()
    assert "real_estate_edf_pct" in status.loc["table15_full", "missing_inputs"]
    assert "central_bank_funding_gdp_pct" in status.loc["table18_v", "missing_inputs"]


@pytest.mark.parametrize(
    "kept", ["spread_bp < 0", "entity_id == 'AT_bank'", "kind == 'sovereign'", "period_end == '2010-12-31'"]
)
def test_thin_data_builds_every_table_and_fails_no_specification(world, kept):
    quotes = world.inputs["quarterly_panel"].astype({"period_end": "str"}).query(kept)
    study = Study(**({} if quotes.empty else world.inputs | {"quarterly_panel": quotes}))
    assert all(len(study[name].columns) for name in MODELS)
    status = part(study, "study_status")
    assert "failed" not in set(status["status"])
    assert status.loc["core_full", "status"] == "skipped"
    assert not pd.isna(status.loc["core_full", "missing_inputs"])
