from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import norm

from sovbank.pricing import zhou_simulation, zhou_spread
from support.structural_twins import grid_spread

NAMES = ("sigma", "jump_intensity", "jump_mean", "jump_std")
pytestmark = pytest.mark.filterwarnings("error")


def process(*values):
    return dict(zip(NAMES, values, strict=True))


def close_to(spreads):
    return approx(spreads, rel=1e-3, abs=0.05)


BANK = process(0.02, 30, -0.0005, 0.005)


def test_reference_values():
    table = pd.read_csv(Path(__file__).parent / "reference" / "zhou.csv")
    ours = zhou_spread(table.log_ratio, table.rate, **table[list(NAMES)])
    assert ours == approx(table.spread_bp.to_numpy(), rel=2e-5, abs=0.002)


@pytest.mark.parametrize(
    ("parameters", "rate", "top", "contract"),
    [
        pytest.param(
            process(0.001, 0, 0, 0), -0.006, 0.05, {}, id="tiny volatility, no jumps, negative rate"
        ),
        pytest.param(process(0.002, 0, 0, 0), 0.002, 0.015, {}, id="tiny volatility against a positive rate"),
        pytest.param(process(0.002, 100, -5e-5, 0.0016), 0.0, 0.2, {"steps": 500}, id="nearly all jumps"),
        pytest.param(process(0.01, 0.3, -0.05, 0), 0.01, 0.6, {"steps": 250}, id="jumps of one size"),
        pytest.param(process(0.01, 2, 0.02, 0.01), -0.005, 0.45, {"steps": 250}, id="upward jumps"),
        pytest.param(process(0.4, 3, -0.2, 0.3), 0.05, 13, {"maturity": 10, "steps": 120}, id="wild"),
    ],
)
def test_from_the_barrier_outwards_it_is_the_plain_recursion(parameters, rate, top, contract):
    x = top * np.geomspace(2e-3, 0.7, 50)
    assert zhou_spread(x, rate, **parameters, **contract) == close_to(
        grid_spread(x, rate, top=top, **parameters, **contract)
    )


def test_without_volatility_or_jumps_the_rate_alone_decides():
    spreads = zhou_spread([[0.001], [0.024], [0.026]], [-0.005, 0.01], **process(1e-7, 0, 0, 0))
    certain = -1e4 * np.log(0.4) / 5
    assert spreads == close_to(np.array([[certain, 0], [certain, 0], [0, 0]]))


def test_one_step_has_a_closed_form_for_both_losses():
    x, parameters = np.linspace(0, 0.5, 11), process(0.1, 0.3, -0.2, 0.15)
    mean = x + 0.03 - 0.1**2 / 2 - 0.3 * np.expm1(-0.2 + 0.15**2 / 2)
    normals = (0.7, mean, 0.1), (0.3, mean - 0.2, np.hypot(0.1, 0.15))
    chance = sum(w * norm.cdf(-m / s) for w, m, s in normals)
    assets = sum(w * np.exp(m + s**2 / 2) * norm.cdf(-m / s - s) for w, m, s in normals)
    for loss, expected in (("as_printed", 0.75 * assets), ("writedown", chance - 0.25 * assets)):
        ours = zhou_spread(x, 0.03, **parameters, recovery=0.25, maturity=1, steps=1, loss=loss)
        assert ours == close_to(-1e4 * np.log1p(-expected))


@pytest.mark.parametrize("parameters", [BANK, process(0.004, 40, 0, 0.001), process(1e-5, 20, -0.001, 0.005)])
def test_days_priced_together_get_the_spreads_they_get_alone(parameters):
    x, rate = np.random.default_rng(1).uniform([0, -0.01], [0.1, 0.08], (1500, 2)).T
    together = zhou_spread(x, rate, **parameters)
    for day in np.argsort(rate)[:750:50]:
        assert together[day] == approx(zhou_spread(x[day], rate[day], **parameters), rel=2e-4, abs=0.02)


@pytest.mark.parametrize(
    ("parameters", "loss"),
    [
        (BANK, "as_printed"),
        (process(0.12, 0.5, -0.3, 0.1), "writedown"),
        (process(1e-7, 5, -0.01, 0.01), "as_printed"),
    ],
)
def test_the_simulation_agrees_within_its_error(parameters, loss):
    x, rate = [0.0005, 0.02, 0.08], [0.03, -0.005, 0.01]
    simulated = zhou_simulation(x, rate, **parameters, loss=loss, paths=20_000)
    assert (simulated.std_error_bp < 0.03 * simulated.spread_bp).all()
    assert (
        abs(simulated.spread_bp - zhou_spread(x, rate, **parameters, loss=loss))
        < 3.5 * simulated.std_error_bp
    ).all()


def test_the_simulation_is_seeded_and_its_error_is_its_scatter():
    x, options = np.full(300, 0.05), BANK | {"steps": 200, "paths": 300}
    simulated = zhou_simulation(x, 0.01, **options, seed=3)
    assert simulated.spread_bp.std() == approx(simulated.std_error_bp.mean(), rel=0.12)
    assert (zhou_spread(x, 0.01, **options, method="monte_carlo", seed=3) == simulated.spread_bp).all()
    assert (zhou_spread(x, 0.01, **options, method="monte_carlo", seed=4) != simulated.spread_bp).any()


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.floats(-6, -0.7).map(np.exp), st.floats(0, 150), st.floats(-0.05, 0.01), st.floats(0.001, 0.05))
def test_spreads_are_bounded_and_fall_with_the_cushion_and_the_rate(sigma, intensity, mean, std):
    parameters = process(sigma, intensity, mean, std)
    x, rate = np.r_[0, np.geomspace(1e-6, 20, 60)][:, None], np.linspace(-0.02, 0.1, 7)
    printed, writedown = (
        zhou_spread(x, rate, **parameters, loss=loss) for loss in ("as_printed", "writedown")
    )
    assert (printed >= 0).all() and (printed <= -1e4 * np.log(0.4) / 5).all()
    assert (writedown >= printed - 1e-9).all() and np.isfinite(writedown).all()
    # With no recovery the spread is the default probability's alone, whose order is that of the paths.
    chance = -np.expm1(-5e-4 * zhou_spread(x, rate, **parameters, loss="writedown", recovery=0))
    assert np.diff(chance, axis=0).max() < 1e-4 and np.diff(chance, axis=1).max() < 1e-4


def test_arguments_broadcast_and_a_missing_one_costs_its_own_spread():
    spreads = zhou_spread(
        [[0.05], [np.nan]], 0.01, **BANK | {"sigma": [0.03, np.nan, 0.02]}, maturity=[5, 5, 3]
    )
    assert np.isnan(spreads).tolist() == [[False, True, False], [True] * 3]
    assert spreads[0, 2] == approx(zhou_spread(0.05, 0.01, **BANK, maturity=3))
    assert isinstance(zhou_spread(0.05, 0.01, **BANK), float)
    assert zhou_spread([], 0.01, **BANK).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"log_ratio": -0.1}, "log_ratio must be 0 or more"),
        ({"sigma": 0}, "sigma must be above 0"),
        ({"jump_intensity": 201}, "at most steps / maturity"),
        ({"jump_mean": -5}, "jump_mean must be a decimal"),
        ({"steps": 10.5}, "steps must be a whole number"),
        ({"loss": "full"}, "one of as_printed, writedown"),
        ({"method": "monte_carlo", "paths": 1}, "paths must be a whole number of 2"),
    ],
)
def test_a_wrong_argument_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        zhou_spread(**{"log_ratio": 0.1, "rate": 0.02} | BANK | change)
