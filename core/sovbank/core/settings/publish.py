"""Settings under `publish:`."""

from sovbank.core.settings.section import Section


class PublishSettings(Section):
    pass
