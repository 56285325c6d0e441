"""Workbooks in which text stays text."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.worksheet import Worksheet


class _TextSheet(Worksheet):
    """Left alone, XlsxWriter makes formulas of `=1+1` and `{=1+1}`, and links of addresses."""

    def __init__(self) -> None:
        super().__init__()
        self.add_write_handler(str, Worksheet.write_string)


@contextmanager
def new_workbook(path: Path) -> Iterator[Any]:
    options = {"default_date_format": "yyyy-mm-dd", "nan_inf_to_errors": True}
    with path.open("wb") as file, xlsxwriter.Workbook(file, options) as book:
        book.worksheet_class = _TextSheet
        yield book
