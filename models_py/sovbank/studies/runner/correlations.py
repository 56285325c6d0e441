"""A paper's correlation matrix, as a long table."""

from itertools import product

import numpy as np
import pandas as pd
from scipy import special

COLUMNS = dict.fromkeys(["variable", "other_variable"], "varchar") | {
    "n_obs": "bigint",
    "correlation": "double",
    "p_value": "double",
}


def pairwise(values: pd.DataFrame) -> pd.DataFrame:
    """Each pair of columns, on the rows that have both. The p-values take rows as independent."""
    known = values.notna().astype(int)
    counts, correlations = known.T @ known, values.corr(min_periods=3).clip(-1, 1)
    rows = []
    for first, second in product(values.columns, repeat=2):
        n, r = counts.loc[first, second], correlations.loc[first, second]
        if not np.isnan(r):
            rows.append((first, second, n, r, special.betainc((n - 2) / 2, 0.5, 1 - r**2)))
    return pd.DataFrame(rows, columns=list(COLUMNS))
