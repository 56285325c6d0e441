"""Panel estimators and tests that follow Stata's conventions. See docs/econometrics.md."""

from sovbank.econometrics.errors import EconometricsError
from sovbank.econometrics.fit import Fit

__all__ = ["EconometricsError", "Fit"]
