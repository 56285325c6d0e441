"""Frames as typed Arrow tables for dbt Python models, so that an empty result keeps its columns."""

from collections.abc import Mapping

import pandas as pd
import pyarrow as pa

_ARROW_TYPES = {
    "varchar": pa.string(),
    "double": pa.float64(),
    "integer": pa.int32(),
    "bigint": pa.int64(),
    "boolean": pa.bool_(),
    "date": pa.date32(),
    "timestamp": pa.timestamp("us"),
}


def conform(frame: pd.DataFrame | None, columns: Mapping[str, str]) -> pa.Table:
    """The named columns of a frame, as the given DuckDB types. NaN becomes null, and None no rows."""
    schema = pa.schema({name: _ARROW_TYPES[kind] for name, kind in columns.items()})
    if frame is None or frame.empty:
        return schema.empty_table()
    arrays = [pa.array(frame[name], from_pandas=True) for name in columns]
    # A column that holds only nulls arrives with whatever type pandas guessed for it.
    typed = [
        pa.nulls(len(array), kind) if array.null_count == len(array) else array.cast(kind)
        for array, kind in zip(arrays, schema.types, strict=True)
    ]
    return pa.table(typed, schema=schema)


def stack(parts: Mapping[str, pa.Table]) -> pa.Table:
    """Several tables as one, told apart by a `part` column, for SQL models to split again."""
    labelled = [table.add_column(0, "part", pa.repeat(name, len(table))) for name, table in parts.items()]
    return pa.concat_tables(labelled, promote_options="default")
