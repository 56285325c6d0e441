"""CPU time of the contagion study's Python steps, for 14 years of 60 and of 600 institutions."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from sovbank.core.settings.contagion import DRIVERS
from sovbank.studies.contagion.regressions import fit_regressions
from sovbank.studies.contagion.spillovers import spillover_matrices
from sovbank.studies.contagion.volatility import fit_one

MONTHS = pd.date_range("2001-01-31", "2014-12-31", freq="ME")


def simulate(n: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A panel with gaps, so that no two months share their eigenvalues, and weights for each year."""
    rng = np.random.default_rng(0)
    keys = pd.MultiIndex.from_product(
        [[f"B{i:03}" for i in range(n)], MONTHS], names=["entity_id", "period_end"]
    )
    columns = [*DRIVERS, "spread_bp", "return_pct"]
    panel = pd.DataFrame(rng.normal(size=(len(keys), len(columns))), keys, columns).reset_index()
    panel = panel.assign(has_weights=True, rating=rng.choice(["AA", "A", "BBB"], len(panel)))
    own, peer = np.nonzero(1 - np.eye(n))
    names = pd.CategoricalIndex(keys.levels[0])
    years = [
        pd.DataFrame(
            {"year": year, "entity_id": names[own], "peer_id": names[peer], "weight": s[own] * s[peer] / n}
        )
        for year in MONTHS.year.unique()
        for s in [rng.uniform(0.5, 1, n)]
    ]
    return panel.sample(frac=0.98, random_state=0), pd.concat(years, ignore_index=True)


def timed(label: str, work: Callable[..., Any], *arguments: Any) -> Any:
    start = time.process_time()
    result = work(*arguments)
    print(f"  {label:<44}{time.process_time() - start:7.2f} s")
    return result


def main() -> None:
    days = pd.bdate_range(MONTHS[0], MONTHS[-1])
    returns = np.random.default_rng(0).normal(size=len(days)) * np.exp(np.sin(np.arange(len(days)) / 120))
    with threadpool_limits(1):
        print(f"One institution, {len(days):,} daily returns")
        timed("GARCH, with the import of arch", fit_one, days.to_numpy(), returns)
        timed("GARCH", fit_one, days.to_numpy(), returns)
        for n in (60, 600):
            panel, weights = simulate(n)
            print(f"{n} institutions, {len(panel):,} months, {len(weights):,} weights")
            frames = timed("12 models, impacts and parts", fit_regressions, panel, weights, 0.5, 0)
            rows = frames["components"].query("spec == 'table4_dsar2'").rename(columns={"date": "period_end"})
            timed("spillover matrices", spillover_matrices, rows, {"table4_dsar2": 0.4}, weights)


if __name__ == "__main__":
    main()
