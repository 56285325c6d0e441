"""Settings under `exposure:`."""

import datetime as dt
from collections import Counter
from typing import Literal

from pydantic import Field, PositiveInt, field_validator

from sovbank.core.settings.section import Country, Day, Section, Share, Window


class ExposureSettings(Section):
    included_share: float = Field(0.85, gt=0, le=1)
    """Counterparties are included, largest first, until they hold this share in the reference quarter."""
    reference_date: Day | None = None
    """A day in the reference quarter; by default each reporter's last quarter."""
    banks_per_country: PositiveInt = 2
    """How many of a country's largest banks make its bank spread."""
    proxies: dict[Country, Country] = {"RS": "HR"}
    """For a counterparty without a spread, the country whose spread stands in."""
    min_coverage: Share = 0.5
    """A quarter in which less of the foreign claims has a spread stays out of the regressions."""
    break_factor: float = Field(1.5, gt=1)
    """Claims that grow or shrink by more than this factor in one quarter count as a break in the series."""
    regions: dict[str, list[Country]] = {
        "Eastern Europe": [
            *["AL", "BA", "BG", "BY", "CZ", "EE", "HR", "HU", "LT", "LV"],
            *["MD", "ME", "MK", "PL", "RO", "RS", "RU", "SI", "SK", "UA"],
        ],
        "Euro periphery": ["ES", "GR", "IE", "IT", "PT"],
    }
    """Groups of counterparties, by name. Other countries go by continent."""
    bank_edf: Literal["indicator", "merton"] = "indicator"
    """`merton` puts the median Merton default probability of a country's banks in place of `bank_edf_pct`."""
    early_period: Window = Window(start=dt.date(2004, 1, 1), end=dt.date(2007, 12, 31))
    """The first sub-period of Tables 15 and 17."""
    late_period: Window = Window(start=dt.date(2008, 1, 1), end=dt.date(2010, 12, 31))
    """The second sub-period, from the quarter in which Bear Stearns was rescued."""

    @field_validator("proxies")
    @classmethod
    def _no_country_stands_in_for_itself(cls, proxies: dict[str, str]) -> dict[str, str]:
        for country, proxy in proxies.items():
            if country == proxy:
                raise ValueError(f"{country} is its own proxy. Name another country, or remove the entry.")
        return proxies

    @field_validator("regions")
    @classmethod
    def _regions_do_not_overlap(cls, regions: dict[str, list[str]]) -> dict[str, list[str]]:
        for country, count in Counter(member for members in regions.values() for member in members).items():
            if count > 1:
                raise ValueError(f"{country} is listed {count} times. Put it into one region, once.")
        return regions
