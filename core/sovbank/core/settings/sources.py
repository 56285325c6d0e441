"""Entries under `sources:`, which say how a file becomes raw rows."""

from sovbank.core.settings.section import Section


class Source(Section):
    pass


class IngestSettings(Section):
    pass
