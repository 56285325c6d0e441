"""What the weights must meet before any model is fitted on them."""

import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from sovbank.core.settings.contagion import ContagionSettings
from sovbank.core.tables import conform
from sovbank.quality.expectation import between, not_null, unique
from sovbank.quality.gating import gate
from sovbank.studies.contagion.weights import read_pairs, spectral_radius, yearly_matrices

_ROUNDING = 1e-9
_FIX = (
    "Run a whole `sovbank build`, so that correlations and their eigenvalues are of the same build. "
    "If this stays, look the rows up in intermediate.int_correlation_weights and their prices in "
    "marts.equity_prices."
)


def gate_weights(
    session: DuckDBPyConnection, candidate: DuckDBPyRelation, settings: ContagionSettings
) -> DuckDBPyRelation:
    # Dividing rows by their sums makes the weights asymmetric by design.
    symmetric = "correlation" if settings.scaling == "row" else "weight"
    diagonal = candidate.filter("entity_id = peer_id")
    gaps, radii = _largest_asymmetries(session, candidate, symmetric), _spectral_radii(session, candidate)
    suite = [
        unique(["year", "entity_id", "peer_id"], "There is one row for each year and pair.", _FIX),
        not_null("weight", _FIX),
        between("correlation", -1, 1, "Correlations lie between -1 and 1.", _FIX),
        between("weight", 0, 0, "The diagonal is zero: no institution is its own peer.", _FIX, rows=diagonal),
        between("asymmetry", 0, _ROUNDING, f"Each year's {symmetric}s are symmetric.", _FIX, rows=gaps),
        between(
            "spectral_radius", 0, 1 + _ROUNDING, "No year's spectral radius exceeds 1.", _FIX, rows=radii
        ),
    ]
    return gate(session, "correlation_weights", candidate, suite)


def _largest_asymmetries(
    session: DuckDBPyConnection, pairs: DuckDBPyRelation, value: str
) -> DuckDBPyRelation:
    columns = {"year": "integer", "entity_id": "varchar", "peer_id": "varchar", "asymmetry": "double"}
    rows = []
    for year, members, matrix in yearly_matrices(read_pairs(pairs, value), value):
        gaps = np.nan_to_num(np.abs(matrix - matrix.T), nan=np.inf)
        own, peer = divmod(int(gaps.argmax()), len(members))
        rows.append((year, members[own], members[peer], gaps[own, peer]))
    return session.from_arrow(conform(pd.DataFrame(rows, columns=list(columns)), columns))


def _spectral_radii(session: DuckDBPyConnection, pairs: DuckDBPyRelation) -> DuckDBPyRelation:
    columns = {"year": "integer", "spectral_radius": "double"}
    rows = [(year, spectral_radius(matrix)) for year, _, matrix in yearly_matrices(read_pairs(pairs))]
    return session.from_arrow(conform(pd.DataFrame(rows, columns=list(columns)), columns))
