"""Random inputs of the exposure study, made without any of its code."""

from types import SimpleNamespace

import numpy as np
import pandas as pd

QUARTERS = pd.date_range("2004-03-31", "2010-12-31", freq="QE")
REPORTERS = ["AT", "AU", "BE", "CH", "DE", "DK", "ES", "FR", "GB", "GR", "IE", "IT", "JP", "NL", "PT", "SE"]
BORROWERS = ["BR", "CZ", "HU", "MX", "PL", "RO", "TR", "NA"]


def long(wide, column, value, day="period_end", **constants):
    """A frame of dates by names, as rows."""
    return wide.rename_axis(index=day, columns=column).stack().rename(value).reset_index().assign(**constants)


def closes(wide, kind):
    """One entity of a kind for each country."""
    rows = long(wide, "country", "spread_bp", kind=kind)
    return rows.assign(entity_id=rows["country"] + "_" + kind)


def claim_rows(claims):
    return pd.concat(
        [long(wide, "counterparty", "claims_usd_m", reporter=name) for name, wide in claims.items()],
        ignore_index=True,
    )


def walk(rng, columns, start, step, index=QUARTERS):
    steps = rng.normal(0, step, (len(index), len(columns)))
    return pd.DataFrame(start + steps.cumsum(axis=0), index, columns)


def claims_of(rng, reporters, counterparties, index=QUARTERS):
    return {
        name: np.exp(walk(rng, counterparties, rng.normal(9, 1.2, len(counterparties)), 0.05, index))
        for name in reporters
    }


def planted_world(seed=0, pass_through=0.8, edf_effect=10.0, guarantee_effect=0.1):
    """Every input of Tables 15 to 20. Borrowing countries have no banks, so the measure is exogenous.

    A hidden shock moves both a sovereign and its banks, which only column V's instrument gets past.
    """
    rng = np.random.default_rng(seed)
    claims, abroad = claims_of(rng, REPORTERS, BORROWERS), walk(rng, BORROWERS, 900, 40)
    measure = pd.DataFrame({k: (held * abroad).sum(axis=1) / held.sum(axis=1) for k, held in claims.items()})
    figures = {
        name: walk(rng, REPORTERS, start, step)
        for name, (start, step) in {
            "real_estate_edf_pct": (8, 0.3),
            "corporate_edf_pct": (5, 0.2),
            "bank_edf_pct": (5, 0.2),
            "central_bank_funding_gdp_pct": (20, 1),
            "net_interest_revenue_pct": (8, 0.2),
            "government_domestic_debt_gdp_pct": (50, 1),
            "government_foreign_currency_debt_gdp_pct": (20, 0.5),
            "long_term_external_debt_gdp_pct": (40, 1),
            "current_account_gdp_pct": (0, 0.5),
            "bank_claims_central_bank_gdp_pct": (8, 0.1),
            "bank_claims_government_gdp_pct": (20, 0.5),
            "bank_claims_private_gdp_pct": (120, 2),
            "gdp_usd_m": (2e5, 2e3),
            "budget_forecast_this_year_pct": (-3, 0.5),
            "budget_forecast_next_year_pct": (-3, 0.5),
        }.items()
    }
    hidden = walk(rng, REPORTERS, 0, 10)
    banks = pass_through * measure + edf_effect * figures["real_estate_edf_pct"] + hidden
    banks += 10 * figures["central_bank_funding_gdp_pct"]
    foreign = pd.DataFrame({k: held.sum(axis=1) for k, held in claims.items()}) / figures["gdp_usd_m"]
    size = foreign + sum(values for name, values in figures.items() if name.startswith("bank_claims")) / 100
    sovereigns = (guarantee_effect * size * banks.diff()).fillna(0).cumsum() + 500 + hidden
    guarantees = pd.DataFrame(rng.uniform(5, 100, (1, 8)), [pd.Timestamp("2008-10-13")], REPORTERS[:8])
    sovereigns.loc["2008-12-31":, guarantees.columns] += 0.4 * guarantees.iloc[0]

    days, months = pd.bdate_range("2003-10-01", "2010-12-31"), pd.date_range("2004", "2011", freq="ME")
    world = np.exp(
        walk(rng, ["vix", "itraxx_sovx_bp", "itraxx_financials_bp", "itraxx_non_financials_bp"], 3, 0.2)
    )
    steps = np.exp(walk(rng, [f"corporate_yield_{grade}_pct" for grade in ("aaa", "bbb", "bb")], 0.5, 0.1))
    rates = np.exp(walk(rng, ["government", "ois", "interbank"], 0.5, 0.1)).cumsum(axis=1)
    by_area = {
        "WORLD": [world, steps.cumsum(axis=1)],
        "US": [
            np.exp(walk(rng, ["stock_index"], 7, 0.01, days)),
            walk(rng, ["market_excess_return_pct"], 0, 4, months).diff().fillna(0),
        ],
    }
    indicators = [
        *(long(wide, "area", "value", "date", indicator=name) for name, wide in figures.items()),
        long(guarantees, "area", "value", "date", indicator="bank_guarantees_gdp_pct"),
        *(long(wide, "indicator", "value", "date", area=area) for area in by_area for wide in by_area[area]),
    ]
    yields = long(rates, "curve", "rate_pct", "date")
    is_treasury = yields["curve"] == "government"
    inputs = {
        "bis_claims": claim_rows(claims),
        "quarterly_panel": pd.concat(
            [closes(banks, "bank"), closes(sovereigns, "sovereign"), closes(abroad, "sovereign")]
        ),
        "indicators": pd.concat(indicators),
        "yields": yields.assign(
            area=np.where(is_treasury, "US", "USD"), tenor_years=np.where(is_treasury, 5, 0.25)
        ),
    }
    return SimpleNamespace(
        inputs=inputs,
        measure=measure,
        banks=banks,
        sovereigns=sovereigns,
        figures=figures,
        foreign=foreign,
        size=size,
        world=world,
        stock_index=by_area["US"][0]["stock_index"],
    )
