"""Output of Stata and R on the classic panels."""

import json

import numpy as np
import pandas as pd
import pytest

from sovbank.econometrics import panel_ols, vuong_test

# Each reference error: the clusters (of entity and time), and whether Stata's factor applies.
ERRORS = {
    "se_iid": ([], True),
    "se_firm": ([0], True),
    "se_year": ([1], True),
    "se_twoway": ([0, 1], True),
    "se_entity_stata": ([0], True),
    "se_twoway_min_G": ([0, 1], True),
    "se_entity_no_factor": ([0], False),
    "se_twoway_no_factor": ([0, 1], False),
}
FIRMS, COUNTIES = ["firm", "year"], ["county", "year"]
CRIME = {"effects": COUNTIES, "instruments": ["ltaxpc", "lmix"]}
MODELS = {
    "ols_petersen_clustered": ("y", FIRMS, {}),
    "fe_grunfeld_capital": ("inv", FIRMS, {"effects": FIRMS}),
    "fe_grunfeld_twoway": ("inv", FIRMS, {"effects": FIRMS}),
    "iv_crime_fe2sls": ("lcrmrte", COUNTIES, CRIME | {"endogenous": ["lprbarr", "lpolpc"]}),
    "iv_crime_one_endog": ("lcrmrte", COUNTIES, CRIME | {"endogenous": ["lpolpc"]}),
}


def load(shared, name):
    cases = json.loads((shared / "reference" / "econometrics.json").read_text(encoding="utf-8"))
    case = next(case for case in cases if case["id"] == name)
    return case, pd.read_csv(shared / "data" / "econometrics" / case["data"][0])


@pytest.mark.parametrize("name", MODELS)
def test_coefficients_and_every_kind_of_error(shared, name):
    case, data = load(shared, name)
    response, keys, options = MODELS[name]
    formula = f"{response} ~ {' + '.join(term for term in case['terms'] if term != '_cons')}"
    terms = [term.replace("_cons", "const") for term in case["terms"]]
    expected, close = case["expected"], {"rtol": 0, "atol": case["tolerance"]["abs"]}
    kinds = [key for key in expected if key.startswith("se_")]
    assert len(kinds) >= 3
    for kind in kinds:
        clusters, small_sample = ERRORS[kind]
        errors = {"cluster": [keys[i] for i in clusters], "small_sample": small_sample}
        fit = panel_ols(data, formula, entity=keys[0], time=keys[1], **errors, **options)
        found = fit.tidy().set_index("term").loc[terms]
        np.testing.assert_allclose(found.estimate, expected["coef"], **close)
        np.testing.assert_allclose(found.std_error, expected[kind], err_msg=kind, **close)
        assert fit.statistics["n_obs"] == expected["n_obs"]


@pytest.mark.parametrize("correction", [None, "aic", "bic"])
def test_vuong_matches_pscl(shared, correction):
    case, data = load(shared, "vuong_biochemists")
    outcome = vuong_test(data.iloc[:, -2], data.iloc[:, -1], correction=correction, n_parameters=(4, 3))
    assert outcome.statistic == pytest.approx(
        case["expected"][correction or "raw"], abs=case["tolerance"]["abs"]
    )
