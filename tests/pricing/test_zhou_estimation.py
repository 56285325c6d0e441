import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import minimize
from scipy.stats import norm

from sovbank.pricing import fit_zhou
from support.structural_twins import jump_changes

PLANTED = {"drift": 0.03, "sigma": 0.02, "jump_intensity": 15, "jump_mean": -0.001, "jump_std": 0.006}
pytestmark = pytest.mark.filterwarnings("error")


def loglik(changes, drift, sigma, jump_intensity, jump_mean, jump_std, dt=1 / 252):
    """Equations 10 and 11."""
    mean = (drift - sigma**2 / 2 - jump_intensity * (np.exp(jump_mean + jump_std**2 / 2) - 1)) * dt
    calm = norm.pdf(changes, mean, sigma * np.sqrt(dt))
    jump = norm.pdf(changes, mean + jump_mean, np.sqrt(sigma**2 * dt + jump_std**2))
    return np.log((1 - jump_intensity * dt) * calm + jump_intensity * dt * jump).sum()


def test_planted_parameters_come_back_and_the_errors_cover_them():
    rng = np.random.default_rng(0)
    fits = [fit_zhou(jump_changes(rng, 2500, **PLANTED)) for _ in range(120)]
    assert all(fit.converged and not fit.at_bound for fit in fits)
    misses = pd.DataFrame([fit.params for fit in fits]) - pd.Series(PLANTED)
    covered = misses.abs() < 1.96 * pd.DataFrame([fit.std_errors for fit in fits])
    assert covered.mean().between(0.89, 0.995).all(), covered.mean()
    assert (misses.mean().abs() < 3.5 * misses.sem()).all()


def test_no_search_on_the_papers_likelihood_does_better_on_fat_tails():
    changes = 0.001 * np.random.default_rng(1).standard_t(3, 1500)
    fit, size = fit_zhou(changes), np.array(list(PLANTED.values()))
    assert fit.loglik == approx(loglik(changes, **fit.params))
    assert fit.likelihood_ratio == approx(2 * (fit.loglik - norm.logpdf(changes, *norm.fit(changes)).sum()))
    bounds = [(None, None), (0.1, 3), (0.01, 8), (None, None), (0.1, 9)]
    peer = minimize(lambda x: -loglik(changes, *x * size), np.ones(5), method="Nelder-Mead", bounds=bounds)
    assert fit.loglik >= -peer.fun - 1e-6
    assert fit.loglik == approx(-peer.fun, abs=0.01)


def test_weekly_changes_give_yearly_parameters_and_missing_ones_are_left_out():
    changes = jump_changes(
        np.random.default_rng(2), 20_000, **PLANTED | {"jump_intensity": 4, "jump_std": 0.02}, per_year=52
    )
    fit = fit_zhou(np.r_[np.nan, changes], periods_per_year=52)
    assert fit.n_obs == 20_000
    assert (fit.params["sigma"], fit.params["jump_intensity"]) == approx((0.02, 4), rel=0.08)


def test_stale_prices_end_on_a_bound_and_say_so():
    rng = np.random.default_rng(3)
    fit = fit_zhou(rng.normal(0, 0.002, 1000) * (rng.random(1000) < 0.3))
    assert fit.converged and fit.at_bound == ("sigma",) and fit.params["sigma"] > 0
    assert np.isnan(list(fit.std_errors.values())).all()


@pytest.mark.parametrize("seed", range(12))
def test_a_diffusion_without_jumps_converges_with_its_whole_variance(seed):
    changes = np.random.default_rng(seed).normal(0, 0.002, 1000)
    fit = fit_zhou(changes)
    p = fit.params
    jumps = p["jump_intensity"] * (p["jump_std"] ** 2 + p["jump_mean"] ** 2 * (1 - p["jump_intensity"] / 252))
    assert fit.converged and fit.likelihood_ratio < 15
    assert p["sigma"] ** 2 + jumps == approx(252 * changes.var(), rel=0.01)


@pytest.mark.parametrize(
    ("changes", "message"),
    [(np.arange(5), "needs 30 changes"), (np.zeros(99), "all equal"), (np.eye(40), "one firm's series")],
)
def test_a_series_that_cannot_be_fitted_is_refused(changes, message):
    with pytest.raises(ValueError, match=message):
        fit_zhou(changes)
