"""Each institution's GARCH(1,1) volatility at the ends of months (section 4)."""

import numpy as np
import pandas as pd
import pyarrow as pa

from sovbank.core.cache import reuse
from sovbank.core.tables import conform, stack
from sovbank.econometrics import EconometricsError, fit_garch
from sovbank.econometrics.effects import Floats
from sovbank.econometrics.garch import MIN_RETURNS

_COLUMNS = {
    "volatility": {"entity_id": "varchar", "date": "date", "period_end": "date", "garch_vol_pct": "double"},
    "parameters": {"entity_id": "varchar", "status": "varchar", "note": "varchar", "n_returns": "integer"}
    | dict.fromkeys(["alpha", "beta", "long_run_vol_pct"], "double"),
}


def fit_volatilities(returns: pd.DataFrame) -> pa.Table:
    """From daily `log_return`s in order of `date`. An institution whose fit fails has no volatility."""
    found: dict[str, list[pd.DataFrame]] = {part: [pd.DataFrame()] for part in _COLUMNS}
    for entity, rows in returns.groupby("entity_id"):
        known = rows.dropna(subset="log_return")
        fitted = reuse(fit_one, known["date"].to_numpy(), 100 * known["log_return"].to_numpy())
        for part, frame in fitted.items():
            found[part].append(frame.assign(entity_id=entity))
    return stack(
        {
            part: conform(pd.concat(found[part]).reindex(columns=list(columns)), columns)
            for part, columns in _COLUMNS.items()
        }
    )


def fit_one(dates: np.ndarray, returns_pct: Floats) -> dict[str, pd.DataFrame]:
    row: dict[str, object] = {"n_returns": len(returns_pct)}
    try:
        fit = fit_garch(returns_pct)
    except EconometricsError as error:
        status = "skipped" if len(returns_pct) < MIN_RETURNS else "failed"
        return {"parameters": pd.DataFrame([row | {"status": status, "note": str(error)}])}
    row |= {
        "status": "ok",
        "note": " ".join(fit.warnings) or None,
        "alpha": fit.params["alpha"],
        "beta": fit.params["beta"],
        "long_run_vol_pct": fit.statistics["long_run_volatility"] or np.nan,
    }
    days = pd.DataFrame({"date": dates, "garch_vol_pct": fit.volatility.to_numpy()})
    days["period_end"] = days["date"] + pd.offsets.MonthEnd(0)
    return {"parameters": pd.DataFrame([row]), "volatility": days.drop_duplicates("period_end", keep="last")}
