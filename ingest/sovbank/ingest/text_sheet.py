"""CSV and its like. Large regular files go to DuckDB's parser, all others through Python's."""

import csv
import glob
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from pathlib import Path

from sovbank.core.warehouse import quote_text
from sovbank.ingest import decoding
from sovbank.ingest.grid import store_cells
from sovbank.ingest.reading import Reading
from sovbank.ingest.sheets import HEAD_ROWS, Sheet

FAST_FROM_BYTES = 1 << 20
_SCAN_BYTES = 1 << 22
_WEB_PAGE = re.compile(r"\s*<(!doctype|html|\?xml|table)", re.IGNORECASE)

csv.field_size_limit(decoding.MAX_LINE_CHARACTERS)


class TextSheet(Sheet):
    separator: str

    def __init__(self, reading: Reading, name: str | None, path: Path) -> None:
        super().__init__(reading, name)
        self._path = path
        self._encoding = decoding.detect_encoding(self, path)
        self._first_lines = list(islice(decoding.lines(self, path, self._encoding), HEAD_ROWS))
        if _WEB_PAGE.match("".join(self._first_lines[:5])):
            raise self.error("this is HTML or XML, not a table. Export it as CSV or xlsx.")
        self.separator = self.source.separator or decoding.detect_separator(self._first_lines)
        numbered = list(islice(self._records(), HEAD_ROWS))
        self._lines_through = [0, *(line for line, _ in numbered)]
        self._first_rows = [cells for _, cells in numbered]

    def first_rows(self) -> list[list[str]]:
        return self._first_rows

    @property
    def width(self) -> int:
        return super().width if self._is_regular else self._parsed[1]

    def rows(self, after: int = 0) -> str:
        if self._is_read_by_duckdb(after):
            return f"select {after} + row_number() over () as source_row, * from {self._scan(after)}"
        return f"select * from {self._parsed[0]} where source_row > {after}"

    def stored_rows(self, after: int, columns: Sequence[int]) -> str:
        if not self._is_read_by_duckdb(after):
            return self.rows(after)
        # row_number() would parse on one core. A stored table keeps the order, and numbers its rows itself.
        cells = ", ".join(f"c{index}" for index in columns)
        table = self.reading.store(f"select {cells} from {self._scan(after)}")
        return f"select {after + 1} + rowid as source_row, * from {table}"

    def _records(self) -> Iterator[tuple[int, list[str]]]:
        """Each row, after the number of its last line."""
        text = decoding.lines(self, self._path, self._encoding)
        pads = self.separator != " "
        records = csv.reader(text, delimiter=self.separator, skipinitialspace=pads, strict=True)
        number = 0
        try:
            for number, cells in enumerate(records, 1):  # noqa: B007
                yield records.line_num, [cell.strip() for cell in cells]
        except csv.Error:
            raise self.error(
                "a double quote opens here and does not close at the end of a cell. "
                "The file may be cut short or damaged: export it again.",
                number + 1,
            ) from None

    @cached_property
    def _parsed(self) -> tuple[str, int]:
        return store_cells(self, (cells for _, cells in self._records()))

    def _is_read_by_duckdb(self, after: int) -> bool:
        width = super().width
        return (
            self._is_regular
            and after < len(self._first_rows)
            and all(len(row) == width for row in self._first_rows[after:])
        )

    @cached_property
    def _is_regular(self) -> bool:
        """Whether DuckDB would read and number the rows as Python does, or else fail loudly."""
        start = "".join(self._first_lines)
        return (
            not self.reading.careful
            and self._encoding.startswith("utf-8")
            and self._path.stat().st_size >= FAST_FROM_BYTES
            and f'{self.separator} "' not in start
            and not self._has_blank_line(start)
        )

    def _has_blank_line(self, start: str) -> bool:
        """DuckDB passes over blank lines without counting them. Those of the head and the end do no harm."""
        blank = b"\n\r" if "\r\n" in start else b"\r\r" if "\r" in start else b"\n\n"
        with self._path.open("rb") as file:
            file.seek(max(0, len(start) - 4))
            last = b""
            while chunk := file.read(_SCAN_BYTES):
                content = chunk if file.peek(1) else chunk.rstrip(b"\r\n")
                if blank in content or last + content[:1] == blank or b"\0" in content:
                    return True
                last = content[-1:]
        return False

    def _scan(self, after: int) -> str:
        columns = ", ".join(f"c{index}: 'varchar'" for index in range(self.width))
        return (
            f"read_csv({quote_text(glob.escape(str(self._path)))}, auto_detect = false, header = false, "
            f"skip = {self._lines_through[after]}, delim = {quote_text(self.separator)}, "
            f"quote = '\"', escape = '\"', compression = 'none', hive_partitioning = false, "
            f"columns = {{{columns}}})"
        )
