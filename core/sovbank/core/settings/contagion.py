"""Settings under `contagion:`."""

from sovbank.core.settings.section import Section


class ContagionSettings(Section):
    pass
