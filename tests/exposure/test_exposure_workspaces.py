"""The study as a build leaves it: on the demo, and on the real BIS panel with real CDS."""

import pytest

from support.exposure_models import Study

# Table 4: the counterparty that reached the highest share, and that share.
TABLE_4 = (
    "AT DE 0.16, AU NZ 0.49, BE NL 0.63, CH US 0.51, DE GB 0.24, DK GB 0.29, ES GB 0.36, FR US 0.27, "
    "GB US 0.36, GR TR 0.31, IE GB 0.39, IT DE 0.35, JP US 0.47, NL US 0.28, PT ES 0.21, SE DK 0.28, "
    "US GB 0.23"
)


def coefficient(site, spec):
    return site.query(
        "from results.coefficients where study = 'exposure' and spec = ? and term = 'exposure_change_bp'",
        spec,
    ).iloc[0]


def test_every_specification_runs_on_the_demo(demo):
    status = demo.query("from results.study_status where study = 'exposure'")
    assert set(status["status"]) == {"ok"}
    assert set(demo.query("from results.published_coefficients where study = 'exposure'")["spec"]) < set(
        status["spec"]
    )
    assert coefficient(demo, "table15_full")["ci_low"] > 0


def test_the_demos_faults_are_findings(demo):
    checks = set(demo.query("from quality.findings")["check"])
    assert {"exposure_basis_change", "exposure_reported_break", "exposure_missing_cell"} <= checks


def test_the_real_core_coefficient_agrees_with_the_papers(europe):
    found = coefficient(europe, "core_full")
    papers_error = 1.004 / 5.533
    assert abs(found["estimate"] - 1.004) < 2 * papers_error
    assert found["std_error"] < papers_error


def test_the_real_austrian_cells_are_those_of_table_1(europe):
    cells = europe.query(
        "from marts.exposure_shares where reporter = 'AT' and quarter_end = '2010-12-31'"
    ).set_index("counterparty")
    billions = (cells.loc[["DE", "CZ", "HU", "RO"], "claims_usd_m"] / 1000).round(1)
    assert list(billions) == [48.2, 59.6, 35.0, 39.5]
    assert list(cells.loc[["DE", "CZ", "RS"], "spread_source"]) == ["bank", "sovereign", "proxy"]
    assert cells.loc["RU", "cell_status"] == "missing"


def test_the_tripling_of_italys_claims_in_2007_is_a_break(europe):
    reason = europe.value(
        "select no_change_reason from marts.exposure_weighted_spreads "
        "where country = 'IT' and quarter_end = '2007-03-31'"
    )
    assert reason == "suspected_break"


def test_the_real_panel_to_2010_gives_table_4(europe):
    study = Study({"sample": {"end": "2010-12-31"}}, bis_claims=europe.query("from marts.bis_claims"))
    summary = study["exposure_summary"].set_index("country")
    for country, counterparty, share in map(str.split, TABLE_4.split(", ")):
        assert summary.loc[country, "max_counterparty"] == counterparty
        # The file has only 16 cells of Switzerland and no total. It does not have Belgium's 0.63.
        if country not in ("BE", "CH"):
            assert summary.loc[country, "max_share"] == pytest.approx(float(share), abs=0.035)


def test_greeces_quote_of_february_2012_does_not_close_the_quarter(europe):
    quarter = "quarter_end = '2012-03-31'"
    greece = europe.query(f"from marts.exposure_shares where counterparty = 'GR' and {quarter}")
    assert len(greece) > 0
    assert greece["spread_bp"].isna().all()
    portugal = f"select change_bp from marts.exposure_weighted_spreads where country = 'PT' and {quarter}"
    assert europe.value(portugal) < 0
