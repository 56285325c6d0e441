"""examples/europe: what its settings say of the files has to be what the files hold."""

import pandas as pd
import pytest


@pytest.fixture
def files(shared):
    return shared / "data" / "europe"


def test_each_banks_contract_is_the_one_that_its_ticker_names(europe, files):
    tickers = pd.read_csv(files / "BankDefinitions.csv", index_col="Short Code")["CDS Code"].dropna()
    named = tickers.str.extract(r"CDS (?P<currency>\w+) (?P<seniority>SR|SUB) (?P<tenor_years>\d+)Y")
    named["seniority"] = named.seniority.map({"SR": "senior", "SUB": "subordinated"})
    loaded = europe.query(
        "select distinct entity_id, currency, seniority, tenor_years::integer::varchar from raw.cds_quotes "
        "where source in ('cds_mid', 'cds_bid', 'cds_ask') and entity_id != 'VB'"
    )
    assert len(loaded) == 26
    assert set(loaded.itertuples(index=False, name=None)) <= set(named.itertuples(name=None))


@pytest.mark.parametrize(("side", "column"), [("mid", "spread_bp"), ("bid", "bid_bp"), ("ask", "ask_bp")])
def test_the_three_sides_meet_in_one_quote(europe, files, side, column):
    quotes = pd.read_csv(files / f"cds_{side}" / "DB.csv", index_col="Date", parse_dates=True).DB
    query = f"select {column} from marts.cds_spreads where entity_id = 'DB' and tenor_years = 5 and date = ?"
    assert europe.value(query, "2011-11-15") == quotes["2011-11-15"]


def test_statements_end_with_their_quarter_and_income_is_year_to_date(europe, files):
    income = pd.read_csv(files / "NetIncome.csv", index_col="Date").BNP
    query = (
        "select annualised_value from marts.fundamentals "
        "where entity_id = 'BNP' and item = 'net_income' and period_end = ?"
    )
    assert europe.value(query, "2022-03-31") == pytest.approx(4 * income["3/30/2022"])
    assert europe.value(query, "2022-09-30") == pytest.approx(4 / 3 * income["9/30/2022"])
    assert europe.value(query, "2022-12-31") == pytest.approx(income["12/31/2022"])


def test_the_two_vendors_agree_on_the_level_of_sovereign_spreads(europe):
    ratios = europe.query(
        "select entity_id, median(curves.spread_bp / other.spread_bp) as ratio "
        "from raw.cds_quotes as curves inner join raw.cds_quotes as other using (entity_id, date, "
        "tenor_years) "
        "where curves.source = 'sovereign_curves' and other.source = 'sovereigns_datastream' "
        "and date < '2012-01-01' group by entity_id"
    )
    assert len(ratios) == 9
    assert ratios.ratio.between(0.9, 1.1).all()


def test_every_row_has_a_known_entity_and_every_entity_has_quotes(europe):
    for table in ("cds_quotes", "equity_prices", "fundamentals", "sovereign_holdings"):
        assert europe.value(f"select count(*) from raw.{table} anti join raw.entities using (entity_id)") == 0
    assert europe.value("select count(*) from raw.entities anti join raw.cds_quotes using (entity_id)") == 0


def test_daily_and_monthly_yields_do_not_overlap(europe):
    assert (
        europe.value("select max(n) from (select count(distinct source) as n from raw.yields group by area)")
        == 1
    )
