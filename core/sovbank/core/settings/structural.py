"""Settings under `structural:`."""

from sovbank.core.settings.section import Section


class StructuralSettings(Section):
    pass
