"""Expand `for_each` and fill in placeholders."""

import datetime as dt
import re
from collections.abc import Mapping
from itertools import product
from typing import Any

from pydantic import BaseModel, ValidationError

from sovbank.core.errors import UsageError, did_you_mean
from sovbank.core.settings import Settings
from sovbank.core.settings.section import Window
from sovbank.core.settings.specifications import Specification

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")
_OPEN_ENDS = {"start": dt.date.min, "end": dt.date.max}


def expand(spec: Specification, settings: Settings) -> list[Specification]:
    """One specification for each combination of `for_each`, with no placeholder left."""
    choices = {variable: _choices(given, settings) for variable, given in spec.for_each.items()}
    template = spec.model_dump(exclude={"for_each"})
    variants = [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
    try:
        return [Specification.model_validate(_fill(template, variant, settings)) for variant in variants]
    except ValidationError as error:
        problem = error.errors()[0]
        place = "".join(f"{step}: " for step in problem["loc"])
        raise UsageError(f"With its placeholders filled in, {place}{problem['msg']}") from None


def _choices(given: str | list[Any], settings: Settings) -> list[Any]:
    if isinstance(given, list):
        return given
    whole = _PLACEHOLDER.fullmatch(given)
    values = _look_up(whole[1], settings) if whole else None
    if not isinstance(values, list | tuple):
        raise UsageError(f"for_each takes a list, or a setting that is one, not '{given}'.")
    return [f"{value:g}" if isinstance(value, float) else str(value) for value in values]


def _fill(template: Any, variant: Mapping[str, Any], settings: Settings) -> Any:
    if isinstance(template, dict):
        return {
            _fill(key, variant, settings): _fill(value, variant, settings) for key, value in template.items()
        }
    if isinstance(template, list):
        items = [_fill(item, variant, settings) for item in template]
        return [each for item in items for each in (item if isinstance(item, list) else [item]) if each]
    if not isinstance(template, str):
        return template

    def value_of(path: str) -> Any:
        if path.split(".")[0] not in variant:
            return _literal(_look_up(path, settings, others=list(variant)))
        # A variant's text may itself use settings.
        return _fill(_look_up(path, variant), {}, settings)

    def text_of(found: re.Match[str]) -> str:
        value = value_of(found[1])
        if isinstance(value, dict):
            raise UsageError(
                f"{found[0]} has several parts. Name one, as in {{{found[1]}.{next(iter(value), 'x')}}}."
            )
        return " + ".join(value) if isinstance(value, list) else value or ""

    # On its own, a placeholder may stand for a list or for nothing.
    whole = _PLACEHOLDER.fullmatch(template)
    if whole and not isinstance(value := value_of(whole[1]), dict):
        return value
    return _PLACEHOLDER.sub(text_of, template)


def _look_up(path: str, root: Any, others: list[str] | None = None) -> Any:
    value = root
    for key in path.split("."):
        known = dict(value) if isinstance(value, BaseModel | Mapping) else {}
        if key not in known:
            hint = did_you_mean(key, [*known, *(others or [])])
            raise UsageError(f"{{{path}}} is neither a variable of for_each nor a setting.{hint}")
        value = (
            (known[key] or _OPEN_ENDS[key]) if isinstance(value, Window) and key in _OPEN_ENDS else known[key]
        )
    return value


def _literal(value: Any) -> str:
    """A setting in the formula language. A window is the two ends of a `between`."""
    if isinstance(value, Window):
        return f"'{value.start or dt.date.min}' and '{value.end or dt.date.max}'"
    if isinstance(value, list | tuple):
        return f"({', '.join(_literal(item) for item in value)})"
    if isinstance(value, str | dt.date):
        return f'"{value}"' if "'" in str(value) else f"'{value}'"
    if isinstance(value, int | float):
        return str(value).lower()
    raise UsageError("A placeholder must name a setting that is a number, a date, text, a list or a window.")
