"""The regressors themselves: correlations (Table 2), variance inflation, and the effect of one deviation."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from sovbank.econometrics import LinearFit, variance_inflation
from sovbank.studies.runner import correlations

TABLES = {
    "correlations": correlations.COLUMNS,
    "terms": dict.fromkeys(["spec", "term"], "varchar")
    | dict.fromkeys(["vif", "std_dev", "effect_of_one_std_dev_pct"], "double"),
}
_CORRELATED = (
    *("market_leverage_pct", "equity_vol_pct", "government_yield_pct", "log_z_score"),
    *("loan_loss_provision_ratio_pct", "cost_efficiency_pct", "roe_pct", "liquidity_ratio_pct"),
    "cost_of_funds_pct",
)


def describe(panel: pd.DataFrame, fits: Mapping[str, LinearFit]) -> dict[str, pd.DataFrame]:
    rows = []
    for spec, fit in fits.items():
        inflation = variance_inflation(fit) if len(fit.regressor_std) else {}
        rows += [
            (spec, term, inflation[term], deviation, 100 * np.expm1(fit.params[term] * deviation))
            for term, deviation in fit.regressor_std.items()
        ]
    return {"terms": pd.DataFrame(rows, columns=list(TABLES["terms"])), "correlations": _correlations(panel)}


def _correlations(panel: pd.DataFrame) -> pd.DataFrame:
    in_sample = panel["in_main_sample"] if panel["in_main_sample"].any() else panel["spread_bp"].notna()
    return correlations.pairwise(panel.loc[in_sample, list(_CORRELATED)].astype(float))
