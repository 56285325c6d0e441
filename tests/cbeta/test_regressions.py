"""Table 4 and its thresholds, on a panel with a planted threshold and the paper's uneven dates."""

import numpy as np
import pandas as pd
import pytest

from sovbank.core.settings import Settings
from sovbank.econometrics import panel_ols, wald_test
from sovbank.studies.cbeta.regressions import fit_regressions
from sovbank.studies.cbeta.thresholds import wake_up_thresholds

DATES = ["2010-03-31", "2010-12-31", "2011-09-30", "2011-12-31", "2012-06-30", "2012-12-31", "2013-06-30"]
TABLE_4 = [f"table4_{column}" for column in range(1, 11)]
INTERACTION = "holdings_to_equity:sovereign_spread_bp"
SOUND_FIT = {
    "sovereign_id": None,
    "at_bound": False,
    "relative_rmse": 0.05,
    "rmse_bp": 5.0,
    "rival_rmse_bp": 6.0,
    "n_quotes": 963,
    "c_beta_low": 0.4,
}


def make_panel(interaction=0.1):
    rng = np.random.default_rng(0)
    bank, date = np.divmod(np.arange(140), 7)
    country = bank // 3
    holdings, spread = rng.uniform(0.2, 4, 140), rng.uniform(30, 550, (7, 7))[country, date]
    planted = 0.8 * spread + interaction * holdings * (spread - 250)
    return pd.DataFrame(
        {
            "entity_id": [f"B{number:02}" for number in bank],
            "date": pd.to_datetime(DATES)[date],
            "country": np.array(["IT", "ES", "FR", "DE", "GB", "SE", "CH"])[country],
            "is_eurozone": (country < 4).astype(int),
            "systematic_bp": planted + rng.normal(0, 8, 140),
            "holdings_to_equity": holdings,
            "vix": rng.uniform(15, 40, 7)[date],
            "sovereign_spread_bp": spread,
            "bank_spread_bp": spread + rng.uniform(50, 200, 140),
            "seniority": "senior",
        }
    )


def run(panel, calibrations=(("IT", "sovereign", "ok", None), ("B00", "bank", "ok", None)), **figures):
    tried = pd.DataFrame(calibrations, columns=["entity_id", "kind", "status", "missing_inputs"])
    tried["reason"] = [need and f"Needs {need}." for *_, need in calibrations]
    parameters = tried[tried.status == "ok"].assign(**SOUND_FIT | figures)
    stacked = fit_regressions(panel, tried, parameters, Settings()).to_pandas()
    return dict(iter(stacked.groupby("part")))


def interacted_fit(panel):
    formula = f"systematic_bp ~ holdings_to_equity + sovereign_spread_bp + {INTERACTION}"
    return panel_ols(
        panel.assign(t=panel.index % 7), formula, entity="entity_id", time="t", cluster=["entity_id"]
    )


@pytest.fixture(scope="module")
def parts():
    return run(make_panel())


def test_the_ten_regressions_have_the_papers_terms(parts):
    assert set(parts["study_status"].status) == {"ok"}
    ours, papers = (
        {(row.spec, row.term) for row in parts[name].itertuples() if row.term != "const"}
        for name in ("coefficients", "published_coefficients")
    )
    assert ours == papers and {spec for spec, _ in ours} == set(TABLE_4)
    counts = parts["fit_statistics"].query("statistic_name == 'n_obs'").set_index("spec").value
    assert counts[TABLE_4].tolist() == [140] * 3 + [84] + [140] * 6


def test_a_planted_threshold_lies_in_both_intervals(parts):
    thresholds = parts["thresholds"].set_index("spec")
    assert thresholds.spread.tolist() == ["sovereign_spread_bp"] * 2 + ["bank_spread_bp"] * 2
    for row in thresholds.loc[["table4_7", "table4_8"]].itertuples():
        assert row.is_wake_up
        assert 200 < row.ci_low_bp < 250 < row.ci_high_bp < 300
        assert 200 < row.fieller_low_bp < 250 < row.fieller_high_bp < 300


