"""Plotly figures as plain JSON. Users' text enters a figure only here, where it is escaped."""

import datetime as dt
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import cycle, pairwise
from statistics import median
from typing import Any

from sovbank.report.blocks import Chart
from sovbank.report.source import Row

Trace = dict[str, Any]

BANK, SOVEREIGN, SECOND, PAPER = "#1f4e79", "#d0862f", "#2a9189", "#8a5a9e"
WIDER, TIGHTER, LIGHT, GREY, INK = "#b5452f", "#2a7f6f", "#8fb3d4", "#98a2ad", "#1d2733"
PALETTE = [BANK, SOVEREIGN, SECOND, WIDER, LIGHT, PAPER, "#8c9a3c", "#7a5c45", "#d98ca6", GREY]
MODELS = {
    "creditgrades_exact": ("CreditGrades, exact", SECOND),
    "creditgrades_adjusted": ("CreditGrades, adjusted", GREY),
    "zhou": ("Zhou", WIDER),
}

# Plotly reads tags and entities in every label, and %{…} in some.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "%": "&#37;"})
_LABEL_LENGTH = 42
_FEW_POINTS = 30
_TOWERING = 4
_WEEK = dt.timedelta(weeks=1)


def plain(text: str) -> str:
    return " ".join(text.split()).translate(_ENTITIES)


def _categories(labels: Iterable[str]) -> list[str]:
    """Shortened, and kept apart by invisible spaces, since Plotly merges equal ones."""
    distinct: dict[str, None] = {}
    for label in labels:
        text = plain(label if len(label) <= _LABEL_LENGTH else f"{label[: _LABEL_LENGTH - 1]}…")
        while text in distinct:
            text += "\u200b"
        distinct[text] = None
    return list(distinct)


def _values(values: Iterable[Any]) -> list[Any]:
    return [_compact(value) for value in values]


def _compact(value: Any) -> Any:
    if isinstance(value, float):
        return float(f"{value:.6g}") if math.isfinite(value) else None
    return value.isoformat() if isinstance(value, dt.date) else value


