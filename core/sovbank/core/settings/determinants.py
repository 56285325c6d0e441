"""Settings under `determinants:`."""

import datetime as dt
from typing import Literal, Self

from pydantic import Field, model_validator

from sovbank.core.settings.section import Section, Window


class DeterminantsSettings(Section):
    kinds: list[Literal["bank", "insurer"]] = Field(["bank"], min_length=1)
    """The institutions in the panel."""
    cluster_by: Literal["country", "bank"] = "country"
    """The clusters of the paper's specifications. Choose `bank` if all your banks are of one country."""
    bootstrap_draws: int = Field(999, ge=99)
    """Draws of the wild cluster bootstrap."""
    crisis: Window = Window(start=dt.date(2007, 1, 1))
    """Years that end in this window are the crisis. The note of the paper's Table 8 ends it in 2008."""
    min_returns: int = Field(100, ge=2)
    """Daily returns that a year needs for a volatility, of a bank or of a stock index."""
    z_score_years: int = Field(5, ge=2)
    """Years in the deviation of the return on assets."""
    z_score_min_years: int = Field(3, ge=2)
    """Years needed before there is a Z-score."""
    selection_level: float = Field(0.1, gt=0, lt=1)
    """Backward selection removes terms whose p-value is above this."""
    holdout_share: float = Field(0.5, gt=0, lt=1)
    """The share of rows, banks or years that is held out."""

    @model_validator(mode="after")
    def _window_holds_minimum(self) -> Self:
        if self.z_score_min_years > self.z_score_years:
            raise ValueError("z_score_min_years is above z_score_years. Lower it.")
        return self
