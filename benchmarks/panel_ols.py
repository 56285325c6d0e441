"""CPU time of `panel_ols` by kind of errors and by size, beside linearmodels."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from linearmodels import PanelOLS
from threadpoolctl import threadpool_limits

from sovbank.econometrics import panel_ols

REGRESSORS = [f"x{j}" for j in range(10)]
FORMULA = f"y ~ {' + '.join(REGRESSORS)}"
CASES = {
    "clustered": {"cluster": "id"},
    "two-way clustered": {"cluster": ["id", "t"]},
    "Driscoll-Kraay": {"errors": "driscoll_kraay"},
    "999 bootstrap draws": {"cluster": "country", "bootstrap": 999},
    "2SLS": {"cluster": "id", "endogenous": "x0", "instruments": "z"},
}


def simulate(n_units: int, n_periods: int) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    unit, t = np.divmod(np.arange(n_units * n_periods), n_periods)
    frame = pd.DataFrame(rng.normal(size=(len(unit), 12)), columns=[*REGRESSORS, "y", "z"])
    frame = frame.assign(id=unit, t=t, country=unit % 20, z=frame.z + frame.x0)
    return frame.sample(frac=5 / 6, random_state=0)


def milliseconds(work: Callable[[], object], repeats: int = 3) -> float:
    work()
    start = time.process_time()
    for _ in range(repeats):
        work()
    return 1000 * (time.process_time() - start) / repeats


def peer(data: pd.DataFrame) -> object:
    indexed = data.set_index(["id", "t"])
    model = PanelOLS(indexed.y, indexed[REGRESSORS], entity_effects=True, time_effects=True)
    return model.fit(cov_type="clustered", cluster_entity=True, low_memory=True)


def main() -> None:
    with threadpool_limits(1):
        for n_units in (50, 600):
            data = simulate(n_units, 120)
            print(f"{len(data):,} rows, 10 regressors, entity and time effects")
            for name, options in CASES.items():
                fit = partial(panel_ols, data, FORMULA, entity="id", time="t", effects=["id", "t"], **options)
                print(f"  {name:<26}{milliseconds(fit):7.0f} ms")
            print(f"  {'linearmodels, clustered':<26}{milliseconds(partial(peer, data)):7.0f} ms")


if __name__ == "__main__":
    main()
