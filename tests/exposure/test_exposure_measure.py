"""The measure's SQL against Table 1, a plain twin, and faults of the data that must not look like risk."""

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from sovbank.core.settings import Settings
from support.exposure_models import Study
from support.exposure_worlds import BORROWERS, QUARTERS, claim_rows, claims_of, closes, walk

YEARS = QUARTERS[:8]
LENDERS = ["AT", "DE"]


def random_inputs(seed):
    rng = np.random.default_rng(seed)
    claims, spreads = claims_of(rng, LENDERS, BORROWERS, YEARS), walk(rng, BORROWERS, 400, 30, YEARS)
    return rng, claims, spreads


def test_table_1_from_its_cells(shared):
    table = pd.read_csv(shared / "reference" / "austria_exposures.csv").set_index("counterparty")
    last = table["claims_2010q4_usd_bn"]
    cells = pd.DataFrame([2 * table["mean_claims_usd_bn"] - last, last], QUARTERS[-2:])
    others = {f"X{letter}": 5.1 for letter in "ABCDEFGHIJKLM"}
    spreads = table["spread_bp"].drop("RS").to_frame(QUARTERS[-1]).T
    study = Study(
        bis_claims=claim_rows({"AT": 1000 * cells.assign(**others, **{"5J": 468.7})}),
        quarterly_panel=closes(spreads, "sovereign"),
    )
    austria = study["exposure_weighted_spreads"].iloc[-1]
    assert austria["n_included"] == austria["n_with_spread"] == 19
    assert round(austria["coverage"], 3) == 0.858
    assert (round(austria["weighted_sum_bp"], 1), round(austria["spread_bp"], 1)) == (162.7, 189.5)


@pytest.mark.parametrize("seed", range(3))
def test_the_measure_equals_a_plain_twin_and_its_parts_add_up(seed):
    rng, claims, spreads = random_inputs(seed)
    claims = {name: held.mask(rng.random(held.shape) < 0.1) for name, held in claims.items()}
    spreads = spreads.mask(rng.random(spreads.shape) < 0.15)
    study = Study(
        {"exposure": {"min_coverage": 0, "regions": {"east": ["CZ", "HU"]}}},
        bis_claims=claim_rows(claims),
        quarterly_panel=closes(spreads, "sovereign"),
    )
    measures = study["exposure_weighted_spreads"].set_index(["country", "quarter_end"])
    for name, held in claims.items():
        shares, included = held.div(held.sum(axis=1), axis=0), []
        for counterparty in held.mean().sort_values(ascending=False).index:
            if shares.iloc[-1][included].sum() < 0.85:
                included.append(counterparty)
        covered = shares[included].where(spreads[included].notna()).sum(axis=1)
        twin = (shares * spreads)[included].sum(axis=1) / covered
        np.testing.assert_allclose(measures.loc[name, "coverage"], covered, atol=1e-8)
        np.testing.assert_allclose(measures.loc[name, "spread_bp"], twin, atol=1e-8)

    priced = measures["spread_bp"].dropna()
    regions = study["exposure_regions"].groupby(["country", "quarter_end"])["contribution_bp"].sum()
    np.testing.assert_allclose(regions[priced.index], priced, atol=1e-7)
    # The level moves by something other than risk only in a quarter that says so.
    moved = measures["from_data_bp"].abs() > 1e-6
    assert moved.any()
    assert measures.loc[moved, "flags"].str.contains("other_cells|other_entities").all()


