"""The specifications of `sovbank.yml`."""

from collections.abc import Iterator

from sovbank.report.blocks import Block, Notes, Page
from sovbank.report.source import Source
from sovbank.report.study import study_sections


def _invitation(source: Source) -> Iterator[Block]:
    if not source.rows("from results.study_status where study = 'user'") and not source.unreadable:
        how = "Declare them under specifications in sovbank.yml, each with a name, a panel and a formula."
        yield Notes("There are none yet", [how, "After the next run they stand here, like the papers' own."])


PAGE = Page(
    "user",
    "Your models",
    "Your own regressions",
    "The specifications that this workspace declares.",
    study_sections("user", [], {"Specifications": _invitation}),
)
