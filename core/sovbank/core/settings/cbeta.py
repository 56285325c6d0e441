"""Settings under `cbeta:`."""

from typing import Literal, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, field_validator, model_validator

from sovbank.core.settings.common import Recovery
from sovbank.core.settings.section import Section, Window


class IntensityBounds(Section):
    a: tuple[float, float] = (-0.1, 0.5)
    """Lowest and highest drift: a bank's a and a sovereign's e."""
    b: tuple[float, float] = (-2.0, 2.0)
    """Lowest and highest speed of mean reversion: a bank's b and a sovereign's f."""
    c: tuple[NonNegativeFloat, NonNegativeFloat] = (0.0, 2.0)
    """Lowest and highest volatility: a bank's c and a sovereign's g."""
    c_beta: tuple[NonNegativeFloat, NonNegativeFloat] = (0.0, 10.0)
    """Lowest and highest c-Beta."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for name, (low, high) in self:
            if low > high:
                raise ValueError(f"{name} runs from {low:g} down to {high:g}. Put the lower bound first.")
        return self


class CbetaSettings(Section):
    sample: Window = Window()
    """The weeks that this study covers, by their Fridays. The paper's are 2008-08-08 to 2014-09-26."""
    kinds: list[Literal["bank", "insurer"]] = Field(["bank"], min_length=1)
    """The institutions that get a c-Beta."""
    tenors_years: list[PositiveFloat] = [3.0, 5.0, 7.0]
    """The tenors to fit. An entity that lacks one of them is fitted on all that it has, if three or more."""
    min_weeks: int = Field(26, ge=8)
    """Weeks that a tenor needs to count, and weeks with three tenors that an entity needs to be fitted."""
    discounting: Literal["benchmark_tenor", "own_tenor"] = "benchmark_tenor"
    """Which point of the risk-free curve is a contract's flat rate: the 5-year one, or its own tenor's."""
    sovereign_recovery: Recovery = 0.5
    """Recovery rate of sovereigns. Banks take theirs from `contracts`."""
    bounds: IntensityBounds = IntensityBounds()
    """The box in which parameters are searched."""
    profile_betas: list[NonNegativeFloat] = Field(
        [0.0, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0], min_length=2
    )
    """The values at which c-Beta is held for the profile. They serve as further starts too."""
    profile_tolerance: PositiveFloat = 0.05
    """`c_beta_low` to `c_beta_high` spans the fits whose RMSE is at most this share above the best."""
    high_risk_spread_bp: PositiveFloat = 200.0
    """A country is of high risk if its sovereign's spread closes a week above this."""

    @field_validator("tenors_years")
    @classmethod
    def _three_or_more(cls, given: list[float]) -> list[float]:
        if len(set(given)) < 3:
            raise ValueError("three or more different tenors are needed to tell the parameters apart.")
        return sorted(set(given))
