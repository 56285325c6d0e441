"""The demo world's files, and plain estimates of what it plants that use none of the simulator's code."""

import duckdb
import numpy as np
import pandas as pd
from scipy.optimize import minimize
from scipy.stats import norm

from sovbank.econometrics import panel_ols


class WorldFiles:
    def __init__(self, root):
        self.root = root
        self._connection = duckdb.connect()
        for path in [root / "planted.csv", *(root / "data").iterdir()]:
            self._connection.from_query(f"from '{path}'").create_view(path.stem)

    def query(self, sql, *parameters):
        return self._connection.execute(sql, parameters).df()

    def value(self, sql, *parameters):
        return self.query(sql, *parameters).iloc[0, 0]

    def planted(self, parameter):
        """A number, or a series by entity."""
        values = self.query("select entity_id, value from planted where parameter = ?", parameter)
        return values.set_index("entity_id").value if values.entity_id.notna().all() else values.value.item()

    def wide(self, sql):
        """Rows of a date, a series and a value, with a column for each series."""
        rows = self.query(sql)
        return rows.pivot(index=rows.columns[0], columns=rows.columns[1], values=rows.columns[2])


def asset_steps(world):
    """Daily changes in ln((S + D)/D), with D as it was last published the day before."""
    return world.query("""
        with debts as (
            select entity_id, period_end, sum(if(item = 'long_term_debt', value / 2, value)) as debt
            from fundamentals where item in ('short_term_debt', 'long_term_debt') group by all
        )
        select entity_id, ln((lead(market_cap) over days + debt) / (market_cap + debt)) as step
        from (from equity_prices) as prices
        asof join (select entity_id, period_end as date, debt from debts) using (entity_id, date)
        window days as (partition by entity_id order by prices.date)
    """).dropna()


def fit_jump_diffusion(steps):
    """Maximum likelihood of a normal step with at most one normal jump a day."""
    unit = steps.std()
    scaled = steps / unit

    def loss(theta):
        mean, sigma, chance, jump_mean, jump_std = theta
        calm = norm.pdf(scaled, mean, sigma)
        jumping = norm.pdf(scaled, mean + jump_mean, np.hypot(sigma, jump_std))
        return -np.log((1 - chance) * calm + chance * jumping + 1e-300).sum()

    bounds = [(-1, 1), (0.1, 2), (1e-4, 0.5), (-5, 5), (0.1, 20)]
    _, sigma, chance, jump_mean, jump_std = minimize(loss, [0, 0.8, 0.05, 0, 2], bounds=bounds).x
    return {
        "sigma": sigma * unit * np.sqrt(252),
        "jump_intensity": chance * 252,
        "jump_mean": jump_mean * unit,
        "jump_std": jump_std * unit,
    }


def network_regression(world):
    """The spread's equation in daily changes from 2007, when all are quoted, with an effect for each day."""
    spreads = world.wide("""
        select date, entity_id, spread_bp from cds_quotes
        where tenor_years = 5 and date >= '2007-01-01' and entity_id not like '%SOV'
    """)
    changes = np.log(spreads).diff()
    home = changes.columns.str[:2]
    caps = world.wide("select date, entity_id, market_cap from equity_prices")
    yields = world.wide(
        "select date, area, rate_pct from yields where curve = 'government' and tenor_years = 5"
    )
    columns = {
        "change": changes,
        "own": changes.shift(),
        "peers": _of_peers(changes, caps).shift(),
        "abroad": _of_counterparties(world, spreads).shift()[home].set_axis(changes.columns, axis=1),
        "government_yield": yields.diff()[home].set_axis(changes.columns, axis=1),
        "equity_return": np.log(caps).diff(),
    }
    panel = pd.concat({name: frame.stack() for name, frame in columns.items()}, axis=1).dropna().reset_index()
    formula = "change ~ peers + abroad + government_yield + own + equity_return"
    fit = panel_ols(panel, formula, entity="entity_id", time="date", effects=["date"], cluster=["date"])
    return fit.tidy().set_index("term")


def _of_peers(changes, caps):
    weekly = np.log(caps.resample("W-FRI").last()).diff()
    years = []
    for year, of_year in changes.groupby(changes.index.year):
        weights = weekly.loc[str(year - 3) : str(year - 1)].corr(min_periods=52).fillna(0)
        weights -= np.diag(np.diag(weights))
        known = of_year[weights.index]
        years.append(known.fillna(0) @ weights / (known.notna().astype(float) @ weights))
    return pd.concat(years)


