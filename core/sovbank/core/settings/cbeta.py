"""Settings under `cbeta:`."""

from sovbank.core.settings.section import Section


class CbetaSettings(Section):
    pass
