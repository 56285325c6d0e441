"""An expectation as a suite declares it. Declaring one does not import Great Expectations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from duckdb import DuckDBPyRelation

# Bounds must be numbers that JSON can hold. An open side still has to refuse infinity.
_FINITE = 1e300


@dataclass(frozen=True)
class Expectation:
    type: str
    """Its name in Great Expectations: one of `core.settings.quality.EXPECTATION_ARGUMENTS`."""
    arguments: Mapping[str, Any]
    description: str
    """What holds when the data is sound, as a sentence."""
    fix: str
    """What the user can do when it does not."""
    rows: DuckDBPyRelation | None = None
    """What to test, if not the gated table: a summary of it, say."""
    where: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    """Test only the rows that have one of these values in each of these columns."""
    blocks: bool = True

    @property
    def columns(self) -> list[str]:
        named = [
            self.arguments[name] for name in ("column", "column_A", "column_B") if name in self.arguments
        ]
        return list(dict.fromkeys([*named, *self.arguments.get("column_list", [])]))


def between(
    column: str,
    low: float | None,
    high: float | None,
    description: str,
    fix: str,
    *,
    strict: bool = False,
    rows: DuckDBPyRelation | None = None,
) -> Expectation:
    """Values are finite and within the bounds, which `strict` excludes. Nulls pass; NaN does not."""
    arguments = {
        "column": column,
        "min_value": -_FINITE if low is None else low,
        "max_value": _FINITE if high is None else high,
        "strict_min": strict,
        "strict_max": strict,
    }
    return Expectation("expect_column_values_to_be_between", arguments, description, fix, rows)


def not_null(column: str, fix: str) -> Expectation:
    return Expectation(
        "expect_column_values_to_not_be_null", {"column": column}, f"Every row has its {column}.", fix
    )


def one_of(column: str, values: Sequence[str], fix: str) -> Expectation:
    return Expectation(
        "expect_column_values_to_be_in_set",
        {"column": column, "value_set": list(values)},
        f"The {column} is one of: {', '.join(values)}.",
        fix,
    )


def unique(
    columns: Sequence[str], description: str, fix: str, *, rows: DuckDBPyRelation | None = None
) -> Expectation:
    """No two rows share these columns. Nulls count as equal."""
    if len(columns) == 1:
        return Expectation(
            "expect_column_values_to_be_unique", {"column": columns[0]}, description, fix, rows
        )
    return Expectation(
        "expect_compound_columns_to_be_unique", {"column_list": list(columns)}, description, fix, rows
    )