def test_at_fiellers_ends_the_effect_of_holdings_is_just_significant():
    fit = interacted_fit(make_panel(0.02))
    (row,) = wake_up_thresholds({"spec": fit})
    effect_at = {
        end: wald_test(fit, f"holdings_to_equity + {row[end]} * {INTERACTION} = 0")
        for end in row
        if "_bp" in end and row[end] > 0
    }
    assert effect_at["fieller_low_bp"].p_value == pytest.approx(0.05)
    assert effect_at["fieller_high_bp"].p_value == pytest.approx(0.05)
    assert effect_at["threshold_bp"].estimate == pytest.approx(0, abs=1e-9)
    assert row["std_error_bp"] == pytest.approx(effect_at["threshold_bp"].std_error / fit.params[INTERACTION])


def test_without_a_significant_interaction_there_is_no_interval_and_no_wake_up():
    (row,) = wake_up_thresholds({"spec": interacted_fit(make_panel(0))})
    assert row["threshold_bp"] > 0 and row["is_wake_up"] is False
    assert "unbounded" in row["note"] and "fieller_low_bp" not in row


def test_a_falling_effect_is_no_wake_up():
    (row,) = wake_up_thresholds({"spec": interacted_fit(make_panel(-0.1))})
    assert row["is_wake_up"] is False


def test_without_the_vix_the_three_regressions_that_lack_it_still_run():
    status = run(make_panel().assign(vix=np.nan))["study_status"].set_index("spec").loc[TABLE_4]
    assert list(status.index[status.status == "ok"]) == ["table4_1", "table4_8", "table4_10"]
    assert set(status.missing_inputs.dropna()) == {"the indicator vix (indicators)"}


def test_a_skipped_entity_is_named_and_so_are_the_missing_holdings():
    tried = [("IT", "sovereign", "ok", None), ("UBS", "bank", "skipped", "a curve of CH")]
    status = run(make_panel()[:0], tried)["study_status"].set_index("spec")
    assert (
        status.status.drop("core_sovereigns").eq("skipped").all() and status.status["core_sovereigns"] == "ok"
    )
    assert status.reason["calibration_UBS"] == status.reason["core_banks"] == "Needs a curve of CH."
    assert status.reason[TABLE_4].str.contains("sovereign_holdings").all()


@pytest.mark.parametrize("doubt", [{"c_beta_low": [0.4, 0]}, {"rival_rmse_bp": [6, 5.2]}])
def test_a_doubtful_beta_is_named_in_the_regressions_that_use_it(doubt):
    banks = [(name, "bank", "ok", None) for name in ("B00", "B19")]
    warnings = run(make_panel(), banks, **doubt)["study_status"].set_index("spec").warnings.fillna("")
    assert warnings["table4_3"].endswith(": B19.") and warnings["core_banks"].endswith(": B19.")
    assert "B19" not in warnings["table4_4"]


def test_a_subordinated_spread_is_named_in_the_regressions_that_use_it():
    panel = make_panel()
    panel.loc[panel.entity_id == "B03", "seniority"] = "subordinated"
    warnings = run(panel)["study_status"].set_index("spec").warnings.fillna("")
    assert set(warnings.index[warnings.str.endswith("senior spreads: B03.")]) == {"table4_9", "table4_10"}


def test_a_poor_fit_of_a_sovereign_is_passed_on_to_its_banks():
    status = run(make_panel()[:0], sovereign_id=[None, "IT"], relative_rmse=[0.4, 0.05])["study_status"]
    assert status.set_index("spec").warnings.dropna().to_dict() == {
        "core_sovereigns": "The RMSE is above 20% of the mean spread: IT.",
        "core_banks": "The sovereign's curve is fitted poorly: B00.",
    }


def test_the_published_tables_agree_with_each_other(parts):
    values = parts["published_values"]
    banks = values.query("measure == 'c_beta'")
    printed = values.query("paper_table == 'Table 3'").set_index("subject")
    by_country = banks.groupby("country").value.mean()
    assert len(banks) == 29
    assert by_country.to_dict() == pytest.approx(
        printed.dropna(subset="country").set_index("country").value.to_dict(), abs=6e-4
    )
    assert banks.query("country != 'US'").value.mean() == pytest.approx(printed.value["Europe"], abs=6e-4)
    assert by_country[["BE", "FR", "DE", "IT", "ES"]].mean() == pytest.approx(
        printed.value["Eurozone"], abs=5e-3
    )
