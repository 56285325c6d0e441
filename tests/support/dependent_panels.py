"""Panels with planted dependence over time or between entities."""

import numpy as np
import pandas as pd


def dynamic_panel(seed=0, n=80, periods=7, persistence=0.5):
    """y = persistence * lag(y) + x - 0.5 * v + effect + heteroskedastic noise, with x tied to the effect."""
    rng = np.random.default_rng(seed)
    effect, spread = rng.normal(size=n), rng.uniform(0.5, 1.5, n)
    length = periods + 30
    x, v = rng.normal(size=(length, n)) + 0.5 * effect, rng.normal(size=(length, n))
    y = np.zeros((length, n))
    for t in range(1, length):
        y[t] = persistence * y[t - 1] + x[t] - 0.5 * v[t] + effect + spread * rng.normal(size=n)
    columns = {name: values[-periods:].ravel() for name, values in {"y": y, "x": x, "v": v}.items()}
    return pd.DataFrame({"id": np.tile(np.arange(n), periods), "t": np.arange(periods).repeat(n), **columns})


def weight_matrix(rng, n, kind):
    """`asymmetric` (uneven row sums), `symmetric` (with negative entries) or `row_standardised`."""
    w = rng.uniform(size=(n, n)) ** 4
    np.fill_diagonal(w, 0)
    if kind == "row_standardised":
        return (w + w.T) / (w + w.T).sum(axis=1, keepdims=True)
    if kind == "symmetric":
        w = w + w.T - 0.1 * (w > 0)
    return w / np.abs(np.linalg.eigvals(w)).max()


def long_weights(matrix, **keys):
    entities, peers = np.nonzero(matrix)
    return pd.DataFrame({**keys, "entity_id": entities, "peer_id": peers, "weight": matrix[entities, peers]})


def spatial_panel(seed=0, n=12, periods=24, rho=0.4, kind="asymmetric", missing=0.1):
    """y = rho W y + a - 0.5 * b + effect + noise. W changes every 12 periods, and entities come and go.

    Gives the panel in order of period, the weights by period, and each period's matrix.
    """
    rng = np.random.default_rng(seed)
    effect = rng.normal(size=n)
    matrices = [weight_matrix(rng, n, kind) for _ in range(0, periods, 12)]
    rows, blocks = [], []
    for t in range(periods):
        ids = np.flatnonzero(rng.uniform(size=n) >= missing * (t % 2))
        blocks.append(w := matrices[t // 12][np.ix_(ids, ids)])
        a, b, noise = rng.normal(size=(3, len(ids)))
        a += 0.5 * effect[ids]
        y = np.linalg.solve(np.eye(len(ids)) - rho * w, a - 0.5 * b + effect[ids] + noise)
        rows.append(np.column_stack([ids, np.full(len(ids), t), y, a, b]))
    data = pd.DataFrame(np.vstack(rows), columns=["id", "t", "y", "a", "b"]).astype({"id": int, "t": int})
    entities, peers = np.nonzero(1 - np.eye(n))
    weights = {
        "t": np.arange(periods).repeat(len(peers)),
        "entity_id": np.tile(entities, periods),
        "peer_id": np.tile(peers, periods),
        "weight": np.concatenate([matrices[t // 12][entities, peers] for t in range(periods)]),
    }
    return data, pd.DataFrame(weights), blocks
