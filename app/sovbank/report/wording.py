"""Numbers, dates and names as the pages write them."""

import datetime as dt
import math

_UNITS = {"pct": "%", "bp": "bp"}
_WORDS = {"roe": "return on equity", "gdp": "GDP", "z": "Z", "vol": "volatility", "cds": "CDS"}


def number(value: float | None, decimals: int = 0, signed: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return ""
    sign = "+" if signed and round(value, decimals) else ""
    return f"{value:{sign}z,.{decimals}f}".replace("-", "−")


def percent(share: float | None, decimals: int = 0) -> str:
    return "" if share is None else f"{number(100 * share, decimals)}%"


def as_printed(value: float | None) -> str:
    """A published figure, with no digit added."""
    return "" if value is None else f"{value:,.10g}".replace("-", "−")


def day(date: dt.date | None) -> str:
    return "" if date is None else f"{date.day} {date:%b %Y}"


def in_words(identifier: str) -> str:
    """`roe_pct` as `Return on equity, %`."""
    *words, last = identifier.split("_")
    unit = _UNITS.get(last)
    text = " ".join(_WORDS.get(word, word) for word in (words if unit else [*words, last]))
    return text[:1].upper() + text[1:] + (f", {unit}" if unit else "")


def cut(shown: int, total: int, rule: str) -> str:
    """The sentence, with a leading space, that owns up to a shortened figure; empty if all is shown."""
    return f" Of {total:,}, the {shown:,} {rule} are shown." if total > shown else ""
