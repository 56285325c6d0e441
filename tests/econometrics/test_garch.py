import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from sovbank.econometrics import EconometricsError, fit_garch

PLANTED = np.array([5e-4, 1e-5, 0.1, 0.85])


def simulate(seed, n=3000):
    mu, omega, alpha, beta = PLANTED
    variance, returns = omega / (1 - alpha - beta), []
    for shock in np.random.default_rng(seed).normal(size=n):
        returns.append(mu + variance**0.5 * shock)
        variance = omega + (alpha * shock**2 + beta) * variance
    return np.array(returns)


def test_intervals_cover_planted_parameters():
    tables = [fit_garch(simulate(seed)).tidy() for seed in range(40)]
    assert np.mean([table.estimate for table in tables], axis=0)[2:] == approx(PLANTED[2:], abs=0.01)
    assert 0.9 <= np.mean([(table.ci_low < PLANTED) & (table.ci_high > PLANTED) for table in tables]) <= 0.99


def test_volatility_and_likelihood_follow_the_recursion():
    returns = simulate(0, 1000)
    fit = fit_garch(returns)
    mu, omega, alpha, beta = fit.params
    variances = [omega + (alpha + beta) * returns.var()]
    for value in returns[:-1]:
        variances.append(omega + alpha * (value - mu) ** 2 + beta * variances[-1])
    assert_allclose(fit.volatility, np.sqrt(variances))
    densities = np.log(2 * np.pi * np.array(variances)) + (returns - mu) ** 2 / variances
    assert fit.statistics["loglik"] == approx(-densities.sum() / 2)


@pytest.mark.parametrize("factor", [100, 1e-6])
def test_units_do_not_matter(factor):
    plain, scaled = fit_garch(simulate(1)), fit_garch(simulate(1) * factor)
    assert_allclose(scaled.params / [factor, factor**2, 1, 1], plain.params, rtol=1e-4)


def test_dates_give_the_order_and_nulls_are_passed_over():
    returns = pd.Series(simulate(2, 600), pd.bdate_range("2010-01-01", periods=600))
    returns.iloc[[0, 50]] = np.nan
    fit = fit_garch(returns[::-1])
    assert fit.volatility.index.equals(returns.index[::-1])
    assert fit.statistics["n_dropped_missing"] == fit.volatility.isna().sum() == 2
    assert_allclose(fit.volatility.dropna().sort_index(), fit_garch(returns.dropna().to_numpy()).volatility)


def test_an_estimate_on_a_bound_has_no_errors():
    fit = fit_garch(np.random.default_rng(0).normal(size=800) * np.geomspace(1, 100, 800))
    assert "bound of 1" in fit.warnings[0]
    assert fit.statistics["long_run_volatility"] is None
    assert fit.tidy().std_error.isna().all()


def test_no_numbers_come_from_an_optimiser_that_did_not_converge(monkeypatch):
    from arch.univariate.base import ARCHModel

    original = ARCHModel.fit
    monkeypatch.setattr(
        ARCHModel, "fit", lambda model, **given: original(model, **given, options={"maxiter": 1})
    )
    with pytest.raises(EconometricsError, match="did not converge"):
        fit_garch(simulate(0))


@pytest.mark.parametrize(
    ("returns", "message"),
    [
        (np.arange(20.0), "at least 100"),
        (np.full(200, 0.01), "do not vary"),
        ([0.1, -np.inf], "at 1 is infinite"),
        (["a", "b"], "series of numbers"),
        (pd.Series([0.1, 0.2], pd.to_datetime(["2020-01-02"] * 2)), "repeat the date"),
    ],
)
def test_refusals(returns, message):
    with pytest.raises(EconometricsError, match=message):
        fit_garch(returns)
