"""What can go wrong in a regression, by whose turn it is to act."""

from collections.abc import Iterable
from difflib import get_close_matches


class EconometricsError(ValueError):
    """Base class: a request that cannot be estimated as it stands."""


class FormulaError(EconometricsError):
    """A formula, a filter or an option is malformed."""


class UnknownColumnError(FormulaError):
    """The request names a column that the data does not have."""

    def __init__(self, column: str, known: Iterable[str]) -> None:
        self.column = column
        self.known = [str(name) for name in known]
        super().__init__(f"The panel has no column '{column}'. {suggest(column, self.known)}")

    def __reduce__(self) -> tuple[type, tuple[str, list[str]]]:
        return type(self), (self.column, self.known)


class PanelError(EconometricsError):
    """The entity and time columns do not identify the rows."""


class EmptySampleError(EconometricsError):
    """No row is left to estimate on."""


class EstimationError(EconometricsError):
    """The sample cannot identify the model, or the optimiser failed."""


class ThinSampleError(EstimationError):
    """There are rows, but too few for the model."""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or else lists them."""
    by_lower = {option.lower(): option for option in known}
    if close := get_close_matches(name.lower(), by_lower, n=1):
        return f"Did you mean '{by_lower[close[0]]}'?"
    names = sorted(by_lower.values())
    return f"Choose from: {', '.join(names[:40])}{', ...' if len(names) > 40 else ''}."
