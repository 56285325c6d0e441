"""Settings under `structural:`."""

from typing import Literal, Self

from pydantic import Field, model_validator

from sovbank.core.settings.section import Section


class CreditGradesSettings(Section):
    barrier_mean: float = Field(0.5, gt=0, le=1)
    """The mean of the default barrier, as a share of debt."""
    barrier_std: float = Field(0.3, gt=0, le=1)
    """The deviation of the barrier's log."""


class ZhouSettings(Section):
    steps: int = Field(1000, ge=1, le=100_000)
    """The dates over a contract's life on which default is checked."""
    loss: Literal["as_printed", "writedown"] = "as_printed"
    """The loss at default: the paper's (1 − R)·exp(x), or 1 − R·exp(x), which grows as the jump deepens."""
    min_returns: int = Field(250, ge=30)
    """Daily returns that an institution needs for its jump parameters."""


class MertonSettings(Section):
    volatility_window: int = Field(63, ge=2)
    """Daily returns in the equity volatility behind the distance to default; a quarter's by default."""
    volatility_min_returns: int = Field(40, ge=2)
    """Returns needed before there is such a volatility."""
    drift: float | None = Field(None, ge=-1, le=1)
    """The assets' expected yearly return, as a decimal. By default the risk-free rate."""

    @model_validator(mode="after")
    def _window_holds_minimum(self) -> Self:
        if self.volatility_min_returns > self.volatility_window:
            raise ValueError("volatility_min_returns is above volatility_window. Lower it.")
        return self


class StructuralSettings(Section):
    creditgrades: CreditGradesSettings = CreditGradesSettings()
    zhou: ZhouSettings = ZhouSettings()
    merton: MertonSettings = MertonSettings()
