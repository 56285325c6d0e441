"""GMM, the spatial lag model and GARCH against published output and other packages, on the classic data."""

import json

import pandas as pd
import pytest
from pytest import approx

from sovbank.econometrics import dynamic_gmm, fit_garch, spatial_lag
from support.workspaces import SHARED

REFERENCE = SHARED / "reference" / "econometrics.json"
CASES = {case["id"]: case for case in json.loads(REFERENCE.read_text())} if REFERENCE.exists() else {}


@pytest.fixture
def read(shared):
    return lambda name: pd.read_csv(shared / "data" / "econometrics" / name)


def lagged(name, periods):
    return f"lag({name}, {periods})" if periods else name


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case["family"] == "gmm"])
def test_gmm(read, name):
    spec, expected, tolerance = (CASES[name][part] for part in ("spec", "expected", "tolerance"))
    fit = dynamic_gmm(
        read(CASES[name]["data"][0]).sample(frac=1, random_state=0),
        f"{spec['y']} ~ {' + '.join(lagged(*term) for term in spec['x'])}",
        entity=spec["index"][0],
        time=spec["index"][1],
        gmm={lagged(variable, lag): (first, last) for variable, lag, first, last, _ in spec["gmm"]},
        collapse=spec["gmm"][0][4],
        iv=[lagged(variable, lag) for variable, lag, equation in spec["iv"] if equation == "both"],
        iv_levels=[lagged(variable, lag) for variable, lag, equation in spec["iv"] if equation == "level"],
        steps=spec["steps"],
        system=spec["system"],
        small_sample=spec["small"],
    )
    assert fit.tidy().estimate.tolist() == approx(expected["coef"], abs=tolerance["coef_abs"])
    assert fit.tidy().std_error.tolist() == approx(expected["se"], abs=tolerance["se_abs"])
    pinned = {key: value for key, value in expected.items() if isinstance(value, int | float)}
    assert {key: fit.statistics[key] for key in pinned} == approx(pinned, abs=tolerance["stat_abs"])
    assert ("ar2" in fit.notes) == (fit.statistics["ar2"] is None) == (expected["ar2"] is None)
    assert bool(fit.warnings) == (expected["n_instruments"] >= expected["n_groups"])


def check_spatial(fit, case):
    expected, close = case["expected"], {"abs": case["tolerance"]["abs"]}
    assert fit.terms == [*case["terms"], "rho"]
    assert fit.tidy().estimate.tolist() == approx([*expected["coef"], expected["rho"]], **close)
    assert fit.tidy().std_error.tolist() == approx([*expected["se"], expected["rho_se"]], **close)
    for name in ("sigma2", "loglik", "n_obs"):
        assert fit.statistics[name] == approx(expected[name], **close)
    for impact, rows in fit.impacts().groupby("impact"):
        assert rows.estimate.tolist() == approx(expected[impact], **close)


def test_spatial_lag_of_state_product(read):
    weights = read("usaww.csv").melt("state", var_name="peer_id", value_name="weight")
    formula = "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp"
    fit = spatial_lag(read("Produc.csv"), formula, entity="state", time="year", weights=weights)
    check_spatial(fit, CASES["sar_produc"])


def test_spatial_lag_with_changing_weights(read):
    weights = read("sar_tvw_W.csv").rename(columns={"i": "entity_id", "j": "peer_id", "w": "weight"})
    fit = spatial_lag(read("sar_tvw_panel.csv"), "y ~ x1 + x2", entity="id", time="t", weights=weights)
    check_spatial(fit, CASES["sar_time_varying_W"])


def test_garch(read):
    fit = fit_garch(read("dem2gbp.csv").r)
    expected, tolerance = CASES["garch11_dem2gbp"]["expected"], CASES["garch11_dem2gbp"]["tolerance"]
    assert fit.tidy().estimate.tolist() == approx(expected["coef"], abs=tolerance["coef_abs"])
    assert fit.tidy().std_error.tolist() == approx(expected["se"], abs=tolerance["se_abs"])
    assert fit.statistics["loglik"] == approx(expected["loglik"], abs=tolerance["loglik_abs"])
    assert fit.statistics["n_obs"] == expected["n_obs"]
