"""Fits declared specifications, and shapes what came of them for the `results` tables."""

from sovbank.studies.runner.parts import regression_parts
from sovbank.studies.runner.runner import Runner

__all__ = ["Runner", "regression_parts"]
