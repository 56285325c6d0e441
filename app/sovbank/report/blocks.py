"""What a page is made of. Every text in here is plain: the templates escape it. An empty block is false."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from sovbank.report.source import Source


class Cell(NamedTuple):
    text: str = ""
    order: float | str | None = None
    """What the column is sorted by, if not the text."""
    link: str = ""
    detail: str = ""
    """A second, quieter line."""
    style: str = ""
    bar: float | None = None
    """The length of a bar beside the text, from 0 to 1."""


@dataclass(frozen=True)
class Table:
    title: str
    header: list[Cell]
    rows: list[list[Cell]]
    note: str = ""
    is_half: bool = False
    is_searchable: bool = False

    def __bool__(self) -> bool:
        return bool(self.rows)


@dataclass(frozen=True)
class Journal:
    """Regressions side by side."""

    header: list[Cell]
    body: list[list[Cell]]
    foot: list[list[Cell]]
    notes: list[str]


@dataclass(frozen=True)
class Chart:
    title: str
    traces: list[dict[str, Any]]
    layout: dict[str, Any]
    note: str = ""
    is_half: bool = False
    height: int = 340

    def __bool__(self) -> bool:
        return bool(self.traces)


@dataclass(frozen=True)
class Notes:
    title: str
    lines: Sequence[str]
    style: Literal["plain", "caution"] = "plain"

    def __bool__(self) -> bool:
        return bool(self.lines)


@dataclass(frozen=True)
class Facts:
    """Tiles of a label, and of a cell with the figure."""

    tiles: list[tuple[str, Cell]]

    def __bool__(self) -> bool:
        return any(cell.text for _, cell in self.tiles)


@dataclass(frozen=True)
class Fold:
    """Blocks that open on a click."""

    title: str
    blocks: Sequence["Block"]
    is_open: bool = False

    def __bool__(self) -> bool:
        return any(self.blocks)


@dataclass(frozen=True)
class Choice:
    """A menu. Each option's blocks go into a script file, which the browser loads when it is chosen."""

    label: str
    options: dict[str, str]
    """Labels by key. The first is shown at the start."""
    panels: Iterable[Iterable["Block"]]
    """In the order of the options, and read once."""
    is_in_address: bool = False
    """Whether links choose an option, by the part of the address after #."""

    def __bool__(self) -> bool:
        return bool(self.options)


Block = Table | Journal | Chart | Notes | Facts | Fold | Choice
Section = Callable[[Source], Iterable[Block]]


@dataclass(frozen=True)
class Page:
    name: str
    menu: str
    """The entry of the menu that it stands under."""
    title: str
    lead: str
    sections: dict[str, Section]
    """By heading; the empty one has none. A section without blocks is left out."""
    paper: str = ""
