"""A declared regression, as studies and users write it."""

from sovbank.core.settings.section import Section


class Specification(Section):
    pass
