"""All that `sovbank.yml` may hold."""

from typing import Any

from pydantic import NonNegativeInt, field_validator

from sovbank.core.settings.cbeta import CbetaSettings
from sovbank.core.settings.common import (
    BalanceSheetSettings,
    ContractSettings,
    CountryGroups,
    PanelSettings,
    RateSettings,
    WarehouseSettings,
)
from sovbank.core.settings.contagion import ContagionSettings
from sovbank.core.settings.determinants import DeterminantsSettings
from sovbank.core.settings.exposure import ExposureSettings
from sovbank.core.settings.quality import QualitySettings
from sovbank.core.settings.section import Section, Window
from sovbank.core.settings.sources import IngestSettings, Source
from sovbank.core.settings.specifications import Specifications
from sovbank.core.settings.spillover import SpilloverSettings
from sovbank.core.settings.structural import StructuralSettings


class Settings(Section):
    sources: list[Source] = []
    """Files other than the plain tables in `data/`, and how to read them."""
    specifications: Specifications = []
    """Your own regressions."""
    seed: NonNegativeInt = 0
    """Seed of every bootstrap, random split and simulated interval."""
    sample: Window = Window()
    """The dates that CDS spreads, panels and studies cover. Earlier prices still feed volatilities."""
    ingest: IngestSettings = IngestSettings()
    warehouse: WarehouseSettings = WarehouseSettings()
    quality: QualitySettings = QualitySettings()
    contracts: ContractSettings = ContractSettings()
    rates: RateSettings = RateSettings()
    balance_sheets: BalanceSheetSettings = BalanceSheetSettings()
    panels: PanelSettings = PanelSettings()
    country_groups: CountryGroups = CountryGroups()
    structural: StructuralSettings = StructuralSettings()
    spillover: SpilloverSettings = SpilloverSettings()
    cbeta: CbetaSettings = CbetaSettings()
    exposure: ExposureSettings = ExposureSettings()
    determinants: DeterminantsSettings = DeterminantsSettings()
    contagion: ContagionSettings = ContagionSettings()

    @field_validator("sources", "specifications", mode="before")
    @classmethod
    def _bare_heading_is_empty(cls, given: Any) -> Any:
        return [] if given is None else given
