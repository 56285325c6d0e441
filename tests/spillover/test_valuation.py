"""Each institution's spreads, from frames shaped like `int_structural_inputs`."""

from unittest import mock

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from sovbank.core import build_context
from sovbank.core.settings import Settings
from sovbank.core.workspace import Workspace
from sovbank.pricing import creditgrades_spread, distance_to_default, fit_zhou, zhou_spread
from sovbank.studies.structural import valuation
from support.structural_twins import jump_changes

PROCESS = {"sigma": 0.03, "jump_intensity": 20, "jump_mean": -0.001, "jump_std": 0.008}


def bank(name, seed=0, n=400, **changes):
    columns = {
        "entity_id": name,
        "date": pd.bdate_range("2010-01-01", periods=n),
        "log_ratio_change": jump_changes(np.random.default_rng(seed), n, drift=0, **PROCESS),
        "market_cap_m": np.linspace(120, 80, n),
        "debt_m": 1000.0,
        "recovery": 0.2,
        "equity_vol": 0.4,
        "short_equity_vol": 0.6,
        "risk_free_rate": 0.02,
        "risk_free_rate_1y": 0.01,
    }
    return pd.DataFrame(columns | changes)


def value(*banks, **settings):
    rows = valuation.value_institutions(pd.concat(banks), Settings.model_validate(settings)).to_pandas()
    return rows[rows.part == "days"], rows[rows.part == "parameters"].set_index("entity_id")


def test_every_setting_reaches_its_pricer():
    structural = {
        "creditgrades": {"barrier_mean": 0.7, "barrier_std": 0.1},
        "zhou": {"steps": 300, "loss": "writedown"},
        "merton": {"drift": 0.05},
    }
    days, fits = value(bank("A"), structural=structural, contracts={"benchmark_tenor_years": 3})
    last, contract = days.iloc[-1], {"recovery": 0.2, "maturity": 3}
    assert last.creditgrades_conditional == approx(
        creditgrades_spread(
            80, 1000, 0.4, 0.02, method="conditional", **contract, **structural["creditgrades"]
        )
    )
    fitted = fits.loc["A", list(PROCESS)]
    assert last.zhou == approx(zhou_spread(np.log(1.08), 0.02, **fitted, **contract, **structural["zhou"]))
    assert last.distance_to_default == approx(distance_to_default(80, 1000, 0.6, 0.01, drift=0.05)[2])


def test_one_bad_fit_is_one_bad_row():
    wild = np.where(np.arange(400) % 50, bank("").log_ratio_change, 4.0)
    days, fits = value(
        bank("FINE"),
        bank("FLAT", log_ratio_change=0.0),
        bank("WILD", log_ratio_change=wild),
        bank("YOUNG", n=100),
    )
    assert fits.status.to_dict() == {"FINE": "ok", "FLAT": "failed", "WILD": "failed", "YOUNG": "skipped"}
    assert "all equal" in fits.reason["FLAT"] and "and has 100" in fits.reason["YOUNG"]
    assert set(days.dropna(subset="zhou").entity_id) == {"FINE"}
    assert days.creditgrades_exact.notna().all()


def test_too_few_steps_for_the_jumps_name_their_setting():
    _, fits = value(bank("A"), structural={"zhou": {"steps": 20}})
    assert fits.status["A"] == "failed" and "structural.zhou.steps" in fits.reason["A"]


def test_no_institution_gives_typed_columns_and_no_rows():
    table = valuation.value_institutions(bank("A").iloc[:0], Settings())
    assert len(table) == 0 and table.schema == valuation.value_institutions(bank("A"), Settings()).schema


@pytest.fixture
def in_a_build(tmp_path):
    build_context.activate(build_context.BuildContext(Workspace(tmp_path), Settings()))
    yield
    build_context.activate(None)


def test_only_the_changed_bank_is_refitted_and_the_result_is_a_fresh_one(in_a_build):
    value(bank("A", 1), bank("B", 2), bank("C", 3))
    changed = bank("A", 1), bank("B", 2, n=401), bank("C", 3)
    with mock.patch.object(valuation, "fit_zhou", wraps=fit_zhou) as fit:
        reused = value(*changed)
    assert fit.call_count == 1
    build_context.activate(None)
    for ours, fresh in zip(reused, value(*changed), strict=True):
        pd.testing.assert_frame_equal(ours, fresh, check_exact=True)
