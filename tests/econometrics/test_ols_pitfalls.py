"""What goes silently wrong in other packages."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from sovbank.econometrics import EconometricsError, panel_ols, wald_test
from support.panels import KEYS, planted_panel

DATA = planted_panel(1)
VARIANTS = st.sampled_from(
    [
        {},
        {"effects": ["id", "t"], "cluster": ["id", "t"]},
        {"effects": ["id", "country:t"], "cluster": "country", "bootstrap": 99},
        {"effects": "id", "errors": "driscoll_kraay"},
        {"effects": "id", "errors": "robust", "endogenous": "w", "instruments": ["z1", "z2"]},
    ]
)
quick = settings(derandomize=True, deadline=None, max_examples=30)


def ols(formula, data=DATA, **options):
    return panel_ols(data, formula, **KEYS, **options)


@quick
@given(st.integers(0, 1000), VARIANTS)
def test_row_order_and_the_index_do_not_matter(seed, options):
    shuffled = DATA.sample(frac=1, random_state=seed).set_axis([0] * len(DATA))
    first, second = (ols("diff(y) ~ lag(a) + w", data, **options) for data in (DATA, shuffled))
    pd.testing.assert_frame_equal(first.tidy(), second.tidy(), check_exact=True)
    pd.testing.assert_frame_equal(first.residuals, second.residuals, check_exact=True)


@quick
@given(st.sampled_from(["a", "w", "z1"]), st.sampled_from([1e-12, 1e9, 1e15]), VARIANTS)
def test_a_change_of_units_changes_only_its_own_coefficient(column, factor, options):
    plain, scaled = (
        ols("y ~ a + w", data, **options) for data in (DATA, DATA.assign(**{column: DATA[column] * factor}))
    )
    units = np.where(np.array(plain.terms) == column, factor, 1)
    assert_allclose(scaled.params * units, plain.params, rtol=1e-9)
    assert_allclose(scaled.tidy().statistic, plain.tidy().statistic, rtol=1e-9)
    assert scaled.statistics == pytest.approx(plain.statistics, rel=1e-8)
    assert scaled.bootstrap_p_values == plain.bootstrap_p_values


def test_a_large_mean_is_not_mistaken_for_a_constant():
    assert ols("y ~ I(a + 1e9)").params.iloc[0] == pytest.approx(ols("y ~ a").params["a"], rel=1e-6)


def test_terms_that_cannot_be_estimated_are_named_and_change_nothing():
    data = DATA.assign(size=np.sqrt(DATA.id) * 1e9, age=0.1 * DATA.t + np.log1p(DATA.id), none=0, tenth=0.1)
    fit = ols("y ~ a + size + b + I(a - 3 * b) + age + none", data, effects=["id", "t"], cluster="id")
    assert fit.dropped == {
        "size": "absorbed by the effects of id, t",
        "I(a - 3 * b)": "collinear with a, b",
        "age": "absorbed by the effects of id, t",
        "none": "zero in every row of the sample",
    }
    assert_allclose(fit.covariance, ols("y ~ a + b", effects=["id", "t"], cluster="id").covariance)
    assert list(fit.tidy().estimate.isna()) == [False, True, False, True, True, True]
    assert "was not estimated" in wald_test(fit, ["a", "size"]).reason
    assert ols("y ~ tenth + a", data).dropped == {"tenth": "collinear with the constant"}


def test_every_row_is_accounted_for():
    data = planted_panel(0, share_kept=1).assign(v=1.0)
    data.loc[data.id == 0, "a"] = np.nan
    data.loc[(data.id == 1) & (data.t > 0), "v"] = -1.0
    data.loc[(data.id == 2) & (data.t == 0), "a"] = np.inf
    fit = ols("y ~ a + I(b + log(v))", data, effects="id", sample="t < 10")
    counts = [
        fit.statistics[name]
        for name in ("n_filtered_out", "n_dropped_missing", "n_dropped_singletons", "n_obs")
    ]
    assert counts == [80, 20, 1, 379] and fit.statistics["n_groups"] == 38
    assert any("log(v) has no finite value in 9 row" in warning for warning in fit.warnings)
    kept = ols("y ~ a + I(b + log(v))", data, effects="id", sample="t < 10", drop_singletons=False)
    assert (kept.statistics["n_obs"], kept.statistics["n_singletons"]) == (380, 1)
    assert_allclose(kept.covariance, fit.covariance)


def test_effects_are_counted_exactly_where_the_panel_falls_apart():
    halves = DATA[(DATA.id < 20) == (DATA.t < 6)]
    assert ols("y ~ a", halves, effects=["id", "t"]).statistics["n_parameters"] == 1 + 40 + 12 - 2


@pytest.mark.parametrize(
    ("formula", "data", "options", "reason"),
    [
        ("y ~ a", DATA.assign(country="US"), {"cluster": "country", "bootstrap": 99}, "two or more clusters"),
        ("y ~ a", DATA.assign(y=3 * DATA.a), {}, "the fit is exact"),
        ("y ~ a", planted_panel(0, 2, 30, 1), {"effects": "t", "cluster": "id"}, "not positive"),
    ],
)
def test_errors_that_cannot_be_computed_are_null_and_the_estimate_stands(formula, data, options, reason):
    fit = ols(formula, data, **options)
    row = fit.tidy().iloc[0]
    assert (
        np.isfinite(row.estimate)
        and row[["std_error", "p_value", "ci_low", "bootstrap_p_value"]].isna().all()
    )
    assert reason in row.note
    assert {name for name, value in fit.statistics.items() if value is None} <= set(fit.notes)


def test_more_restrictions_than_clusters_have_no_test():
    fit = ols("y ~ a + b + w", cluster="country < 4")
    assert fit.statistics["f"] is None and "too few clusters" in fit.notes["f"]


def test_a_negative_two_way_variance_is_repaired_and_reported():
    fits = [ols("y ~ a + b + z3", planted_panel(seed, 4, 4, 1), cluster=["id", "t"]) for seed in range(10)]
    repaired = [fit for fit in fits if any("negative variance" in warning for warning in fit.warnings)]
    assert repaired and all(np.linalg.eigvalsh(fit.covariance)[0] > -1e-12 for fit in repaired)


@pytest.mark.parametrize(
    ("formula", "options", "message"),
    [
        ("y ~ a", {"errors": "robst"}, "Did you mean 'robust'"),
        ("y ~ a", {"errors": "clustered"}, "one or two groupings"),
        ("y ~ a", {"effects": "contry"}, "Did you mean 'country'"),
        ("y ~ a", {"effects": "id:t"}, "Every row is alone"),
        ("y ~ country", {"effects": "id"}, "No term can be estimated: country is absorbed"),
        ("y ~ a + b + w", {"sample": "id = 0 and t < 3"}, "too few"),
        ("y ~ a", {"endogenous": "w", "instruments": "z1"}, "not a term of the formula"),
        ("y ~ a + w", {"endogenous": ["a", "w"], "instruments": "z1"}, "not identified"),
        ("y ~ w", {"endogenous": "w", "instruments": "country", "effects": "id"}, "not identified"),
        ("y ~ lag(a, 99)", {}, r"Missing: lag\(a, 99\)"),
    ],
)
def test_impossible_requests_say_why(formula, options, message):
    with pytest.raises(EconometricsError, match=message):
        ols(formula, **options)
