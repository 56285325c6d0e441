"""Inputs in which monthly changes of spreads follow a known spatial model."""

import numpy as np
import pandas as pd

from sovbank.core.settings.contagion import DRIVERS
from support.dependent_panels import long_weights, weight_matrix

RHO = 0.4
SLOPES = {
    "diff(curve_level_pct)": -20,
    "diff(libor_ois_pct)": 30,
    "diff(mean_bid_ask_bp)": 5,
    "downgrade": 25,
}
SAMPLE_START = "2005-01-01"
# LATE has no spread before 2009, GONE defaults, and QUIET never has a spread.
COUNTRIES = {"D1": "DE", "D2": "DE", "D3": "DE", "I1": "IT", "I2": "IT", "O'Brien": "IE", "LATE": "FR"}
COUNTRIES |= dict.fromkeys(["U1", "U2", "U3", "GONE", "QUIET"], "US")
DEFAULT = "2008-09-15"
DAYS = pd.bdate_range("2002-01-01", "2010-12-31")
MONTHS = pd.date_range("2004-12-01", "2010-12-31", freq="BME")
_LETTERS = np.array(["AA", "AA-", "A+", "A", "A-", "BBB+"])


def correlations(prices, year):
    """The year's correlations, from a table that has been cut off before that year."""
    weekly = np.log(prices[prices.index < f"{year}-01-01"].resample("W-FRI").last()).diff()
    matrix = weekly.loc[f"{year - 3}" : f"{year - 1}"].corr(min_periods=52)
    return matrix.mask(np.eye(len(matrix), dtype=bool))


