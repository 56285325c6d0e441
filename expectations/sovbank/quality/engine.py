"""Great Expectations itself: in memory, silent, offline, and used by one thread at a time."""

import os
import threading
from collections.abc import Mapping
from functools import cache
from typing import Any

import pandas as pd

_lock = threading.Lock()


def import_gx() -> Any:
    # Licensed data passes through here, also where no dbt plugin has switched the telemetry off.
    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    import great_expectations

    return great_expectations


@cache
def _batch_definition() -> Any:
    gx = import_gx()
    from great_expectations.data_context.types import base

    project = base.DataContextConfig(
        store_backend_defaults=base.InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=base.ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    context = gx.get_context(project_config=project, mode="ephemeral")
    asset = context.data_sources.add_pandas("warehouse").add_dataframe_asset("candidate")
    return asset.add_batch_definition_whole_dataframe("rows")


def run_expectation(kind: str, arguments: Mapping[str, Any], frame: pd.DataFrame) -> tuple[bool, list[int]]:
    """Whether a frame meets an expectation, and the positions of the rows that do not."""
    with _lock:
        definition = _batch_definition()
        from great_expectations.expectations.registry import get_expectation_impl

        expectation = get_expectation_impl(kind)(**arguments, catch_exceptions=False)
        result = definition.get_batch({"dataframe": frame}).validate(expectation, result_format="COMPLETE")
    if not result.result:
        raise RuntimeError(f"Great Expectations could not run {kind}: {result.exception_info}")
    return bool(result.success), list(result.result.get("unexpected_index_list") or [])