def _series(rows: Sequence[Row], x: str, y: str) -> Trace:
    """Coordinates, broken where dates are missing so that no line bridges a gap. Empty without a value."""
    known = {getattr(row, x): value for row in rows if (value := getattr(row, y)) is not None}
    if not known:
        return {}
    places = sorted(known)
    first, steps = places[0], [later - earlier for earlier, later in pairwise(places)]
    mode = "lines+markers" if len(places) < _FEW_POINTS else "lines"
    if steps and isinstance(first, dt.date):
        if median(steps) == _WEEK and not any(step % _WEEK for step in steps):
            # Weekly series are most of the report's bytes, and need no dates.
            weeks = (known.get(first + n * _WEEK) for n in range((places[-1] - first) // _WEEK + 1))
            return {
                "x0": first.isoformat(),
                "dx": _WEEK.total_seconds() * 1000,
                "y": _values(weeks),
                "mode": mode,
            }
        longest = max(1.5 * median(steps), 2 * _WEEK)
        places += [place + step / 2 for place, step in zip(places, steps, strict=False) if step > longest]
        places.sort()
    return {"x": _values(places), "y": _values(map(known.get, places)), "mode": mode}


def line(name: str, rows: Sequence[Row], x: str, y: str, colour: str, **style: Any) -> Trace:
    """`style` holds Plotly's attributes of a line, such as `dash`."""
    series = _series(rows, x, y)
    look = {"line": {"color": colour, "width": 1.7} | style, "marker": {"size": 4}}
    return series and series | look | {"name": plain(name)}


def lines(groups: dict[str, list[Row]], x: str, y: str) -> list[Trace]:
    """A line for each name, in the colour of its place."""
    styles = cycle([(colour, dash) for dash in ("solid", "dot", "dash") for colour in PALETTE])
    return [
        line(name, rows, x, y, colour, dash=dash, width=1.4)
        for (name, rows), (colour, dash) in zip(groups.items(), styles, strict=False)
    ]


def area(name: str, rows: Sequence[Row], x: str, y: str, colour: str) -> Trace:
    """Stacked on the areas before it."""
    trace = line(name, rows, x, y, colour, width=0)
    return trace and trace | {"stackgroup": "all", "fillcolor": colour, "mode": "lines"}


def band(name: str, rows: Sequence[Row], x: str, low: str, high: str) -> list[Trace]:
    lower, upper = (line(name, rows, x, y, LIGHT, width=0) for y in (low, high))
    shade = {"fill": "tonexty", "fillcolor": "rgba(143, 179, 212, 0.4)", "mode": "lines"}
    return [lower | {"showlegend": False, "mode": "lines"}, upper | shade] if lower and upper else []


def columns(name: str, rows: Sequence[Row], x: str, y: str, colour: str, pale: str = "") -> Trace:
    """Upright bars. Those whose row has the column `pale` set are faint."""
    known = [row for row in rows if getattr(row, y) is not None]
    opacity = [0.3 if pale and getattr(row, pale) else 1 for row in known]
    trace = {"type": "bar", "name": plain(name), "marker": {"color": colour, "opacity": opacity}}
    return trace | _coordinates(known, x, y) if known else {}


def points(name: str, rows: Sequence[Row], x: str, y: str, colour: str, labels: Sequence[str]) -> Trace:
    marker = {"color": colour, "size": 8 if len(rows) < 100 else 5, "opacity": 0.7}
    hover = "%{hovertext}<br>x: %{x}<br>y: %{y}<extra></extra>"
    look = {"mode": "markers", "marker": marker, "hovertext": [*map(plain, labels)], "hovertemplate": hover}
    return {"name": plain(name)} | look | _coordinates(rows, x, y) if rows else {}


def _coordinates(rows: Sequence[Row], x: str, y: str) -> Trace:
    return {"x": _values(getattr(row, x) for row in rows), "y": _values(getattr(row, y) for row in rows)}


def diagonal(name: str, values: Sequence[float]) -> Trace:
    """The line on which both axes are equal, across the values."""
    ends = _values([min(values, default=None), max(values, default=None)])
    look = {"mode": "lines", "line": {"color": GREY, "width": 1, "dash": "dash"}, "hoverinfo": "skip"}
    return {"name": name, "x": ends, "y": ends} | look if values else {}


def level(value: float, name: str) -> Trace:
    """A shape: a named, dashed line across the figure."""
    ends = {"xref": "paper", "x0": 0, "x1": 1, "y0": value, "y1": value}
    look = {"line": {"color": INK, "width": 1, "dash": "dash"}, "showlegend": True, "name": plain(name)}
    return {"type": "line"} | ends | look


def _axis(title: str, **options: Any) -> dict[str, Any]:
    return {"title": {"text": plain(title)}} | options


def history(
    title: str,
    unit: str,
    traces: Iterable[Trace],
    note: str = "",
    *,
    is_half: bool = False,
    decimals: int = 0,
    shapes: Sequence[Trace] = (),
) -> Chart:
    """A figure over time."""
    drawn = [trace for trace in traces if trace]
    layout = {
        "xaxis": {"type": "date", "hoverformat": "%-d %b %Y", "showgrid": False},
        "yaxis": _axis(unit, hoverformat=f",.{decimals}f", rangemode="tozero"),
        "hovermode": "x unified" if len(drawn) <= len(PALETTE) else "closest",
        "shapes": list(shapes),
    }
    return Chart(title, drawn, layout, note, is_half)


def capped(chart: Chart) -> Chart:
    """Cut the axis where one line would flatten all the others, and say so."""
    peaks = sorted(max(value or 0 for value in trace["y"]) for trace in chart.traces)
    if len(peaks) < 3 or not 0 < _TOWERING * peaks[-2] < peaks[-1]:
        return chart
    layout = chart.layout | {"yaxis": chart.layout["yaxis"] | {"range": [0, 1.5 * peaks[-2]]}}
    note = f"{chart.note} One line runs off the scale, to {peaks[-1]:,.0f}; a double click shows it."
    return replace(chart, layout=layout, note=note)


def plane(
    title: str, x_unit: str, y_unit: str, traces: Iterable[Trace], note: str = "", *, is_log: bool = False
) -> Chart:
    """A figure of one quantity against another."""
    logarithmic = {"type": "log", "dtick": "D2", "minorloglabels": "complete"}
    scale = {"hoverformat": ",.4~r"} | (logarithmic if is_log else {"rangemode": "tozero"})
    layout = {"xaxis": _axis(x_unit, **scale), "yaxis": _axis(y_unit, **scale)}
    drawn = [trace for trace in traces if trace]
    return Chart(title, drawn, layout | {"showlegend": len(drawn) > 1}, note, True, 380)


def bars(name: str, values: Sequence[float | None], colour: str | list[str]) -> Trace:
    """For `ranking`: a bar for each of its labels."""
    return _across(name, values, {"type": "bar", "orientation": "h", "marker": {"color": colour}})


def marks(
    name: str, values: Sequence[float | None], colour: str, symbol: str = "circle", *, is_hollow: bool = False
) -> Trace:
    """For `ranking`: a mark for each of its labels."""
    marker = {"color": "white" if is_hollow else colour, "symbol": symbol, "size": 8}
    marker["line"] = {"color": colour, "width": 1.5}
    return _across(name, values, {"mode": "markers", "marker": marker, "cliponaxis": False})


def ranges(name: str, ends: Sequence[tuple[Any, Any]], colour: str, unit: float | dt.timedelta = 1) -> Trace:
    """For `ranking`: a thin bar between two values. Dates need the `unit` of a length."""
    lengths = [None if None in pair else (pair[1] - pair[0]) / unit for pair in ends]
    trace = bars(name, lengths, colour)
    return trace and trace | {"base": _values(low for low, _ in ends), "width": 0.3, "hoverinfo": "skip"}


def _across(name: str, values: Sequence[float | None], look: Trace) -> Trace:
    is_empty = all(value is None for value in values)
    return {} if is_empty else {"name": plain(name), "x": _values(values)} | look


def ranking(
    title: str,
    unit: str,
    labels: Sequence[str],
    traces: Iterable[Trace],
    note: str = "",
    *,
    is_half: bool = False,
    decimals: int = 0,
) -> Chart:
    """A row for each label, the first at the top."""
    names = _categories(labels)
    drawn = [trace | {"y": names} for trace in traces if trace]
    layout = {
        "xaxis": _axis(unit, hoverformat=f",.{decimals}f", rangemode="tozero", zerolinecolor=GREY),
        "yaxis": _category_axis(names, range=[len(names) - 0.4, -0.6], dtick=1),
        "hovermode": "y unified",
        "showlegend": len(drawn) > 1,
    }
    height = max(90 + (23 if len(names) < 30 else 16) * len(names), 150) + 40 * (len(drawn) > 1)
    return Chart(title, drawn, layout, note, is_half, height)


def _category_axis(names: list[str], **options: Any) -> dict[str, Any]:
    return {"type": "category", "categoryarray": names, "showgrid": False, "fixedrange": True} | options


def heat_map(
    title: str,
    unit: str,
    axes: tuple[str, str],
    labels: tuple[Sequence[str], Sequence[str]],
    cells: Sequence[Sequence[float | None]],
    note: str = "",
) -> Chart:
    """`axes` and `labels` are those of the rows, then of the columns. A missing cell is blank."""
    down, across = map(_categories, labels)
    known = [cell for row in cells for cell in row if cell is not None]
    low, high = min([0, *known]), max([0, *known])
    scale = [[0, "#f1f5f9"], [0.4, LIGHT], [1, BANK]]
    if low < 0:
        low, high = -max(-low, high), max(-low, high)
        scale = [[0, WIDER], [0.5, "#f1f5f9"], [0.7, LIGHT], [1, BANK]]
    trace = {
        **{"type": "heatmap", "x": across, "y": down, "z": [_values(row) for row in cells]},
        **{"colorscale": scale, "zmin": low, "zmax": high, "xgap": 1, "ygap": 1, "hoverongaps": False},
        "colorbar": {"title": {"text": plain(unit), "side": "right"}, "thickness": 10, "outlinewidth": 0},
        "hovertemplate": f"%{{y}}<br>%{{x}}<br>{plain(unit)}: %{{z:.3~r}}<extra></extra>",
    }
    size = {"tickfont": {"size": 10 if len(down) > 30 else 12}}
    layout = {
        "xaxis": _axis(axes[1], **_category_axis(across, tickangle=-60, **size)),
        "yaxis": _axis(axes[0], **_category_axis(down, autorange="reversed", **size)),
        "showlegend": False,
    }
    height = 190 + len(down) * (13 if len(down) > 30 else 22)
    return Chart(title, [trace] if known else [], layout, note, False, height)