def test_no_fault_of_the_data_is_a_change_in_risk():
    rng, claims, _ = random_inputs(7)
    still = pd.DataFrame([claims["AT"].iloc[0]] * len(QUARTERS), QUARTERS)
    levels = pd.DataFrame([rng.uniform(50, 900, len(BORROWERS))] * len(QUARTERS), QUARTERS, BORROWERS)
    rows = claim_rows({"AT": still.mask(rng.random(still.shape) < 0.15)}).assign(
        basis="guarantor", status=None
    )
    for day, basis, status in [("2006-03-31", "immediate", None), ("2008-03-31", "guarantor", "B")]:
        later = rows["period_end"] >= day
        factors = dict(zip(BORROWERS, rng.uniform(0.8, 1.25, len(BORROWERS)), strict=True))
        rows.loc[later, "claims_usd_m"] *= rows.loc[later, "counterparty"].map(factors)
        rows.loc[later & (rows["period_end"] < "2007"), "basis"] = basis
        rows.loc[rows["period_end"] == day, "status"] = status
    rows.loc[rows["period_end"] >= "2009-06-30", "claims_usd_m"] *= (
        rows["counterparty"].map({"BR": 40}).fillna(2)
    )
    banks = closes(2 * levels, "bank")
    quotes = pd.concat(
        [closes(levels, "sovereign"), banks, banks.assign(entity_id=banks["country"], spread_bp=99)]
    )
    study = Study(bis_claims=rows, quarterly_panel=quotes.sample(frac=0.8, random_state=0))

    measures = study["exposure_weighted_spreads"].set_index("quarter_end")
    assert measures["spread_bp"].diff().abs().max() > 100
    assert measures["change_bp"].count() >= 10
    assert (measures["change_bp"].dropna() == 0).all()
    assert (study["exposure_panel"]["bank_change_bp"].dropna() == 0).all()
    reasons = measures["no_change_reason"].dropna()
    assert reasons[reasons != "low_coverage"].rename(lambda day: f"{day:%Y-%m}").to_dict() == {
        "2004-03": "no_previous_quarter",
        "2006-03": "basis_change",
        "2007-03": "basis_change",
        "2008-03": "reported_break",
        "2009-06": "suspected_break",
    }


def test_a_sensitivity_is_what_a_rebuild_with_the_higher_spread_gives():
    _, claims, spreads = random_inputs(1)
    settings = {"exposure": {"proxies": {"NA": "HU"}, "included_share": 1}}
    spreads = spreads.drop(columns=["NA", "TR"])
    before, after = (
        Study(settings, bis_claims=claim_rows(claims), quarterly_panel=closes(quoted, "sovereign"))
        for quoted in (spreads, spreads.assign(HU=spreads["HU"] + 100))
    )
    moved = after["exposure_weighted_spreads"]["spread_bp"] - before["exposure_weighted_spreads"]["spread_bp"]
    table = before["exposure_sensitivities"]
    np.testing.assert_allclose(table.query("shocked_country == 'HU'")["response_bp"], moved, atol=1e-7)
    np.testing.assert_allclose(table.groupby(["country", "quarter_end"])["response_bp"].sum(), 100)


def test_low_coverage_is_a_finding_that_names_the_gap_and_keeps_the_row_out():
    held = pd.DataFrame({"HU": 60.0, "CZ": 40.0}, YEARS)
    spreads = pd.DataFrame({"HU": 300.0, "CZ": 100.0}, YEARS)
    spreads.loc[YEARS[3], "HU"] = np.nan
    quotes = pd.concat([closes(spreads, "sovereign"), closes(pd.DataFrame({"AT": 50.0}, YEARS), "bank")])
    study = Study(bis_claims=claim_rows({"AT": held}), quarterly_panel=quotes)

    [finding] = study["int_exposure_findings"].query("check == 'exposure_low_coverage'").itertuples()
    assert (finding.severity, finding.first_date, finding.n_rows) == ("warning", YEARS[3], 1)
    assert "lack one: HU." in finding.message
    austria = study["exposure_panel"].query("country == 'AT'").set_index("quarter_end")
    assert list(austria.index[austria["exposure_spread_bp"].isna()]) == [YEARS[3]]
    assert list(austria.index[austria["exposure_change_bp"].isna()]) == [YEARS[0], YEARS[3], YEARS[4]]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"proxies": {"RS": "RS"}}, "RS is its own proxy"),
        ({"regions": {"east": ["HU"], "near": ["HU"]}}, "HU is listed 2 times"),
        ({"included_share": 85}, "less than or equal to 1"),
    ],
)
def test_settings_that_make_no_sense_are_refused(given, message):
    with pytest.raises(ValidationError, match=message):
        Settings.model_validate({"exposure": given})
