"""Settings under `exposure:`."""

from sovbank.core.settings.section import Section


class ExposureSettings(Section):
    pass
