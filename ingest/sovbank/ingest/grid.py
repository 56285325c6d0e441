"""Rows of cells from Python into a temporary table, a batch at a time."""

from collections.abc import Iterable
from itertools import islice, zip_longest

from sovbank.ingest.sheets import MAX_COLUMNS, Sheet

_BATCH_ROWS = 20_000


def store_cells(sheet: Sheet, rows: Iterable[list[str]]) -> tuple[str, int]:
    """The table's name and width. Its columns are those of `Sheet.rows`, and it has no blank row."""
    import pyarrow as pa

    connection = sheet.connection
    table, width = sheet.reading.store("select 0::bigint as source_row limit 0"), 0
    numbered = ((number, row) for number, row in enumerate(rows, 1) if any(row))
    while batch := list(islice(numbered, _BATCH_ROWS)):
        number, longest = max(batch, key=lambda entry: len(entry[1]))
        if len(longest) > MAX_COLUMNS:
            raise sheet.error(f"there are more than {MAX_COLUMNS:,} columns. Split the file.", number)
        if len(longest) > width:
            added = ", ".join(f"null::varchar as c{index}" for index in range(width, len(longest)))
            narrow, table = table, sheet.reading.store(f"select *, {added} from {table}")
            connection.execute(f"drop table {narrow}")
            width = len(longest)
        columns = {"source_row": pa.array([number for number, _ in batch])}
        for index, cells in enumerate(zip_longest(*(row for _, row in batch))):
            columns[f"c{index}"] = pa.array([cell or None for cell in cells], pa.string())
        connection.register("ingest_batch", pa.table(columns))
        connection.execute(f"insert into {table} by name from ingest_batch")
        connection.unregister("ingest_batch")
    return table, width
