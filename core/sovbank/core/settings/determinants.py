"""Settings under `determinants:`."""

from sovbank.core.settings.section import Section


class DeterminantsSettings(Section):
    pass
