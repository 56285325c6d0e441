"""The gate: Great Expectations suites that stand between the cleaned inputs and the marts."""

from sovbank.quality.data_docs import build_data_docs
from sovbank.quality.expectation import Expectation, between, not_null, one_of, unique
from sovbank.quality.gating import GateError, gate
from sovbank.quality.suites import gate_daily_panel, gate_entities, gate_input

__all__ = [
    "Expectation",
    "GateError",
    "between",
    "build_data_docs",
    "gate",
    "gate_daily_panel",
    "gate_entities",
    "gate_input",
    "not_null",
    "one_of",
    "unique",
]
