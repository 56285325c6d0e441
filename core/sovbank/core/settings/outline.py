"""Every setting with its default and its documentation, for the starter file and the reference page."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

from sovbank.core.settings.section import Section


@dataclass(frozen=True)
class Entry:
    path: tuple[str, ...]
    default: str | None
    """As YAML; None for a heading."""
    description: str


def outline(section: Section, path: tuple[str, ...] = ()) -> Iterator[Entry]:
    plain = section.model_dump(mode="json")
    for name, field in type(section).model_fields.items():
        value, key = getattr(section, name), (*path, field.alias or name)
        description = " ".join((field.description or "").split())
        if isinstance(value, Section):
            yield Entry(key, None, description)
            yield from outline(value, key)
        else:
            yield Entry(key, json.dumps(plain[name]), description)
