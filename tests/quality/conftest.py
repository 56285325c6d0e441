"""Two builds for all tests of the cleaning and the gate: one that passes, and one after it that fails."""

import shutil

import pandas as pd
import pytest

from support import planted_defects
from support.workspaces import Site

BEFORE_THE_STUDIES = [
    "+int_later_findings",
    "+set_aside_rows",
    "+cds_spreads",
    "+equity_prices",
    "daily_panel",
]


@pytest.fixture(scope="session")
def planted(built_once):
    def build(root):
        own = {"table": "daily_panel", "type": "expect_column_max_to_be_between", "column": "spread_bp"}
        quality = {
            "accept": [{"check": "stale_runs", "reason": "misspelt"}],
            "expectations": [own | {"max_value": 9000, "blocks": False}],
        }
        site = Site(root).write({"quality": quality}, **planted_defects.tables())
        site.sovbank("ingest")
        site.sovbank("build", "--select", *BEFORE_THE_STUDIES)

    return built_once("planted_defects", build)


@pytest.fixture(scope="session")
def blocked(planted, built_once):
    """The planted workspace with answers to its findings, and with new files that shut the gate."""

    def build(root):
        shutil.copytree(planted.root, root)
        first_spike = planted.value(
            "select arg_min(finding_id, first_date) from quality.findings "
            "where entity_id = 'SPIKE' and table_name = 'cds_quotes'"
        )
        quality = {
            "stale_after_quotes": 22,
            "adjust_splits": True,
            "repeated_keys": {
                "cds_quotes": {"prefer_sources": ["broker"], "keep": "median"},
                "bis_claims": {"keep": "last"},
            },
            "accept": [
                {"finding_id": first_spike, "reason": "It's in the broker's run; -- checked"},
                {"check": "wrong_scale", "entity_id": "THOUSANDS", "source": "cds_quotes", "reason": "Real"},
                {"check": "adjusted_split", "entity_id": "BARE_SPLIT", "reason": "A takeover bid"},
                {"check": "not_positive", "reason": "Seen"},
                {"check": "too_much_set_aside", "source": "ratings", "reason": "Two agencies"},
            ],
            "expectations": [
                {
                    "table": "fx_rates",
                    "type": "expect_column_values_to_be_between",
                    "column": "usd_per_unit",
                    "min_value": 0.5,
                    "where": {"currency": ["EUR", "SEK"]},
                    "description": "Worth <b>$0.50</b> at least.",
                },
                {"table": "indicators", "type": "expect_column_values_to_not_be_null", "column": "value"},
            ],
        }
        given = planted_defects.tables()

        def twice(table, **changed):
            return pd.concat([given[table], given[table].iloc[:3].assign(**changed)])

        planted_defects.quotes("CONFLICT", 1.3).iloc[21:23].to_csv(root / "broker.csv", index=False)
        broker = {"name": "broker", "path": "broker.csv", "table": "cds_quotes", "unit": "bp"}
        site = Site(root).write(
            {"quality": quality, "sources": [broker]},
            yields=given["yields"].query("area in ('IT', 'ES')").eval("rate_pct = rate_pct * 100"),
            sovereign_holdings=twice("sovereign_holdings", amount=1),
            ratings=twice("ratings", rating="BBB"),
            bis_claims=twice("bis_claims", claims_usd_m=77),
        )
        site.sovbank("ingest")
        (root / "dbt run.txt").write_text(site.dbt("run", expect=1), encoding="utf-8")
        said = site.sovbank("build", "--select", "gate_yields+", expect=1)
        (root / "sovbank build.txt").write_text(said, encoding="utf-8")

    return built_once("blocked_gate", build)
