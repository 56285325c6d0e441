"""The workspace and settings of the dbt invocation that is running in this process."""

import os
from dataclasses import dataclass

from sovbank.core.settings import Settings
from sovbank.core.workspace import Workspace


@dataclass(frozen=True)
class BuildContext:
    workspace: Workspace
    settings: Settings


_active: BuildContext | None = None


def activate(context: BuildContext | None) -> None:
    global _active
    _active = context


def active() -> BuildContext | None:
    return _active


def current_settings() -> Settings:
    """For dbt Python models: the settings as they stood when the invocation began."""
    if _active is None:
        raise RuntimeError("No dbt invocation is running. Pass settings in, from Workspace.settings().")
    return _active.settings


def worker_count() -> int:
    """How many threads a pool of fits should have."""
    return (_active and _active.settings.warehouse.threads) or os.cpu_count() or 1
