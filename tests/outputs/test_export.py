import csv
import datetime as dt
import shutil
import subprocess

import openpyxl
import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sovbank.export.regressions import significant


def exported(built, name):
    return (built.root / "export" / name).read_text(encoding="utf-8")


def test_markdown_has_estimates_errors_stars_and_the_reason_for_a_gap(built):
    output = built.sovbank("export")
    assert "No regression of cbeta could be estimated" in output
    lines = exported(built, "user.md").splitlines()
    assert lines[4:7] == [r"| x | -1.235\*\* | 0.250\* |", "|  | (0.500) | (0.140) |", r"|  | \[0.200\] |  |"]
    assert r"| C(name)\[&lt;script&gt;\] | 0.0000123 |  |" in lines
    assert "| =1+1 | absorbed |  |" in lines
    assert lines[11:14] == [
        r"| const |  | 2,500.0\*\*\* |",
        "|  |  | (1.00e-09) |",
        "| Observations | 12,345 |  |",
    ]
    assert {"- Dependent variable: y.", "- (1) Few clusters.", "- (2) Estimator: GMM."} <= set(lines)


def test_latex_keeps_text_as_text(built):
    built.sovbank("export", "user", "--format", "tex")
    text = exported(built, "user.tex")
    assert r"{x} & $-1.235{}^{**}$ & $0.250{}^{*}$ \\" in text
    assert r"A\&B\_\%" in text
    assert r"{C(name){[}\textless{}script\textgreater{}{]}}" in text
    assert r"$(1.00\times10^{-9})$" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(built, tmp_path):
    built.sovbank("export", "user", "--out", tmp_path / "tables.tex")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{booktabs,adjustbox}\begin{document}\input{tables}\end{document}"
    )
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, capture_output=True, check=False
    )
    assert done.returncode == 0, done.stdout


def test_a_workbook_holds_full_numbers_and_no_formula(built):
    built.sovbank("export", "user", "marts.entities", "marts.mixed", "--format", "xlsx")
    sheet = openpyxl.load_workbook(built.root / "export" / "user.xlsx").active
    assert (sheet["B4"].value, sheet["B4"].number_format) == (-1.23456, '#,##0.000"**"')
    assert (sheet["A9"].value, sheet["A9"].data_type) == ("=1+1", "s")
    names = openpyxl.load_workbook(built.root / "export" / "marts.entities.xlsx")["data"]["B"][1:8]
    assert [(cell.value, cell.data_type) for cell in names] == [(name, "s") for name in built.names[:7]]


def test_chosen_specifications_stand_in_the_order_asked_for(built):
    built.sovbank("export", "user", "--spec", "sec*", "A*", "--format", "md")
    assert r"|  | (1) second | (2) A&amp;B\_% |" in exported(built, "user.md")


def test_csv_guards_formulas_and_nothing_else(built):
    plain = ["-", "-1.5", "+3 %", "AA-", "a=b"]
    risky = ["@SUM(A1)", "+cmd", "-2+3", " =1", "\t=1"]
    built.execute("insert into marts.entities (name) select unnest(?)", plain + risky)
    assert "apostrophe" in built.sovbank("export", "marts.entities")
    with (built.root / "export" / "marts.entities.csv").open(encoding="utf-8", newline="") as file:
        names = [row["name"] for row in csv.DictReader(file)]
    expected = ["'=1+1" if name == "=1+1" else name or "" for name in built.names]
    assert names == expected + plain + [f"'{text}" for text in risky]


def test_parquet_and_stata_read_back_with_their_descriptions(built):
    output = built.sovbank(
        "export",
        "marts.entities",
        "marts.mixed",
        "quality.findings",
        "--format",
        "parquet",
        "--format",
        "dta",
    )
    folder = built.root / "export"
    assert pq.read_table(folder / "marts.entities.parquet")["name"].to_pylist() == built.names
    assert (
        b"identifier"
        in pq.read_metadata(folder / "marts.entities.parquet").metadata[b"description.entity_id"]
    )
    with pd.read_stata(folder / "marts.entities.dta", iterator=True) as reader:
        assert reader.read()["name"].tolist() == [name or "" for name in built.names]
        assert "identifier" in reader.variable_labels()["entity_id"]
    mixed = pd.read_stata(folder / "marts.mixed.dta")
    assert mixed.iloc[0].tolist() == [
        1.5,
        1,
        7,
        dt.datetime(2008, 9, 15),
        dt.datetime(2008, 9, 15, 1, 2, 3),
        "[a, b]",
    ]
    assert mixed.iloc[1, :5].isna().all()
    assert (mixed.date[2], pd.isna(mixed.share[2])) == (dt.datetime(1959, 1, 1), True)
    assert "Renamed for Stata: a_name_of_more" in output
    assert pd.read_stata(folder / "quality.findings.dta").empty


def test_simulated_and_out_of_date_results_say_so_in_the_table(built):
    built.execute("update meta.warehouse set is_simulated = true")
    (built.root / "sovbank.yml").write_text("seed: 1")
    assert "Out of date" in built.sovbank("export", "user")
    for name in ("user.md", "user.tex"):
        assert "Simulated data" in exported(built, name)
        assert "Out of date" in exported(built, name)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["marts.entites"], 2, "Did you mean 'marts.entities'?"),
        (["user", "--format", "dta"], 2, "Choose from: tex, xlsx, md"),
        (["user", "--spec", "second", "third"], 2, "matches 'third'"),
        (["marts.entities", "--spec", "a"], 2, "one study"),
        (["user", "marts.entities", "--out", "both.xlsx"], 2, "Name a folder"),
        (["cbeta"], 1, "says what it needs"),
    ],
)
def test_refusals_write_nothing(built, arguments, code, message):
    assert message in built.sovbank("export", *arguments, expect=code)
    assert not (built.root / "export").exists()


@settings(derandomize=True, deadline=None)
@given(st.floats(-1e12, 1e12, allow_subnormal=False))
def test_a_printed_number_keeps_three_digits(value):
    assert float(str(significant(value)).replace(",", "")) == pytest.approx(value, rel=5e-3, abs=0)
