"""Race the structural pricers against the paper's methods, on one core and by processor time.

    python benchmarks/structural.py

The slow methods are timed on a sample of the bank-days, after compilation.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from sovbank.pricing import creditgrades_spread, distance_to_default, fit_zhou, zhou_simulation, zhou_spread

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.structural_twins import exact_spread, jump_changes

N_DAYS, N_BANKS = 50_000, 29
JUMPS = ["sigma", "jump_intensity", "jump_mean", "jump_std"]
T = TypeVar("T")


def bank_days() -> pd.DataFrame:
    """Parameters in the range of real banks' estimates. No two days share a rate."""
    rng = np.random.default_rng(0)
    sigma = np.geomspace(0.006, 0.05, N_BANKS)
    banks = pd.DataFrame(
        {
            "bank": range(N_BANKS),
            "sigma": sigma,
            "jump_intensity": rng.uniform(10, 70, N_BANKS),
            "jump_mean": sigma * rng.uniform(-0.02, 0, N_BANKS),
            "jump_std": sigma * rng.uniform(0.13, 0.27, N_BANKS),
        }
    )
    days = banks.iloc[np.arange(N_DAYS) % N_BANKS]
    return days.assign(
        equity_over_debt=days["sigma"] * rng.uniform(0.5, 9, N_DAYS),
        equity_vol=rng.uniform(0.15, 0.9, N_DAYS),
        rate=rng.uniform(-0.005, 0.05, N_DAYS),
    )


def timed(work: Callable[[], T], repeats: int = 3) -> tuple[T, float]:
    seconds = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        seconds.append(time.process_time() - start)
    return result, min(seconds)


def race_zhou(days: pd.DataFrame, n_sampled: int = 4 * N_BANKS) -> None:
    def arguments(rows: pd.DataFrame) -> dict[str, pd.Series]:
        return {"log_ratio": np.log1p(rows["equity_over_debt"]), **rows[["rate", *JUMPS]]}

    ours, seconds = timed(lambda: zhou_spread(**arguments(days)))
    zhou_simulation(**arguments(days[:1]))
    simulated, slow = timed(lambda: zhou_simulation(**arguments(days[:n_sampled])), repeats=1)
    report("Zhou, recursion", seconds, "5,000 paths of 1,000 steps in numba", slow, n_sampled)
    # Where only a few paths default, the simulation's own error is too rough a yardstick.
    fair = simulated.spread_bp > 5
    misses = (ours[:n_sampled] - simulated.spread_bp)[fair] / simulated.std_error_bp[fair]
    print(
        f"  {fair.sum()} spreads above 5 bp differ by {np.sqrt(np.mean(misses**2)):.2f} standard errors (RMS)"
    )


def race_creditgrades(days: pd.DataFrame, n_sampled: int = 1000) -> None:
    price, vol, rate = days[["equity_over_debt", "equity_vol", "rate"]].to_numpy().T
    ours, seconds = timed(lambda: creditgrades_spread(price, 1, vol, rate))
    sample = np.column_stack([price, np.ones(N_DAYS), vol, rate])[:n_sampled].tolist()
    scalar, slow = timed(lambda: [exact_spread(*day) for day in sample])
    report("CreditGrades, exact", seconds, "scipy.integrate.quad over Owen's T", slow, n_sampled)
    print(f"  the largest difference is {np.abs(ours[:n_sampled] - scalar).max():.1e} bp")


def time_the_rest(days: pd.DataFrame) -> None:
    _, seconds = timed(
        lambda: distance_to_default(days["equity_over_debt"], 1, days["equity_vol"], days["rate"])
    )
    print(f"Distance to default: {seconds:.3f} s")
    rng, banks = np.random.default_rng(1), days[JUMPS][:N_BANKS].to_dict("records")
    series = [jump_changes(rng, N_DAYS // N_BANKS, drift=0, **bank) for bank in banks]
    fits, seconds = timed(lambda: [fit_zhou(changes) for changes in series])
    print(f"Zhou, maximum likelihood: {seconds:.3f} s; {sum(fit.converged for fit in fits)} banks converged")


def report(ours: str, seconds: float, theirs: str, sample_seconds: float, n_sampled: int) -> None:
    slow = sample_seconds * N_DAYS / n_sampled
    print(f"{ours}: {seconds:.3f} s")
    print(f"  {theirs}: {slow:,.0f} s, from {n_sampled:,} days; {slow / seconds:,.0f} times as long")


if __name__ == "__main__":
    print(f"{N_DAYS:,} bank-days of {N_BANKS} banks")
    with threadpool_limits(1):
        for part in (race_zhou, race_creditgrades, time_the_rest):
            part(bank_days())
