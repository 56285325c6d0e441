"""Kallestrup, Lando and Murgoci (2012), Financial Sector Linkages. The measures themselves are SQL."""

from sovbank.studies.exposure.first_stages import FIRST_STAGE_COLUMNS, fit_first_stages
from sovbank.studies.exposure.regressions import fit_regressions

__all__ = ["FIRST_STAGE_COLUMNS", "fit_first_stages", "fit_regressions"]
