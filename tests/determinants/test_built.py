"""The study on the demo and on the real examples."""

import numpy as np
import pandas as pd
from pytest import approx

STATUS = "select spec, status, reason from results.study_status where study = 'determinants'"


def test_every_specification_runs_on_the_demo(demo):
    status = demo.query(STATUS)
    assert len(status) == 47
    assert set(status.status) == {"ok"}, status.reason.unique()


def test_the_samples_are_those_of_the_regressions_and_the_summaries(demo):
    for sample, spec in (("main", "table5_1"), ("expanded", "table4_7")):
        fitted = demo.value(
            "select sum(value) from results.fit_statistics where study = 'determinants' and spec = ? "
            "and statistic in ('n_obs', 'n_dropped_singletons')",
            spec,
        )
        assert fitted == demo.value(
            "select n_left from results.determinants_attrition where completes_sample = ?", sample
        )
        assert fitted == demo.value(
            "select sum(n_obs) from results.determinants_samples "
            "where sample_name = ? and breakdown = 'year'",
            sample,
        )
    roe = demo.query("select roe_pct from marts.determinants_panel where in_main_sample").roe_pct
    summary = demo.query(
        "from results.determinants_summary where sample_name = 'main' and variable = 'roe_pct'"
    ).iloc[0]
    assert (summary["mean"], summary.std_dev, summary.p95) == approx(
        (roe.mean(), roe.std(), roe.quantile(0.95))
    )


def test_equity_volatility_is_the_daily_deviation_in_percent(demo):
    bank, given = demo.query(
        "select entity_id, equity_vol_pct from marts.determinants_panel "
        "where year = 2008 and in_main_sample order by 1"
    ).iloc[0]
    returns = demo.query(
        "select log_return from marts.daily_panel where entity_id = ? and year(date) = 2008", bank
    )
    assert given == approx(100 * np.nanstd(returns.log_return, ddof=1))


def test_the_us_example_clusters_its_core_by_bank(us):
    status = us.query(STATUS).set_index("spec")
    assert status.status["core_market_pooled"] == "ok"
    assert "cannot be clustered by country" in status.reason["table3b_1"]
    assert "failed" not in set(status.status)


def test_the_european_example_runs_as_far_as_its_inputs_go(europe):
    status = europe.query(STATUS).set_index("spec")
    assert set(status.status[["core_earnings_pooled", "core_earnings_effects", "table3b_1"]]) == {"ok"}
    assert "loan_loss_provisions" in status.reason["table5_1"]
    assert "failed" not in set(status.status)


def test_leverage_of_a_year_that_ends_on_a_weekend_is_that_of_the_files(europe, shared):
    folder = shared / "data" / "europe"
    assets, equity = (
        pd.read_csv(folder / name, index_col="Date").loc["12/31/2011", "BBVA"]
        for name in ("TotalAssets.csv", "TotalEquity.csv")
    )
    shares = pd.read_csv(folder / "equity.csv", index_col=["bank", "date"])
    market_value = shares["market_cap_eur_m"]["BBVA", "2011-12-30"]
    built = europe.value(
        "select market_leverage_pct from marts.determinants_panel where entity_id = 'BBVA' and year = 2011"
    )
    assert built == approx(100 * (assets - equity) / (assets - equity + market_value))
