"""The wake-up threshold of section 4.5: the spread at which sovereign holdings begin to add risk."""

from typing import Any

import numpy as np
from scipy import special

from sovbank.econometrics import Fit

HOLDINGS = "holdings_to_equity"
SPREADS = ("sovereign_spread_bp", "bank_spread_bp")
COLUMNS = {
    "spec": "varchar",
    "spread": "varchar",
    "is_wake_up": "boolean",
    "note": "varchar",
} | dict.fromkeys(
    ["threshold_bp", "std_error_bp", "ci_low_bp", "ci_high_bp", "fieller_low_bp", "fieller_high_bp"], "double"
)


def wake_up_thresholds(fits: dict[str, Fit]) -> list[dict[str, Any]]:
    """A row for each fit in which holdings are interacted with a spread."""
    return [
        {"spec": name, "spread": spread} | _threshold(fit, f"{HOLDINGS}:{spread}")
        for name, fit in fits.items()
        for spread in SPREADS
        if f"{HOLDINGS}:{spread}" in fit.terms
    ]


def _threshold(fit: Fit, interaction: str) -> dict[str, Any]:
    """−β₁/β₄ of equation 11, with 95% intervals by the delta method and by Fieller's theorem.

    Fieller's holds every spread at which the effect of holdings does not differ significantly from zero.
    """
    terms = [HOLDINGS, interaction]
    for term in terms:
        if term in fit.dropped:
            return {"note": f"{term} was not estimated: {fit.dropped[term]}"}
    level, slope = fit.params[terms]
    if slope == 0:
        return {"note": "The effect of holdings does not change with the spread."}
    threshold = -level / slope
    row = {"threshold_bp": threshold, "is_wake_up": False}
    (level_var, covariance), (_, slope_var) = fit.covariance.loc[terms, terms].to_numpy()
    variance = (level_var + 2 * threshold * covariance + threshold**2 * slope_var) / slope**2
    if not variance > 0:
        return row | {"note": "The coefficients have no standard errors."}
    critical = special.ndtri(0.975) if fit.df is None else special.stdtrit(fit.df, 0.975)
    margin = critical * np.sqrt(variance)
    row |= {
        "std_error_bp": np.sqrt(variance),
        "ci_low_bp": threshold - margin,
        "ci_high_bp": threshold + margin,
    }
    squared = slope**2 - critical**2 * slope_var
    if squared <= 0:
        return row | {"note": "The interaction is not significant at 5%, so Fieller's interval is unbounded."}
    linear, constant = level * slope - critical**2 * covariance, level**2 - critical**2 * level_var
    centre, half = -linear / squared, np.sqrt(linear**2 - squared * constant) / squared
    row["is_wake_up"] = bool(slope > 0 and threshold > 0)
    return row | {"fieller_low_bp": centre - half, "fieller_high_bp": centre + half}