def contagion_world(seed=0):
    """The raw tables by name, and the prices as a wide table."""
    rng = np.random.default_rng(seed)
    names, country = list(COUNTRIES), pd.Series(COUNTRIES)
    currency = country.map(lambda code: "USD" if code == "US" else "EUR")

    def walk(start, step, columns, index=MONTHS):
        return pd.DataFrame(start + rng.normal(0, step, (len(index), len(columns))).cumsum(0), index, columns)

    mood = np.exp(0.5 * np.sin(np.arange(len(DAYS)) / 120))[:, None]
    market = rng.normal(0, 0.008, (len(DAYS), 1)) * mood
    returns = (
        market * rng.uniform(0.6, 1.6, len(names)) + rng.normal(0, 0.008, (len(DAYS), len(names))) * mood
    )
    prices = pd.DataFrame(50 * np.exp(returns.cumsum(0)), DAYS, names)
    prices.loc[DEFAULT:, "GONE"] = prices.loc[:"2007-06-30", "LATE"] = np.nan
    prices.loc["2006-03-01":"2006-05-31", "I2"] = np.nan

    areas = ["EUR", "USD"]
    curves = {
        ("swap", 0.25): walk(2, 0.1, areas),
        ("swap", 1): walk(3, 0.1, areas),
        ("swap", 10): walk(5, 0.2, areas),
        ("ois", 0.25): walk(2, 0.1, areas),
    }
    curves["interbank", 0.25] = curves["ois", 0.25] + rng.uniform(0.1, 0.6, (len(MONTHS), 2))
    notches = pd.DataFrame(
        rng.choice([-1, 0, 1], (len(MONTHS), len(names)), p=[0.05, 0.9, 0.05]), MONTHS, names
    )
    notches = (3 + notches.cumsum()).clip(0, 5)
    bid_ask = pd.Series(rng.uniform(4, 8, len(MONTHS)), MONTHS)

    quoted = pd.DataFrame(True, MONTHS, names)
    quoted.loc[DEFAULT:, "GONE"] = quoted.loc[:"2008-12-31", "LATE"] = quoted["QUIET"] = False
    yearly = {}
    for year in range(2005, 2011):
        members = quoted.columns[quoted.loc[f"{year}"].any()]
        yearly[year] = correlations(prices[members], year).fillna(0)
    scale = max(np.abs(np.linalg.eigvalsh(matrix)).max() for matrix in yearly.values())
    common = SLOPES["diff(curve_level_pct)"] * curves["swap", 10].diff()
    common += SLOPES["diff(libor_ois_pct)"] * (curves["interbank", 0.25] - curves["ois", 0.25]).diff()
    impulses = common[currency].set_axis(names, axis=1) + SLOPES["downgrade"] * (notches.diff() > 0)
    impulses = impulses.add(SLOPES["diff(mean_bid_ask_bp)"] * bid_ask.diff(), axis=0)
    changes = pd.DataFrame(0.0, MONTHS, names)
    for month in MONTHS[1:]:
        present = quoted.columns[quoted.loc[month] & quoted.shift(fill_value=False).loc[month]]
        w = yearly[month.year].loc[present, present].to_numpy() / scale
        shocks = impulses.loc[month, present] + rng.normal(0, 3, len(present))
        changes.loc[month, present] = np.linalg.solve(np.eye(len(w)) - RHO * w, shocks)

    quotes = _long((200 + changes.cumsum()).where(quoted), "spread_bp").assign(tenor_years=5)
    half = quotes.date.map(bid_ask) / 2
    quarters = pd.date_range("2004-12-31", "2010-12-31", freq="QE")
    assets = np.exp(walk(12, 0.03, names, quarters))
    index = pd.Series(100 * np.exp(market.cumsum()), DAYS)[MONTHS]
    tables = {
        "entities": pd.DataFrame({"name": names, "kind": "bank", "country": country, "currency": currency})
        .assign(default_date=pd.Series({"GONE": DEFAULT}))
        .reset_index(names="entity_id"),
        "cds_quotes": quotes.assign(bid_bp=quotes.spread_bp - half, ask_bp=quotes.spread_bp + half),
        "equity_prices": _long(prices, "price").assign(market_cap=lambda rows: 300 * rows.price),
        "fundamentals": pd.concat(
            _long(assets * share, "value", time="period_end").assign(item=item)
            for item, share in (("total_assets", 1), ("total_liabilities", 0.92))
        ),
        "yields": pd.concat(
            _long(rates, "rate_pct", "area").assign(curve=curve, tenor_years=tenor)
            for (curve, tenor), rates in curves.items()
        ),
        "ratings": _long(notches.where(notches.diff() != 0), "rating").assign(
            rating=lambda rows: _LETTERS[rows.rating.astype(int)], agency="S&P"
        ),
        "indicators": _long(index.to_frame("WORLD"), "value", "area").assign(indicator="stock_index"),
        "fx_rates": _long(walk(1.3, 0.02, ["EUR"]), "usd_per_unit", "currency"),
    }
    return tables, prices


def _long(wide, value, subject="entity_id", time="date"):
    return wide.stack().dropna().rename_axis([time, subject]).reset_index(name=value)


def contagion_frames(seed=0, rho=RHO, common_shock=0.0, n=6, years=3):
    """A small `contagion_panel` of which only volatility and returns are known, and its weights."""
    rng = np.random.default_rng(seed)
    names, months = [f"B{i}" for i in range(n)], pd.date_range("2007-01-31", periods=12 * years, freq="ME")
    w = weight_matrix(rng, n, "row_standardised")
    volatility, returns, noise = rng.normal(size=(3, len(months), n))
    impulses = 3 * volatility + noise + common_shock * rng.normal(size=(len(months), 1))
    panel = pd.DataFrame(
        {
            "entity_id": np.tile(names, len(months)),
            "period_end": months.repeat(n),
            "spread_bp": 500 + np.linalg.solve(np.eye(n) - rho * w, impulses.T).T.cumsum(0).ravel(),
            "garch_vol_pct": 20 + volatility.cumsum(0).ravel(),
            "return_pct": returns.ravel(),
        }
    )
    unknown = {name: np.nan for name in (*DRIVERS, "rating", "reported_rating") if name not in panel}
    panel = panel.assign(has_weights=True, country="DE", region="Europe", seniority="senior", **unknown)
    weights = pd.concat(long_weights(w, year=year) for year in months.year.unique())
    return panel, weights.assign(**{key: np.take(names, weights[key]) for key in ("entity_id", "peer_id")})
