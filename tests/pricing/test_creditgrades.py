from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from sovbank.pricing import creditgrades_spread
from sovbank.pricing.creditgrades import METHODS
from support.structural_twins import closed_form_spread, exact_spread

REFERENCE = Path(__file__).parent / "reference"
pytestmark = pytest.mark.filterwarnings("error")
seeded = settings(derandomize=True, deadline=None, max_examples=150)
prices = st.floats(-9, 7).map(np.exp)
vols = st.floats(-9, 1.8).map(np.exp)
rates = st.floats(-0.03, 0.3)
maturities = st.floats(0.1, 30)


@pytest.mark.parametrize(
    ("column", "method", "day_count"),
    [("table_a1_bp", "standard", 360 / 365), ("table_a2_bp", "adjusted", 1)],
)
def test_every_published_cell(column, method, day_count):
    table = pd.read_csv(REFERENCE / "creditgrades_published.csv")
    ours = creditgrades_spread(table.price_over_debt, 1, table.equity_vol, 0.05, method=method, recovery=0.5)
    assert len(table) == 156
    assert ours * day_count == approx(table[column].to_numpy(), abs=0.5)


@pytest.mark.parametrize("method", METHODS)
def test_at_the_leverage_of_banks_and_at_low_rates(method):
    table = pd.read_csv(REFERENCE / "creditgrades_banks.csv")
    ours = creditgrades_spread(table.share_price, 1, table.equity_vol, table.rate, method=method)
    assert ours == approx(table[f"{method}_bp"].to_numpy(), abs=1e-4, nan_ok=True)


@seeded
@given(st.floats(0.002, 20), st.floats(0.05, 3), rates, maturities, st.floats(0.2, 0.9), st.floats(0.02, 1))
def test_exact_is_the_bivariate_normal_integrated(price, vol, rate, maturity, mean, std):
    ours = creditgrades_spread(
        price, 1, vol, rate, recovery=0.25, maturity=maturity, barrier_mean=mean, barrier_std=std
    )
    assert ours == approx(exact_spread(price, 1, vol, rate, 0.25, maturity, mean, std), rel=1e-6, abs=1e-3)


@seeded
@given(st.floats(0.3, 6), st.floats(0.2, 1), st.floats(0.005, 0.1), st.floats(1, 10), st.floats(0.1, 0.4))
def test_standard_is_the_closed_form_where_that_holds_its_digits(price, vol, rate, maturity, std):
    ours = creditgrades_spread(price, 1, vol, rate, method="standard", maturity=maturity, barrier_std=std)
    assert ours == approx(
        closed_form_spread(price, 1, vol, rate, maturity=maturity, std=std), rel=1e-6, abs=1e-3
    )


@seeded
@given(prices, vols, rates, maturities)
def test_the_methods_are_ordered_and_only_adjusted_is_ever_undefined(price, vol, rate, maturity):
    standard, adjusted, exact, conditional = (
        creditgrades_spread(price, 1, vol, rate, method=method, maturity=maturity) for method in METHODS
    )
    assert 0 <= conditional <= exact <= standard * (1 + 1e-9) < np.inf
    assert 0 <= adjusted <= exact if rate > 0 else np.isnan(adjusted)


@seeded
@given(prices, vols, rates, st.sampled_from(["standard", "exact", "conditional"]))
def test_the_spread_rises_with_volatility_and_is_linear_in_the_loss(price, vol, rate, method):
    def spread(vol, recovery=0.4):
        return creditgrades_spread(price, 1, vol, rate, method=method, recovery=recovery)

    assert spread(vol * 1.1) >= spread(vol) * (1 - 1e-9)
    assert spread(vol, 0.7) == approx(spread(vol) / 2)


@seeded
@given(prices, st.floats(0.005, 0.3), rates)
def test_at_one_asset_volatility_more_equity_lowers_the_spread(price, asset_vol, rate):
    both = np.array([price, 1.1 * price])
    thin, thick = creditgrades_spread(both, 1, asset_vol * (both + 0.5) / both, rate)
    assert thick <= thin


def test_arguments_broadcast_and_a_missing_one_costs_its_own_spread():
    price = np.linspace(1, 50, 500)
    price[400] = np.nan
    spreads = creditgrades_spread(price[:, None], 100, [0.2, 0.5], 0.02, recovery=[[[0.4]], [[0.2]]])
    assert spreads.shape == (2, 500, 2)
    assert np.isnan(spreads).sum() == np.isnan(spreads[:, 400]).sum() == 4
    assert spreads[1, -1, 1] == approx(creditgrades_spread(0.5, 1, 0.5, 0.02, recovery=0.2))
    assert isinstance(creditgrades_spread(1, 1, 0.3, 0.02), float)
    assert creditgrades_spread([], 1, 0.3, 0.02).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"share_price": [1, 0]}, "share_price must be above 0, but holds 0"),
        ({"debt_per_share": np.inf}, "debt_per_share must be finite"),
        ({"rate": 4.5}, "rate must be a decimal"),
        ({"recovery": 40}, "recovery must be a decimal"),
        ({"method": "Exact"}, "one of standard, adjusted, exact, conditional"),
    ],
)
def test_a_wrong_argument_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        creditgrades_spread(
            **{"share_price": 1, "debt_per_share": 9, "equity_vol": 0.3, "rate": 0.02} | change
        )
