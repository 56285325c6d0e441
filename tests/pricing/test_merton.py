from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.stats import norm

from sovbank.pricing import distance_to_default

pytestmark = pytest.mark.filterwarnings("error")


def test_reference_values():
    table = pd.read_csv(Path(__file__).parent / "reference" / "merton.csv")
    ours = distance_to_default(table.equity, table.barrier, table.equity_vol, table.rate)
    for name in ("asset_value", "asset_vol", "distance_to_default"):
        assert getattr(ours, name) == approx(table[name].to_numpy(), rel=1e-6)
    assert ours.default_probability == approx(norm.sf(table.distance_to_default), rel=1e-5)


def test_planted_assets_come_back_and_the_drift_moves_only_the_distance():
    rng = np.random.default_rng(0)
    vol, years, rate = rng.uniform([0.005, 0.25, -0.01], [0.6, 5, 0.1], (2000, 3)).T
    d2 = rng.uniform(-3, 12, 2000)
    assets = 100 * np.exp(d2 * vol * np.sqrt(years) - (rate - vol**2 / 2) * years)
    delta = norm.cdf(d2 + vol * np.sqrt(years))
    equity = assets * delta - 100 * np.exp(-rate * years) * norm.cdf(d2)

    ours = distance_to_default(equity, 100, delta * assets / equity * vol, rate, horizon=years, drift=0.08)
    assert ours.asset_value == approx(assets, rel=1e-6)
    assert ours.asset_vol == approx(vol, rel=1e-6)
    expected = (np.log(assets / 100) + (0.08 - vol**2 / 2) * years) / (vol * np.sqrt(years))
    assert ours.distance_to_default == approx(expected, rel=1e-6, abs=1e-6)


def test_it_is_solved_within_bounds_and_monotone_from_a_shell_to_a_firm_without_debt():
    equity, vol = np.geomspace(1e-7, 1e6, 60)[:, None], np.geomspace(1e-6, 20, 70)
    ours = distance_to_default(equity, 1, vol, 0.0)
    assert np.isfinite(ours).all()
    assert (ours.asset_value >= equity * (1 - 1e-7)).all()
    assert (ours.asset_value <= (equity + 1) * (1 + 1e-7)).all()
    assert ((ours.asset_vol > 0) & (ours.asset_vol <= vol * (1 + 1e-12))).all()
    assert (np.diff(ours.distance_to_default, axis=1) < 0).all()


def test_a_missing_argument_costs_its_own_row_and_a_wrong_one_is_named():
    ours = distance_to_default([3, np.nan, 3], 10, 0.8, [0.05, 0.05, np.nan])
    assert np.isnan(ours).tolist() == [[False, True, True]] * 4
    with pytest.raises(ValueError, match="debt must be above 0"):
        distance_to_default(3, 0, 0.8, 0.05)
