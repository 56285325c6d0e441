"""Who moves whom: each year's spatial multiplier, and what it makes of that year's shocks."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import pyarrow as pa

from sovbank.core.tables import conform
from sovbank.studies.contagion.weights import eigenvalues, matrix_among, multiplier

_COLUMNS = {
    "year": "integer",
    "sender_id": "varchar",
    "receiver_id": "varchar",
    "multiplier": "double",
    "effect_bp": "double",
}


def spillover_matrices(
    components: pd.DataFrame, rhos: Mapping[str, float], weights: pd.DataFrame
) -> pa.Table:
    """From the rows of one model in changes.

    Symmetric weights give a symmetric multiplier, by which everyone sends just what they receive. Senders
    differ by the size of their own shocks: the root mean square of that year's idiosyncratic changes.
    """
    years = [conform(None, _COLUMNS)]
    for year, rows in components.groupby(components["period_end"].dt.year):
        shocks = (rows["idiosyncratic_bp"] ** 2).groupby(rows["entity_id"]).mean() ** 0.5
        rho, w = rhos[rows["spec"].iloc[0]], matrix_among(shocks.index, weights[weights["year"] == year])
        # The fit keeps each month stable. Institutions that never met may together be explosive.
        if abs(rho) >= 1 and (rho * eigenvalues(w).real >= 1).any():
            continue
        senders, receivers = np.nonzero(~np.eye(len(w), dtype=bool))
        moves = multiplier(rho, w)[receivers, senders]
        pairs = {
            "year": year,
            "sender_id": shocks.index[senders],
            "receiver_id": shocks.index[receivers],
            "multiplier": moves,
            "effect_bp": moves * shocks.to_numpy()[senders],
        }
        years.append(conform(pd.DataFrame(pairs), _COLUMNS))
    return pa.concat_tables(years)
