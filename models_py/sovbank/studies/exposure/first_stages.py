"""The regressors of section 4 that are themselves fitted: S_RISK and the residualised measure."""

import numpy as np
import pandas as pd

from sovbank.core.settings import Settings
from sovbank.econometrics import EconometricsError, Fit, panel_ols
from sovbank.studies.runner import Runner

KEY = ["country", "quarter_end"]
FIRST_STAGE_COLUMNS = {
    "country": "varchar",
    "quarter_end": "date",
    "fitted_sovereign_spread_bp": "double",
    "exposure_residual_bp": "double",
    "exposure_own_residual_bp": "double",
}
# Twice the coefficients of a country's own regression on the three indices.
MIN_OWN_QUARTERS = 8


def fit_first_stages(panel: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """`FIRST_STAGE_COLUMNS` for each row of the panel; null where a stage lacks its inputs."""
    runner = Runner.for_study("exposure", settings)
    runner.run({"exposure_panel": panel}, only=["stage1_sovereign", "stage1_indices"])
    rows = panel.set_index(KEY)
    fitted = pd.DataFrame(np.nan, rows.index, [name for name in FIRST_STAGE_COLUMNS if name not in KEY])
    if fit := runner.fits.get("stage1_sovereign"):
        fitted["fitted_sovereign_spread_bp"] = _fitted_spread(rows, fit)
    if fit := runner.fits.get("stage1_indices"):
        fitted["exposure_residual_bp"] = fit.residuals.set_index(KEY)["residual"]
        formula = runner.specifications["stage1_indices"].formula
        fitted["exposure_own_residual_bp"] = _own_residuals(panel, formula)
    return fitted.reset_index()


def _fitted_spread(rows: pd.DataFrame, fit: Fit) -> pd.Series:
    """S_RISK, also in quarters without a sovereign spread. A country without any gets the mean effect."""
    explained = rows[fit.params.index] @ fit.params
    unexplained = rows["sovereign_spread_bp"] - explained
    return explained + unexplained.groupby("country").transform("mean").fillna(unexplained.mean())


def _own_residuals(panel: pd.DataFrame, formula: str) -> pd.Series:
    """The residuals of one regression per country, which removes each country's own loadings."""
    residuals = pd.Series(np.nan, pd.MultiIndex.from_frame(panel[KEY]))
    for _, rows in panel.groupby("country"):
        if rows["exposure_change_bp"].count() < MIN_OWN_QUARTERS:
            continue
        try:
            fit = panel_ols(rows, formula, entity="country", time="quarter_end", frequency="quarterly")
        except EconometricsError:
            continue
        if len(fit.residuals) >= MIN_OWN_QUARTERS:
            residuals.update(fit.residuals.set_index(KEY)["residual"])
    return residuals
