"""`sovbank inspect`: what it shows, and that its entry loads when pasted."""

import pytest

from sovbank.cli.inspect import inspect_file
from sovbank.core.errors import DataError, UsageError
from sovbank.core.workspace import Workspace
from sovbank.ingest import ingest
from support.ingestion import ENTITIES_CSV


def inspect(site, name, content):
    site.write(entities=ENTITIES_CSV)
    (site.root / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return inspect_file(site.root / name, Workspace(site.root))


def paste(site, output):
    (site.root / "sovbank.yml").write_text(output[output.index("\nsources:\n") :], encoding="utf-8")
    return ingest(Workspace(site.root))


FILES = {
    "cds 10y.csv": (
        "Date,NB,SB\n13/01/2020,0.0105,NA\n",
        "select entity_id, tenor_years, spread_bp from raw.cds_quotes",
        ["NB", 10, 105],
    ),
    "curves: all.csv": (
        "Day,Bank,Spread 1y,Spread 5y\n2020-01-02,Nordbank,,105\n",
        "select entity_id, tenor_years, spread_bp from raw.cds_quotes",
        ["NB", 5, 105],
    ),
    "TotalAssets.csv": (
        "Bank;2019;2020\nNB;;1.234,5\n",
        "select item, period_end::varchar, value from raw.fundamentals",
        ["total_assets", "2020-12-31", 1234.5],
    ),
    "Norway yields.csv": (
        "Date,3M,10Y\n2020-01-02,,1.5\n",
        "select area, curve, tenor_years, rate_pct from raw.yields",
        ["NO", "government", 10, 1.5],
    ),
    "vstoxx.csv": (
        "Date,vstoxx\n2020-01-02,14\n",
        "select area, indicator, value from raw.indicators",
        ["WORLD", "vstoxx", 14],
    ),
    "banks.csv": (
        "Code,Bank name,Country\nXB,Третий банк,Spain\n".encode("cp1251"),
        "select kind, country from raw.entities where entity_id = 'XB'",
        ["bank", "ES"],
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_the_entry_loads_as_pasted(site, name):
    content, query, expected = FILES[name]
    output = inspect(site, name, content)
    assert "1 row for raw." in output
    paste(site, output)
    assert site.query(query).to_numpy().tolist() == [expected]


def test_what_cannot_be_known_is_marked(site):
    output = inspect(site, "shares.csv", "Date,NB,Nordbnk\n03/04/2020,7,8\n")
    assert "date_order: dmy  # CHECK: the file does not tell; it may be mdy" in output
    assert "'Nordbnk' (is it NB?)" in output


def test_a_file_with_a_source_is_shown_as_that_source_reads_it(site):
    source = {"name": "pence", "path": "*.csv", "table": "equity_prices", "wide": "entity_id", "scale": 0.01}
    output = inspect(site.write({"sources": [source]}), "a.csv", "Date,NB\n2020-01-02,750\n")
    assert output.startswith("Read by your source 'pence'")
    assert output.endswith("7.5")


def test_a_fault_is_shown_with_the_entry(site):
    output = inspect(site, "shares.csv", "Date,NB\n2020-01-02,7\n2020-01-03,8\n2020-01-06,x\n")
    assert "It does not load yet: shares.csv, row 4: 'x' is not a number" in output


def test_no_file_and_no_table(site):
    with pytest.raises(DataError, match="holds no table"):
        inspect(site, "letter.txt", "Dear reader\n")
    with pytest.raises(UsageError, match="no file at"):
        inspect_file(site.root / "absent.csv", Workspace(site.root))


def test_the_command_needs_no_workspace(site, tmp_path):
    (tmp_path / "NB.csv").write_text("Date,Open,High,Low,Close,Adj Close,Volume\n2020-01-02,1,1,1,7.5,6,9\n")
    assert "Recognised as a Yahoo Finance history" in site.sovbank("inspect", tmp_path / "NB.csv")
    assert not site.root.exists()
