"""The built demo against what its world plants. docs/demo.md says which estimates should recover what."""

import pytest

STUDIES = {"spillover", "cbeta", "exposure", "determinants", "contagion"}


def planted(demo, study):
    rows = demo.query(
        "select parameter, value from meta.planted where study = ? and entity_id is null", study
    )
    return rows.set_index("parameter").value


def beside_planted(demo, study, table):
    """Estimates and planted values, with the same row for each entity."""
    found = demo.query(f"from {table}").set_index("entity_id")
    true = demo.query("from meta.planted where study = ? and entity_id is not null", study)
    return found, true.pivot(index="entity_id", columns="parameter", values="value").reindex(found.index)


def coefficients(demo, study, spec):
    return demo.query("from results.coefficients where study = ? and spec = ?", study, spec).set_index("term")


def test_every_specification_of_every_study_runs(demo):
    status = demo.query("select study, spec, status, reason from results.study_status")
    assert set(status.study) == STUDIES
    assert status.query("status != 'ok'").to_dict("records") == []


def test_the_findings_are_the_flaws_that_were_put_in(demo):
    findings = demo.query("select \"check\", entity_id from quality.findings where severity <> 'info'")
    assert sorted(findings.fillna("").itertuples(index=False, name=None)) == [
        ("exposure_basis_change", ""),
        ("exposure_basis_change", ""),
        ("exposure_reported_break", ""),
        ("spike", "IT_B2"),
        ("stale_run", "DE_B2"),
    ]


def test_intensity_parameters_are_recovered(demo):
    found, true = beside_planted(demo, "cbeta", "results.intensity_parameters")
    banks = found.kind == "bank"
    assert (banks.sum(), len(found)) == (52, 72)
    assert found.c_beta[banks].to_numpy() == pytest.approx(true.c_beta[banks].to_numpy(), rel=0.05)
    for name in "bc":
        assert found[name].to_numpy() == pytest.approx(true[name].to_numpy(), abs=0.02)
    assert (found.a / true.a).median() == pytest.approx(1, abs=0.05)


def test_jump_parameters_are_recovered(demo):
    found, true = beside_planted(demo, "spillover", "results.zhou_parameters")
    assert found.status.eq("ok").sum() == 57
    assert (found.sigma / true.sigma).dropna().between(0.94, 1.06).all()
    for name in ("jump_intensity", "jump_mean", "jump_std"):
        misses = ((found[name] - true[name]) / found[f"{name}_std_error"]).dropna().abs()
        assert (misses < 3).mean() > 0.9, name


def test_determinants_are_recovered_with_bank_and_year_effects(demo):
    fit, true = coefficients(demo, "determinants", "table5_4"), planted(demo, "determinants")
    assert set(fit.index) == set(true.index)
    assert ((fit.estimate - true).abs() < 3 * fit.std_error).all(), fit


def test_the_spillover_is_recovered_across_countries_within_a_quarter(demo):
    estimate = coefficients(demo, "spillover", "core_market_yield").estimate["diff(government_yield_5y_pct)"]
    # The regression leaves out the accounts and the networks, which both worsen with the sovereign.
    assert estimate == pytest.approx(planted(demo, "spillover")["log_spread_per_yield_pct"], rel=0.25)


def test_home_debt_goes_with_the_systematic_part(demo):
    assert coefficients(demo, "cbeta", "table4_6").ci_low["holdings_to_equity"] > 0
