"""Settings under `quality:`."""

from sovbank.core.settings.section import Section


class QualitySettings(Section):
    pass
