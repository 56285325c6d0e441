"""Out-of-sample fit and rank-order accuracy (section 4, Figures 1 and 2)."""

from collections.abc import Mapping
from functools import partial, reduce
from typing import Any

import numpy as np
import pandas as pd

from sovbank.econometrics import EconometricsError, LinearFit, panel_ols, wald_test

_KEY = {"spec": "varchar", "split": "varchar"}
_FIGURES = "out_of_sample_r2 rmse r2 intercept slope f p_value clustered_p_value accuracy_ratio"
TABLES = {
    "holdout": _KEY
    | {"n_train": "bigint", "n_test": "bigint", "note": "varchar"}
    | dict.fromkeys(_FIGURES.split(), "double"),
    "predictions": _KEY
    | {"entity_id": "varchar", "year": "integer"}
    | dict.fromkeys(["actual_log_spread", "predicted_log_spread"], "double"),
    "accuracy_profiles": _KEY | {"top_pct": "integer", "hit_share": "double", "random_hit_share": "double"},
}
_MIN_TEST_ROWS = 10
_regress = partial(panel_ols, entity="entity_id", time="year")


def evaluate(
    models: Mapping[str, tuple[LinearFit, pd.DataFrame]], share: float, seed: int
) -> dict[str, pd.DataFrame]:
    """Every model on the rows that all of them have, and on the same splits of those."""
    found: dict[str, list[pd.DataFrame]] = {name: [] for name in TABLES}
    if models:
        rows = reduce(lambda a, b: a[a.index.isin(b.index)], (sample for _, sample in models.values()))
        for split, held_out in splits(rows, share, seed).items():
            for spec, (fit, _) in models.items():
                for name, frame in _evaluate_one(fit.formula, rows[~held_out], rows[held_out]).items():
                    found[name].append(frame.assign(spec=spec, split=split))
    return {
        name: pd.concat(frames or [pd.DataFrame()], ignore_index=True).reindex(columns=list(TABLES[name]))
        for name, frames in found.items()
    }


def splits(rows: pd.DataFrame, share: float, seed: int) -> dict[str, pd.Series]:
    """Which rows are held out: random ones as in the paper, those of random banks, and the latest years."""
    rng = np.random.default_rng(seed)

    def last(values: np.ndarray) -> np.ndarray:
        return values[len(values) - round(share * len(values)) :]

    return {
        "rows": rows.index.to_series().isin(last(rng.permutation(rows.index.to_numpy()))),
        "banks": rows["entity_id"].isin(last(rng.permutation(np.unique(rows["entity_id"])))),
        "years": rows["year"].isin(last(np.unique(rows["year"]))),
    }


def _evaluate_one(formula: str, train: pd.DataFrame, test: pd.DataFrame) -> dict[str, pd.DataFrame]:
    sizes = {"n_train": len(train), "n_test": len(test)}
    if len(test) < _MIN_TEST_ROWS or train.empty:
        note = f"It needs rows to fit on, and at least {_MIN_TEST_ROWS} to hold out."
        return {"holdout": pd.DataFrame([sizes | {"note": note}])}
    try:
        fit = _regress(train, formula)
        slopes = fit.params.drop("const")
        points = test[["entity_id", "year"]].assign(
            actual_log_spread=np.log(test["spread_bp"]),
            predicted_log_spread=fit.params["const"] + test[slopes.index].astype(float) @ slopes,
        )
        figures = _calibration(points)
    except EconometricsError as error:
        return {"holdout": pd.DataFrame([sizes | {"note": str(error)}])}
    actual, predicted = points["actual_log_spread"], points["predicted_log_spread"]
    profile = accuracy_profile(actual, predicted)
    squared_error = ((actual - predicted) ** 2).mean()
    figures |= {
        "out_of_sample_r2": 1 - squared_error / ((actual - np.log(train["spread_bp"]).mean()) ** 2).mean(),
        "rmse": np.sqrt(squared_error),
        "accuracy_ratio": accuracy_ratio(profile),
        "note": f"Not estimated on the fitted rows: {', '.join(fit.dropped)}." if fit.dropped else None,
    }
    return {"holdout": pd.DataFrame([sizes | figures]), "predictions": points, "accuracy_profiles": profile}


def _calibration(points: pd.DataFrame) -> dict[str, Any]:
    """The regression of actual on predicted values, and the test that it is the diagonal."""
    formula, diagonal = "actual_log_spread ~ predicted_log_spread", ["const = 0", "predicted_log_spread = 1"]
    line = _regress(points, formula)
    classical = wald_test(line, diagonal)
    return {
        "r2": line.statistics["r2"],
        "intercept": line.params["const"],
        "slope": line.params.get("predicted_log_spread"),
        "f": classical.statistic,
        "p_value": classical.p_value,
        "clustered_p_value": wald_test(_regress(points, formula, cluster="entity_id"), diagonal).p_value,
    }


def accuracy_profile(actual: pd.Series, predicted: pd.Series) -> pd.DataFrame:
    """For each k, the share of the top k% by prediction that is in the top k% by outcome."""
    top_pct = np.arange(1, 101)
    sizes = -(-top_pct * len(actual) // 100)

    def membership(values: pd.Series) -> np.ndarray:
        # Ties across the cut share its places, so that the order of rows decides nothing.
        first, last = (values.rank(method=end, ascending=False).to_numpy() for end in ("min", "max"))
        return np.clip((sizes[:, None] - first + 1) / (last - first + 1), 0, 1)

    hits = (membership(actual) * membership(predicted)).sum(axis=1)
    return pd.DataFrame(
        {"top_pct": top_pct, "hit_share": hits / sizes, "random_hit_share": sizes / len(actual)}
    )


def accuracy_ratio(profile: pd.DataFrame) -> float:
    """The area between the profile and a random ranking's, over that between a perfect and a random one."""
    chance = profile["random_hit_share"]
    return float((profile["hit_share"] - chance).sum() / (1 - chance).sum())
