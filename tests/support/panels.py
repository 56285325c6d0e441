"""A simulated panel with known coefficients, for the estimators' tests."""

import numpy as np
import pandas as pd

KEYS = {"entity": "id", "time": "t"}


def planted_panel(seed, n_units=40, n_periods=12, share_kept=0.85):
    """y = a - 0.5 b + 2 w + effects + u. w is endogenous, and z1 to z3 are its instruments."""
    rng = np.random.default_rng(seed)
    unit, t = np.divmod(np.arange(n_units * n_periods), n_periods)
    effect = rng.normal(size=n_units)[unit] + rng.normal(size=n_periods)[t]
    a, b, z1, z2, z3, shock, noise = rng.normal(size=(7, len(unit)))
    a = a + effect
    w = z1 + 0.5 * z2 + shock + effect
    y = a - 0.5 * b + 2 * w + effect + shock + noise * (1 + np.abs(b))
    columns = {"y": y, "a": a, "b": b, "w": w, "z1": z1, "z2": z2, "z3": z3}
    frame = pd.DataFrame({"id": unit, "t": t, "country": unit % 8} | columns)
    return frame[rng.random(len(frame)) < share_kept].reset_index(drop=True)
