"""The study as built: on the real files against the paper, and on the demo against its plain pricer."""

import numpy as np
import pandas as pd
import pytest

from sovbank.pricing import bank_intensity_spread

# Table 1 and Table 2 of the paper.
PAPER_US = {"a": 0.00111, "b": -0.13429, "c": 0.18177}
PAPER_BANK_OF_AMERICA = {"a": 0.00359, "b": -0.37003, "c": 0.36150}
PAPER_BETAS = pd.Series({"JPM": 0.208, "BAC": 0.121, "C": 0.517, "WFC": 0.258})


@pytest.fixture(scope="module")
def real(us):
    return us.query("from results.intensity_parameters").set_index("entity_id")


def test_the_us_sovereign_is_the_papers_on_its_321_weeks(real):
    fit = real.loc["US"]
    assert (fit.n_weeks, fit.n_quotes, fit.tenors_years) == (321, 963, "3, 5, 7")
    assert (fit.first_week, fit.last_week) == (pd.Timestamp("2008-08-08"), pd.Timestamp("2014-09-26"))
    assert fit[["a", "b", "c"]].to_dict() == pytest.approx(PAPER_US, rel=0.1)
    assert fit.rmse_bp <= 4
    assert [fit.b_std_error, fit.c_std_error] == pytest.approx([0.00818, 0.00827], rel=0.1)


def test_bank_of_america_is_the_papers_but_its_beta_is_far_less_certain(real):
    fit = real.loc["BAC"]
    assert fit[["a", "b", "c"]].to_dict() == pytest.approx(PAPER_BANK_OF_AMERICA, rel=0.1)
    assert fit.c_beta_std_error == pytest.approx(0.022, rel=0.1)
    assert fit.c_beta_robust_std_error > 10 * fit.c_beta_std_error


def test_the_papers_us_betas_fit_about_as_well_as_ours(real):
    fits = real.loc[PAPER_BETAS.index]
    assert PAPER_BETAS.between(fits.c_beta_low, fits.c_beta_high).all()


def test_european_banks_are_fitted_where_their_sovereign_has_a_curve(us, real):
    german = real.loc[["DB", "CBK"]]
    assert german.converged.all() and (german.sovereign_id == "DE").all()
    assert (german.rmse_bp < [10.997, 12.615]).all()
    assert (abs(german.c_beta - german.rival_c_beta) > 1).all()
    status = us.query("from results.study_status where study = 'cbeta'").set_index("spec")
    for bank, country in {"BARC": "GB", "HSBC": "GB", "UBS": "CH"}.items():
        assert status.status[f"calibration_{bank}"] == "skipped"
        assert f"sovereign of {country}" in status.reason[f"calibration_{bank}"]


def test_every_specification_runs_on_the_demo(demo):
    status = demo.query("from results.study_status where study = 'cbeta'").set_index("spec").status
    names = ["core_sovereigns", "core_banks", *(f"table4_{column}" for column in range(1, 11))]
    assert status.to_dict() == dict.fromkeys(names, "ok")
    assert demo.value("select count(threshold_bp) from results.cbeta_thresholds") == 4


def test_every_planted_beta_of_the_demo_comes_back(demo):
    planted = pd.read_csv(demo.root / "planted.csv").query("parameter == 'c_beta'").set_index("entity_id")
    found = demo.query("from results.intensity_parameters where kind = 'bank'").set_index("entity_id")
    assert len(found) == demo.value("select count(*) from marts.entities where kind = 'bank'")
    np.testing.assert_allclose(found.c_beta, planted.value[found.index], rtol=0, atol=0.05)


def test_the_stored_parameters_and_intensities_give_the_stored_spreads(demo):
    rows = demo.query(
        """
        select bank.*, state.a as e, state.b as f, state.c as g, own.idiosyncratic_bp, own.systematic_bp,
            common.intensity_bp, spreads.tenor_years, spreads.model_spread_bp, curves.rate
        from results.intensity_parameters as bank
        join results.cbeta_intensities as own using (entity_id)
        join results.cbeta_fitted_spreads as spreads using (entity_id, week_end)
        join marts.cbeta_curves as curves using (entity_id, week_end, tenor_years)
        join results.intensity_parameters as state on bank.sovereign_id = state.entity_id
        join results.cbeta_intensities as common
            on state.entity_id = common.entity_id and own.week_end = common.week_end
        using sample 2000 rows (reservoir, 0)
        """
    )
    assert len(rows) == 2000
    priced = bank_intensity_spread(
        rows.idiosyncratic_bp / 1e4,
        rows.intensity_bp / 1e4,
        rows.rate,
        maturity=rows.tenor_years,
        **rows[["a", "b", "c", "c_beta", "e", "f", "g", "recovery"]],
    )
    np.testing.assert_allclose(priced, rows.model_spread_bp, rtol=0, atol=0.01)
    np.testing.assert_allclose(rows.systematic_bp, rows.c_beta * rows.intensity_bp)
