"""The gate's failures, which read the same under a plain `dbt run` as under `sovbank build`."""

from sovbank.core.errors import DataError, UsageError

# dbt-duckdb formats whatever a Python model raises, with the frames that it finds in `__traceback__`.


class GateError(DataError):
    """A table fails an expectation that blocks."""

    __traceback__ = None


class ExpectationError(UsageError):
    """A user's expectation does not fit its table."""

    __traceback__ = None
