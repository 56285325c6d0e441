"""The spread that a bank's fundamentals imply, and what each variable contributes to it."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sovbank.econometrics import LinearFit

_KEY = {"entity_id": "varchar", "year": "integer", "spec": "varchar"}
TABLES = {
    "implied_spreads": _KEY
    | {"is_fullest": "boolean"}
    | dict.fromkeys(["baseline_spread_bp", "implied_spread_bp", "market_spread_bp"], "double"),
    "contributions": _KEY | {"term": "varchar", "value": "double", "log_contribution": "double"},
}


def implied_spreads(
    panel: pd.DataFrame, models: Mapping[str, tuple[LinearFit, pd.DataFrame]]
) -> dict[str, pd.DataFrame]:
    """`models` holds pooled fits of the log spread with their rows, from the smallest to the fullest."""
    if not models:
        return {name: pd.DataFrame() for name in TABLES}
    spreads, contributions = [], []
    for spec, (fit, sample) in models.items():
        slopes = fit.params.drop("const")
        covered = panel.dropna(subset=list(slopes.index))
        # The model says nothing of a row that differs in a variable which its sample held constant.
        for term in fit.dropped:
            if sample[term].nunique() == 1:
                covered = covered[covered[term] == sample[term].iloc[0]]
        values = covered.set_index(["entity_id", "year"])[slopes.index].astype(float)
        parts = (values - sample[slopes.index].mean()) * slopes
        baseline = np.exp(np.log(sample["spread_bp"]).mean())
        spreads.append(
            covered[["entity_id", "year"]].assign(
                spec=spec,
                baseline_spread_bp=baseline,
                implied_spread_bp=baseline * np.exp(parts.sum(axis=1).to_numpy()),
                market_spread_bp=covered["spread_bp"],
            )
        )
        long = pd.DataFrame({"value": values.stack(), "log_contribution": parts.stack()})
        contributions.append(long.rename_axis(["entity_id", "year", "term"]).reset_index().assign(spec=spec))
    implied = pd.concat(spreads, ignore_index=True)
    implied["is_fullest"] = ~implied.duplicated(["entity_id", "year"], keep="last")
    return {"implied_spreads": implied, "contributions": pd.concat(contributions, ignore_index=True)}
