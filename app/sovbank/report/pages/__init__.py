"""The pages, in the order of the menu."""

from sovbank.report.pages import (
    cbeta,
    contagion,
    determinants,
    directory,
    entity,
    exposure,
    overview,
    own,
    quality,
    spillover,
)

PAGES = [
    module.PAGE
    for module in (
        overview,
        directory,
        entity,
        spillover,
        cbeta,
        exposure,
        determinants,
        contagion,
        own,
        quality,
    )
]