def _of_counterparties(world, spreads):
    """The change in each reporter's log exposure-weighted spread, from the moves of spreads alone."""
    leading = spreads.filter(regex="_B[12]$")

    def by_country(frame):
        return frame.T.groupby(frame.columns.str[:2]).mean().T

    levels = by_country(leading.ffill())
    moves = by_country(leading.diff())
    claims = world.query("""
        select reporter, counterparty, period_end, arg_min(claims_usd_m, basis) as claims
        from bis_claims group by all
    """)
    found = {}
    for reporter, rows in claims.groupby("reporter"):
        held = rows.pivot(index="period_end", columns="counterparty", values="claims").ffill()
        held = held.reindex(index=spreads.index, method="ffill").reindex(columns=levels.columns)
        found[reporter] = (held * moves).sum(axis=1) / (held * levels.shift()).where(moves.notna()).sum(
            axis=1
        )
    return pd.DataFrame(found).reindex(columns=levels.columns)


def annual_regression(world):
    """Log year-end spreads on the planted determinants, for the listed banks that report each quarter."""
    panel = world.query("""
        with figures as (
            pivot (
                select entity_id, year(period_end) as year, item,
                    if(max(period_months) is null, arg_max(value, period_end), sum(value)) as value
                from fundamentals group by all having count(*) = 4 and coalesce(max(period_months), 3) = 3
            ) on item in (
                'total_assets', 'total_equity', 'total_liabilities', 'common_equity', 'total_loans',
                'revenue', 'net_income', 'loan_loss_provisions', 'operating_costs', 'liquid_assets',
                'interest_expense'
            ) using first(value)
        ),
        returns as (
            select *, ln(price / lag(price) over (partition by entity_id order by date)) as change
            from equity_prices
        ),
        shares as (
            select entity_id, year(date) as year, arg_max(market_cap, date) as cap, stddev(change) as vol
            from returns group by all
        ),
        closes as (
            select entity_id, year(date) as year, arg_max(spread_bp, date) as spread_bp, max(date) as date
            from cds_quotes where tenor_years = 5 and month(date) = 12 group by all
        )
        select
            entity_id, year, country, ln(spread_bp) as log_spread,
            100 * total_liabilities / (total_liabilities + cap) as market_leverage_pct,
            100 * vol as equity_vol_pct,
            rate_pct as government_yield_pct,
            ln((net_income + total_equity) / total_assets / stddev(net_income / total_assets) over five_years)
                as log_z_score,
            100 * loan_loss_provisions / total_loans as loan_loss_provision_ratio_pct,
            100 * operating_costs / revenue as cost_efficiency_pct,
            100 * net_income / common_equity as roe_pct,
            100 * liquid_assets / total_assets as liquidity_ratio_pct,
            100 * interest_expense / total_liabilities as cost_of_funds_pct
        from figures
        join entities using (entity_id)
        left join shares using (entity_id, year)
        left join closes using (entity_id, year)
        left join yields
            on area = country and yields.date = closes.date and curve = 'government' and tenor_years = 5
        window five_years as (partition by entity_id order by year rows 4 preceding)
    """).dropna()
    formula = "log_spread ~ " + " + ".join(panel.columns[4:])
    fit = panel_ols(
        panel, formula, entity="entity_id", time="year", effects=["entity_id", "year"], cluster=["country"]
    )
    return fit.tidy().set_index("term").loc[panel.columns[4:]]


def weekly_curves(world, entity):
    """Spreads at 3, 5 and 7 years and the five-year swap rate, on every week's last day."""
    rows = world.query(
        """
        select weeks.date, tenor, spread_bp, rate_pct / 100 as rate
        from (select distinct date from cds_quotes where tenor_years = 3) as weeks
        cross join (values (3), (5), (7)) as tenors (tenor)
        join entities on entities.entity_id = $1
        join yields
            on yields.date = weeks.date and area = entities.currency and curve = 'swap'
            and yields.tenor_years = 5
        left join cds_quotes as quotes
            on quotes.entity_id = $1 and quotes.date = weeks.date and quotes.tenor_years = tenor
        """,
        entity,
    )
    curves = rows.pivot(index="date", columns="tenor", values="spread_bp")
    return curves.to_numpy(), [3, 5, 7], rows.groupby("date").rate.first().to_numpy()
