"""The study on a panel with planted coefficients, held against statsmodels and plain loops."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from sovbank.core.settings.determinants import DeterminantsSettings
from sovbank.studies.determinants.holdout import accuracy_profile, accuracy_ratio, splits
from sovbank.studies.determinants.study import estimate
from sovbank.studies.runner import regression_parts

STRUCTURAL = {"market_leverage_pct": 0.3, "equity_vol_pct": 0.2, "government_yield_pct": 0.1}
CAMELS = {
    "log_z_score": -0.15,
    "loan_loss_provision_ratio_pct": 0.12,
    "cost_efficiency_pct": 0,
    "roe_pct": -0.1,
    "liquidity_ratio_pct": 0,
    "cost_of_funds_pct": 0.1,
}
COUNTRY = [
    *("log_gdp_per_capita", "stock_market_vol_pct", "yield_curve_slope_pct", "governance"),
    *("bank_concentration_pct", "conglomerate_restriction", "entry_barrier_pct"),
]
OTHERS = [
    *("tier1_ratio_pct", "tier2_ratio_pct", "nonperforming_loan_ratio_pct", "trading_income_ratio_pct"),
    *("roa_pct", "wholesale_funding_ratio_pct"),
]
CRISIS_SLOPE = 0.2
QUICK = DeterminantsSettings(bootstrap_draws=99)


def planted_panel():
    rng = np.random.default_rng(0)
    bank, year = np.divmod(np.arange(100 * 10), 10)
    names = [*STRUCTURAL, *CAMELS, *COUNTRY, *OTHERS]
    panel = pd.DataFrame(rng.normal(size=(len(bank), len(names))), columns=names)
    panel = panel.assign(
        entity_id=[f"B{number:03}" for number in bank],
        year=2002 + year,
        period_end=pd.to_datetime([f"{2002 + number}-12-31" for number in year]),
        country=[f"C{number % 25}" for number in bank],
        deposit_insurance=(bank % 25 > 4) * 1.0,
        is_crisis=(year >= 5) * 1,
        is_subordinated=0,
    )
    level = 4 + sum(slope * panel[name] for name, slope in (STRUCTURAL | CAMELS).items())
    level += CRISIS_SLOPE * panel.is_crisis * panel.equity_vol_pct
    level += 0.2 * rng.normal(size=100)[bank] + 0.2 * rng.normal(size=10)[year]
    for name in ("spread", "mean_spread", "median_spread", "spread_3y", "spread_7y", "spread_10y"):
        panel[f"{name}_bp"] = np.exp(level + 0.2 * rng.normal(size=len(panel)))
    for name, share in {
        "market_leverage_pct": 0.1,
        "roe_pct": 0.05,
        "governance": 0.05,
        "spread_7y_bp": 0.1,
    }.items():
        panel.loc[rng.uniform(size=len(panel)) < share, name] = np.nan
    return panel.assign(in_main_sample=panel[[*STRUCTURAL, *CAMELS]].notna().all(axis=1))


PANEL = planted_panel()
MAIN = PANEL[PANEL.in_main_sample]


@pytest.fixture(scope="module")
def found():
    return estimate(PANEL, QUICK, 0)


def terms(found, spec):
    return found["coefficients"].query("spec == @spec").set_index("term")


def statistic(found, spec, name):
    return found["fit_statistics"].query("spec == @spec and statistic == @name").value.item()


def peer(rows, *groups):
    return smf.ols(f"np.log(spread_bp) ~ {' + '.join(name for group in groups for name in group)}", rows)


def test_every_published_coefficient_has_its_estimate(found):
    assert set(found["study_status"].status) == {"ok"}
    published = regression_parts("determinants")["published_coefficients"].to_pandas()
    ours = set(zip(found["coefficients"].spec, found["coefficients"].term, strict=True))
    compared = published[(published.term != "const") & ~published.spec.str.startswith("table7")]
    assert len(compared) > 300
    assert set(zip(compared.spec, compared.term, strict=True)) <= ours


def test_planted_coefficients_are_recovered_and_absorbed_ones_named(found):
    fitted = terms(found, "table8_1")
    planted = STRUCTURAL | CAMELS | {"equity_vol_pct:is_crisis": CRISIS_SLOPE, "roe_pct:is_crisis": 0}
    for term, truth in planted.items():
        assert abs(fitted.estimate[term] - truth) < 3 * fitted.std_error[term] < 0.07
    for term in ("is_crisis", "deposit_insurance"):
        assert np.isnan(fitted.estimate[term])
        assert "absorbed" in fitted.note[term]
    assert fitted.bootstrap_p_value["market_leverage_pct"] <= 0.02
    assert {name for name, slope in (STRUCTURAL | CAMELS).items() if slope} <= set(
        terms(found, "table7_1").index
    )


def test_estimates_and_tests_agree_with_statsmodels_on_the_same_rows(found):
    combined = peer(MAIN, STRUCTURAL, CAMELS).fit(
        cov_type="cluster", cov_kwds={"groups": pd.factorize(MAIN.country)[0]}
    )
    ours = terms(found, "table5_1").drop("const")
    assert ours.estimate.tolist() == approx(combined.params[ours.index].tolist())
    assert ours.std_error.tolist() == approx(combined.bse[ours.index].tolist())
    assert {
        statistic(found, spec, "n_obs") for spec in ("table3a_1", "table3b_5", "table4_1", "table5_6")
    } == {len(MAIN)}
    assert statistic(found, "table4_7", "n_obs") == PANEL.roe_pct.count()
    assert len({statistic(found, f"table9b_{n}", "n_obs") for n in range(1, 5)}) == 1

    rows = MAIN.dropna(subset="governance")
    full = peer(rows, STRUCTURAL, CAMELS, COUNTRY, ["deposit_insurance"]).fit()
    expected = full.compare_f_test(peer(rows, STRUCTURAL, CAMELS).fit())[0]
    assert statistic(found, "table6_1", "f_against_table5_1") == approx(expected)

    residuals = [peer(MAIN, group).fit().resid for group in (STRUCTURAL, CAMELS)]
    first, second = (stats.norm.logpdf(values, scale=values.std(ddof=0)) for values in residuals)
    assert statistic(found, "table3b_1", "vuong_against_table4_1") == approx(
        stats.ttest_rel(first, second)[0]
    )


def test_correlations_and_the_effect_of_one_deviation(found):
    pair = found["correlations"].query("variable == 'roe_pct' and other_variable == 'equity_vol_pct'").iloc[0]
    assert (pair.correlation, pair.p_value) == approx(
        tuple(stats.pearsonr(MAIN.roe_pct, MAIN.equity_vol_pct))
    )
    effect = found["terms"].query("spec == 'table3a_1'").effect_of_one_std_dev_pct.item()
    slope = peer(MAIN, ["market_leverage_pct"]).fit().params.iloc[1]
    assert effect == approx(100 * (np.exp(slope * MAIN.market_leverage_pct.std()) - 1))


@pytest.mark.parametrize("split", ["rows", "banks", "years"])
def test_held_out_rows_are_predicted_from_the_others_alone(found, split):
    rows = MAIN.dropna(subset="governance")
    held_out = splits(rows, 0.5, 0)[split]
    train, test = rows[~held_out], rows[held_out]
    assert 0.45 < held_out.mean() < 0.55
    assert set(train.entity_id).isdisjoint(test.entity_id) == (split == "banks")
    assert (train.year.max() < test.year.min()) == (split == "years")
    predicted = peer(train, STRUCTURAL, CAMELS).fit().predict(test)
    line = peer(test.assign(predicted=predicted), ["predicted"]).fit()
    table = found["holdout"].query("split == @split").set_index("spec")
    ours = table.loc["table5_1"]
    assert (ours.intercept, ours.slope, ours.r2) == approx((*line.params, line.rsquared))
    assert ours.f == approx(line.f_test("Intercept = 0, predicted = 1").fvalue)
    assert set(table.n_test) == {len(test)}
    assert ours.accuracy_ratio > table.accuracy_ratio["table4_1"] > 0


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.integers(10, 250), st.integers(0, 1000))
def test_the_accuracy_profile_counts_as_a_plain_loop_does(n, seed):
    actual, predicted = (pd.Series(values) for values in np.random.default_rng(seed).normal(size=(2, n)))
    profile = accuracy_profile(actual, predicted)
    for k in (1, 7, 50, 100):
        size = next(size for size in range(n + 1) if 100 * size >= k * n)
        both = set(actual.nlargest(size).index) & set(predicted.nlargest(size).index)
        assert profile.hit_share[k - 1] == approx(len(both) / size)
    assert accuracy_ratio(accuracy_profile(actual, np.exp(actual))) == approx(1)
    assert accuracy_ratio(accuracy_profile(actual, 0 * actual)) == approx(0, abs=1e-12)


def test_contributions_add_up_to_the_implied_spread(found):
    implied = found["implied_spreads"].set_index(["spec", "entity_id", "year"]).sort_index()
    assert implied.implied_spread_bp["table5_1"].tolist() == approx(
        np.exp(peer(MAIN, STRUCTURAL, CAMELS).fit().fittedvalues).tolist()
    )
    total = found["contributions"].groupby(["spec", "entity_id", "year"]).log_contribution.sum()
    assert (implied.baseline_spread_bp * np.exp(total)).tolist() == approx(implied.implied_spread_bp.tolist())
    fullest = implied[implied.is_fullest].reset_index()
    assert (fullest.spec == "table6_1").sum() == MAIN.governance.count()
    assert not fullest.duplicated(["entity_id", "year"]).any()


def test_one_country_is_said_to_be_no_cluster_and_partial_data_runs_as_far_as_it_goes():
    panel = PANEL.assign(country="US", cost_of_funds_pct=np.nan, in_main_sample=False)
    status = estimate(panel, QUICK, 0)["study_status"].set_index("spec")
    assert set(status.index[status.status == "ok"].str[:4]) == {"core"}
    assert "cannot be clustered by country" in status.reason["table3b_1"]
    assert "interest_expense" in status.missing_inputs["table5_1"]
    by_bank = estimate(panel, QUICK.model_copy(update={"cluster_by": "bank"}), 0)
    assert statistic(by_bank, "table3b_1", "n_clusters") == 100


def test_subordinated_contracts_get_a_dummy_in_pooled_models():
    junior = (PANEL.entity_id < "B040") * 1
    panel = PANEL.assign(is_subordinated=junior, spread_bp=PANEL.spread_bp * 2**junior, log_z_score=np.nan)
    dummy = terms(estimate(panel, QUICK, 0), "core_market_pooled").loc["is_subordinated"]
    assert dummy.ci_low < np.log(2) < dummy.ci_high


@pytest.mark.parametrize("rows", ["year < 0", "entity_id == 'B001'", "year == 2005", "year > 2008"])
def test_thin_samples_are_skipped_by_name(rows):
    status = estimate(PANEL.query(rows), QUICK, 0)["study_status"].set_index("spec")
    assert "failed" not in set(status.status), status.reason.unique()
    assert status.status["table8_1"] == "skipped"
