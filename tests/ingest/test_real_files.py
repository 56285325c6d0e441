"""Real vendor files, held against the same cells as pandas reads them."""

import pandas as pd
import pytest

from sovbank.core.workspace import Workspace
from sovbank.ingest import ingest
from support.ingestion import read_file
from support.workspaces import copy_example


@pytest.fixture(scope="module")
def raw(shared, tmp_path_factory):
    site = copy_example("us", tmp_path_factory.mktemp("us"))
    assert ingest(Workspace(site.root)).notes == []
    return site


def sheet(path, name=0, **options):
    return pd.read_excel(path, sheet_name=name, engine="calamine", **options)


def assert_same(found, dates, values, factor=1):
    """`found` has (date, value) pairs, one for each cell that holds a number."""
    cells = pd.DataFrame({"date": pd.to_datetime(dates), "value": pd.to_numeric(values, errors="coerce")})
    expected = sorted((f"{day:%Y-%m-%d}", value * factor) for day, value in cells.dropna().to_numpy())
    assert len(expected) > 50
    assert [day for day, _ in sorted(found)] == [day for day, _ in expected]
    assert [value for _, value in sorted(found)] == pytest.approx([value for _, value in expected], rel=1e-9)


US_SERIES = [
    (
        "bank_curves",
        "spread_bp from raw.cds_quotes where entity_id = 'GS' and tenor_years = 7",
        "Bank_3",
        7,
        1,
    ),
    (
        "bank_curves",
        "spread_bp from raw.cds_quotes where entity_id = 'UBS' and tenor_years = 0.5",
        "Bank_10",
        1,
        1,
    ),
    ("financials_cds", "spread_bp from raw.cds_quotes where entity_id = 'LEH'", "CDS", 11, 1),
    ("prices", "price from raw.equity_prices where entity_id = 'AIG'", "Shares", 2, 1),
    ("market_caps", "market_cap from raw.equity_prices where entity_id = 'FNMA'", "Capitalizations", 20, 1),
    ("sp500", "value from raw.indicators where area = 'US'", "Shares", 1, 1),
    (
        "state_variables",
        "value from raw.indicators where indicator = 'ted_spread_bp'",
        "State Variables",
        5,
        100,
    ),
    ("us_sovereign", "spread_bp from raw.cds_quotes where tenor_years = 0.5", "6mth", 1, 1),
    ("treasuries", "rate_pct from raw.yields where tenor_years = 0.25", "13w", 1, 1),
]


@pytest.mark.parametrize(("source", "query", "name", "column", "factor"), US_SERIES)
def test_whole_series_of_the_us_example(raw, source, query, name, column, factor):
    file = raw.value("select source_file from meta.files where source = ?", source)
    cells = sheet(file, name, header=None, skiprows=3 if source == "bank_curves" else 1)
    found = raw.query(f"select date::varchar, {query} and source = ?", source)
    assert_same(found.to_numpy().tolist(), cells[0], cells[column], factor)


def test_quarters_and_the_place_of_a_row(raw, shared):
    query = "from raw.fundamentals where (entity_id, period_end, source) = ('LEH', '2008-06-30', 'assets')"
    [row] = raw.query(query).itertuples()
    cells = sheet(shared / "data/us/financials.xlsx", row.source_sheet).iloc[row.source_row - 2]
    assert (cells["Date"], cells["LEH"]) == ("Q2 2008", row.value)


def test_a_spread_that_the_workbook_formats_as_a_date(raw, shared):
    cells = sheet(shared / "data/us/sovereign_cds.xlsx", "5yr", nrows=8).iloc[7]
    query = "select spread_bp from raw.cds_quotes where source_sheet = '5yr' and source_row = 9"
    assert cells["Last"].year == 1900
    assert raw.value(query) == cells["Open"]


def test_bloomberg(shared):
    path = shared / "data/layouts/bloomberg_history.xlsx"
    cells = sheet(path, header=None, skiprows=6)
    rows = read_file(path, only="entity_id = 'TURKEY'")
    assert set(rows.of("tenor_years", "currency", "seniority")) == {(5, "USD", "senior")}
    assert_same(rows.of("date", "spread_bp"), cells[0], cells[3])


def test_datastream(shared):
    path = shared / "data/layouts/datastream_with_errors.xlsx"
    cells = sheet(path, "SRCH_2_5Y", header=None, skiprows=6)
    rows = read_file(path, sheets="SRCH_2*", only="entity_id like '%SLOVENIA'")
    assert set(rows.of("tenor_years", "currency", "clause")) == {(5, "EUR", "CR14")}
    assert_same(rows.of("date", "spread_bp"), cells[0], cells[13])
    cells = sheet(path)
    rows = read_file(
        path,
        sheets="SRCH_1*",
        table="cds_quotes",
        constants={"tenor_years": 5},
        unit="bp",
        only="entity_id = 'ITA'",
    )
    assert_same(rows.of("date", "spread_bp"), cells["Name"], cells["Italy"])


def test_markit(shared):
    path = shared / "data/layouts/markit_composite.csv"
    cells = pd.read_csv(path)
    dates = pd.to_datetime(cells.Date, format="%d-%b-%y")
    assert_same(
        read_file(path, only="tenor_years = 5").of("date", "spread_bp"), dates, cells.Spread5y.str[:-1], 100
    )
    path = shared / "data/layouts/markit_snapshot.csv"
    cells, rows = pd.read_csv(path), read_file(path, only="tenor_years = 0.5")
    assert_same(
        rows.of("date", "spread_bp"), pd.to_datetime(cells.Date, format="%d/%b/%y"), cells[" Spread6m "], 1e4
    )
    [italy] = [row for row in rows if row["entity_id"] == "ITA"]
    assert cells.iloc[italy["source_row"] - 2][["Ticker", "Ccy"]].tolist() == ["ITALY", italy["currency"]]


def test_websites(shared):
    folder = shared / "data/layouts"
    cells = pd.read_csv(folder / "investing_italy_5y.csv", sep=";")
    constants = {"entity_id": "Italy", "tenor_years": 5}
    rows = read_file(folder / "investing_italy_5y.csv", table="cds_quotes", constants=constants, unit="bp")
    assert_same(rows.of("date", "spread_bp"), cells.Date, cells.Price)
    cells = pd.read_csv(folder / "yahoo_classic.csv")
    assert_same(read_file(folder / "yahoo_classic.csv").of("date", "price"), cells.Date, cells.Close)
    cells = pd.read_csv(folder / "yfinance.csv", skiprows=[1, 2])
    assert_same(read_file(folder / "yfinance.csv").of("date", "price"), cells.Price, cells.Close)


def test_an_unmatched_firm_is_listed_once_however_many_series_it_has(shared, site):
    source = {"path": str(shared / "data/us/bank_cds_curves.xlsx"), "sheets": "Bank_10"}
    site.write({"sources": [source]}, entities="entity_id,name,kind,country,currency\nA,A bank,bank,DE,EUR\n")
    assert "No entity matches 'UBS AG'. " in site.sovbank("ingest")
