"""Settings under `spillover:`."""

from sovbank.core.settings.section import Section


class SpilloverSettings(Section):
    pass
