import os

import numpy as np
import pandas as pd
import pytest

from sovbank.core import build_context
from sovbank.core.cache import forget_unused_fits, reuse
from sovbank.core.settings import Settings
from sovbank.core.workspace import Workspace

CALLS = []


def fit(*arguments, split=False):
    CALLS.append(arguments)
    frame = pd.DataFrame({"call": [len(CALLS)]})
    return {"a": frame, "b": frame * 2} if split else frame


@pytest.fixture
def workspace(tmp_path):
    CALLS.clear()
    build_context.activate(build_context.BuildContext(Workspace(tmp_path), Settings()))
    yield Workspace(tmp_path)
    build_context.activate(None)


def test_equal_arguments_are_fitted_once(workspace):
    first, second = (reuse(fit, pd.DataFrame({"x": [1.0], "id": ["A"]}), split=True) for _ in range(2))
    assert len(CALLS) == 1
    assert first["b"].call.item() == second["b"].call.item() == 2


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (pd.DataFrame({"x": [1.0, 2.0]}), pd.DataFrame({"x": [1.0, np.nextafter(2, 3)]})),
        (pd.DataFrame({"x": [1.0, 2.0]}), pd.DataFrame({"x": [2.0, 1.0]})),
        (pd.DataFrame({"x": [1.0]}), pd.DataFrame({"y": [1.0]})),
        (np.zeros((2, 3)), np.zeros((3, 2))),
        (Settings(), Settings(seed=1)),
        (["ab", "c"], ["a", "bc"]),
        ([[1], 2], [[1, 2]]),
        (1, "1"),
    ],
)
def test_any_difference_refits(workspace, one, other):
    assert (reuse(fit, one).call.item(), reuse(fit, other).call.item()) == (1, 2)


def test_a_damaged_entry_is_fitted_again(workspace):
    reuse(fit, 1)
    next(workspace.cache_dir.rglob("*.parquet")).write_bytes(b"PAR1")
    assert reuse(fit, 1).call.item() == 2


def test_what_cannot_be_fingerprinted_is_refused(workspace):
    with pytest.raises(TypeError, match="no fingerprint"):
        reuse(fit, object())
    with pytest.raises(TypeError, match="no fingerprint sees"):
        reuse(lambda: fit())


def test_only_fits_in_recent_use_are_kept(workspace):
    reuse(fit, "old"), reuse(fit, "used")
    for entry in (workspace.cache_dir / "fits").iterdir():
        os.utime(entry, (0, 0))
    reuse(fit, "used")
    forget_unused_fits(workspace)
    assert (reuse(fit, "used").call.item(), reuse(fit, "old").call.item()) == (2, 3)
