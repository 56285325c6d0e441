"""Panel estimators and tests that follow Stata's conventions. See docs/econometrics.md."""

from sovbank.econometrics.comparison import backward_selection, nested_f_test, variance_inflation, vuong_test
from sovbank.econometrics.errors import EconometricsError
from sovbank.econometrics.fit import Fit
from sovbank.econometrics.gmm import dynamic_gmm
from sovbank.econometrics.hypotheses import Outcome, wald_test
from sovbank.econometrics.linear_model import LinearFit
from sovbank.econometrics.ols import panel_ols

__all__ = [
    "EconometricsError",
    "Fit",
    "LinearFit",
    "Outcome",
    "backward_selection",
    "dynamic_gmm",
    "nested_f_test",
    "panel_ols",
    "variance_inflation",
    "vuong_test",
    "wald_test",
]
