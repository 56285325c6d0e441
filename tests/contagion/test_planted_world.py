"""One build from files, held against plain pandas, spreg and what was planted."""

import io
import shutil

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy.linalg import block_diag

from sovbank.cli.main import main
from support.contagion_world import RHO, SAMPLE_START, SLOPES, contagion_world, correlations
from support.workspaces import Site

TABLES, PRICES = contagion_world()
SCENARIOS = [
    {"name": "italy", "shocks": {"libor_ois_pct": 1}, "countries": ["IT"], "entities": ["O'Brien"]},
    {"name": "too_early", "replay": "1999-01-01"},
    {"name": "typo", "shocks": {"spread_bp": 100}, "entities": ["D11"]},
]
SETTINGS = {"sample": {"start": SAMPLE_START}, "contagion": {"stress": {"scenarios": SCENARIOS}}}


@pytest.fixture(scope="module")
def world(built_once):
    def build(root):
        site = Site(root).write(SETTINGS, **TABLES)
        site.sovbank("ingest")
        site.sovbank("build")

    return built_once("contagion", build)


@pytest.fixture(scope="module")
def panel(world):
    return world.query("from marts.contagion_panel").set_index(["entity_id", "period_end"])


def matrix(world, year, value="weight"):
    pairs = world.query("from marts.correlation_weights where year = ?", year)
    return pairs.pivot(index="entity_id", columns="peer_id", values=value)


def estimates(world, spec):
    query = "from results.coefficients where study = 'contagion' and spec = ? order by term_order"
    return world.query(query, spec).set_index("term")


@pytest.mark.parametrize("year", range(2005, 2011))
def test_a_years_correlations_are_those_of_prices_cut_off_before_it(world, year):
    found = matrix(world, year, "correlation")
    absent = {"QUIET", "LATE" if year < 2009 else "GONE"}
    assert set(found.index) == set(PRICES.columns) - absent
    assert_allclose(found, correlations(PRICES[found.index], year), atol=1e-12)


def test_the_largest_eigenvalue_of_any_year_is_one_and_the_gate_saw_it(world):
    radii = [np.linalg.eigvalsh(matrix(world, year).fillna(0)).max() for year in range(2005, 2011)]
    assert max(radii) == approx(1)
    assert min(radii) < 0.99
    assert world.value(
        "select max(weight / correlation) / min(weight / correlation) from marts.correlation_weights"
    ) == approx(1)
    assert (
        world.query("from quality.validations where suite = 'correlation_weights'").success.tolist()
        == [True] * 6
    )


def test_summaries_agree_with_pandas(world, panel):
    found = world.query("from results.contagion_summaries").set_index(["variable", "subject"])
    pairs = world.query("from marts.correlation_weights")
    american = pairs.entity_id.isin(["U1", "U2", "U3", "GONE"])
    spreads = panel.spread_bp.dropna().droplevel("entity_id").sort_index()
    for key, values in {
        ("correlation", "2008"): pairs.correlation[pairs.year == 2008],
        ("correlation", "Europe"): pairs.correlation[~american],
        ("spread_bp", "2009"): spreads.loc["2009"],
        ("spread_bp", "2008-09"): spreads.loc["2008-09"],
    }.items():
        assert_allclose(found.loc[key, "n":].astype(float), values.describe())


def test_the_regressors_follow_their_definitions(panel):
    day, row = pd.Timestamp("2008-09-30"), panel.loc["D1", "2008-09-30"]
    rates = (
        TABLES["yields"].query("area == 'EUR' and date == @day").set_index(["curve", "tenor_years"]).rate_pct
    )
    short, year, long = rates["swap"]
    assets, liabilities = TABLES["fundamentals"].query("entity_id == 'D1' and period_end == @day").value
    expected = {
        "curve_level_pct": long,
        "curve_slope_pct": long - short,
        "curvature_pct": 2 * year - long - short,
        "libor_ois_pct": rates["interbank", 0.25] - rates["ois", 0.25],
        "leverage_pct": 100 * liabilities / (liabilities + 300 * PRICES.D1[day]),
        "log_assets": np.log(assets * TABLES["fx_rates"].set_index("date").usd_per_unit[day]),
    }
    assert row[list(expected)].to_dict() == approx(expected)


def test_volatility_is_that_of_archs_garch_on_the_months_last_day(panel):
    from arch import arch_model

    peer = arch_model(100 * np.log(PRICES.U1).diff().dropna()).fit(disp="off").conditional_volatility
    assert_allclose(panel.garch_vol_pct["U1"], peer.resample("ME").last()[SAMPLE_START:], rtol=0.02)


def test_the_abnormal_return_is_the_residual_of_a_capm_regression(panel):
    index = TABLES["indicators"].set_index("date").value.resample("ME").last()
    short = TABLES["yields"].query("area == 'USD' and curve == 'swap' and tenor_years == 0.25")
    risk_free = short.set_index("date").rate_pct.resample("ME").last().shift() / 12
    market, own = (
        (100 * prices.pct_change() - risk_free)["2005-02":]
        for prices in (index, PRICES.U2.resample("ME").last())
    )
    residual = own - np.polyval(np.polyfit(market, own, 1), market)
    assert_allclose(panel.abnormal_return_pct["U2"].dropna(), residual, atol=1e-9)


def test_the_full_model_recovers_what_was_planted(world):
    found = estimates(world, "table4_dsar2")
    planted = pd.Series(SLOPES | {"rho": RHO}).reindex(found.index, fill_value=0)
    assert (abs(found.estimate - planted) < 3 * found.std_error).all()
    assert found.std_error["rho"] < 0.03


def test_common_shocks_that_mertons_model_leaves_out_inflate_rho(world):
    assert estimates(world, "table4_dsar1").ci_low["rho"] > RHO + 0.3


@pytest.mark.filterwarnings("ignore")
def test_the_full_model_agrees_with_spreg(world, panel):
    from libpysal.weights import full2W
    from spreg import ML_Lag

    found = estimates(world, "table4_dsar2")
    changes = panel.select_dtypes("float").groupby("entity_id").diff().add_prefix("diff(").add_suffix(")")
    rows = changes.join(panel)[["diff(spread_bp)", *found.index[:-1]]].dropna().astype(float)
    rows = rows.swaplevel().sort_index()
    weights = {year: matrix(world, year).fillna(0) for year in range(2005, 2011)}
    blocks = [
        weights[month.year].loc[ids, ids]
        for month, present in rows.groupby("period_end")
        for ids in [present.index.get_level_values("entity_id")]
    ]
    assert len({len(block) for block in blocks}) > 1
    dummies = pd.get_dummies(rows.index.get_level_values("entity_id"), drop_first=True, dtype=float)
    y, x = rows.to_numpy()[:, :1], np.column_stack([rows.iloc[:, 1:], dummies])
    peer = ML_Lag(y, x, full2W(block_diag(*blocks)), method="full", epsilon=1e-10, spat_impacts=None)
    ours = [*range(1, len(found)), -1]
    assert_allclose(found.estimate, peer.betas[ours, 0], atol=1e-5)
    assert_allclose(found.std_error, peer.std_err[ours], rtol=1e-5)


def test_the_three_parts_add_up_to_the_spread(world, panel):
    parts = world.query("from results.contagion_components where is_main").set_index(
        ["entity_id", "period_end"]
    )
    assert set(parts.spec) == {"table4_sar2", "table4_dsar2"}
    spreads = {"level": panel.spread_bp, "change": panel.spread_bp.groupby("entity_id").diff()}
    for measure, rows in parts.groupby("measure"):
        total = rows.systemic_bp + rows.systematic_bp + rows.idiosyncratic_bp
        assert_allclose(total, spreads[measure][rows.index], atol=1e-9)
    month = parts.query("measure == 'level'").xs("2007-06-30", level="period_end")
    rho = estimates(world, "table4_sar2").estimate["rho"]
    assert_allclose(month.systemic_bp, rho * matrix(world, 2007).fillna(0) @ month.observed_bp.to_numpy())


def test_a_replay_is_the_sum_of_all_rounds_of_contagion(world, panel):
    found = world.query("from results.contagion_stress where scenario = 'paper_region'").set_index(
        "entity_id"
    )
    spatial, linear = (estimates(world, spec).estimate for spec in ("table4_dsar2", "table4_dls2"))
    columns = [term.removeprefix("diff(").removesuffix(")") for term in linear.index]
    then, now = (panel.xs(month, level="period_end")[columns] for month in ("2008-09-30", "2010-12-31"))
    is_european = ~found.index.str.startswith("U")
    shocks = (then - now).loc[found.index].to_numpy(float) * is_european[:, None]
    step = spatial["rho"] * matrix(world, 2010).fillna(0).to_numpy()
    moves = sum(np.linalg.matrix_power(step, k) for k in range(60)) * (shocks @ spatial[:-1])
    assert_allclose(found.linear_bp, shocks @ linear, atol=1e-9)
    assert_allclose(found.direct_bp, np.diag(moves), atol=1e-9)
    assert_allclose(found.indirect_bp, moves.sum(axis=1) - np.diag(moves))
    assert found.is_shocked.tolist() == is_european.tolist()
    drivers = world.query("from results.contagion_stress_shocks where scenario = 'paper_region'")
    assert_allclose(drivers.groupby("entity_id").direct_bp.sum(), found.direct_bp[is_european])


def test_a_scenario_that_cannot_run_says_why_and_stops_no_other(world):
    status = world.query("from results.study_status where study = 'contagion'").set_index("spec")
    assert status.status[status.status != "ok"].to_dict() == {
        "stress_too_early": "skipped",
        "stress_typo": "failed",
    }
    assert "2005-01 to 2010-12" in status.reason["stress_too_early"]
    assert "Did you mean 'D1'" in status.reason["stress_typo"]


def test_rankings_sum_the_matrix_and_keep_a_bank_in_the_year_of_its_default(world):
    pairs = world.query("from results.contagion_spillovers where year = 2008")
    effects = pairs.pivot(index="receiver_id", columns="sender_id", values="effect_bp")
    ranking = (
        world.query("from results.contagion_rankings where year = 2008").set_index("entity_id").sort_index()
    )
    assert "GONE" in ranking.index
    assert_allclose(ranking.sent_bp, effects.sum(axis=0))
    assert_allclose(ranking.received_bp, effects.sum(axis=1))
    assert_allclose(ranking.sent_rank, effects.sum(axis=0).rank(ascending=False))
    assert_allclose(ranking.sent_per_bp, ranking.received_per_bp)


def stress(capsys, site, *arguments, expect=0):
    assert main(["--dir", str(site.root), "stress", *arguments]) == expect
    return capsys.readouterr()


@pytest.mark.parametrize(
    ("scenario", "arguments"),
    [
        ("paper_all", "paper_all"),
        ("paper_volatility", "--replay 2008-09-15 --variables garch_vol_pct"),
        ("paper_all", "paper_region --countries de it ie fr us"),
        ("italy", "--shocks libor_ois_pct=1 --countries IT --entities O'Brien"),
    ],
)
def test_the_command_gives_what_the_build_gave(world, capsys, scenario, arguments):
    answer = pd.read_csv(io.StringIO(stress(capsys, world, *arguments.split(), "--csv").out))
    stored = world.query("from results.contagion_stress where scenario = ?", scenario)
    amounts = ["linear_bp", "direct_bp", "indirect_bp", "total_bp"]
    assert_allclose(answer.sort_values("entity_id")[amounts], stored[amounts], atol=1e-9)


def test_a_new_scenario_needs_no_build_and_another_setting_is_warned_of(world, site, capsys):
    new = {
        "stress": {
            "base_date": "2008-08-01",
            "scenarios": [{"name": "fall", "shocks": {"spread_bp": 100}, "entities": "GONE"}],
        }
    }
    site.write(SETTINGS | {"contagion": new})
    shutil.copy(world.root / "warehouse.duckdb", site.root)
    assert "fall" in stress(capsys, site).out
    answer = stress(capsys, site, "fall")
    assert "From 2008-08" in answer.out
    assert [line.split()[0] for line in answer.out.splitlines() if " yes " in line] == ["GONE"]
    assert "older" not in answer.err
    site.write(SETTINGS | {"contagion": new | {"scaling": "row"}})
    assert "older" in stress(capsys, site, "fall").err


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("paper_al", 2, "Did you mean 'paper_all'"),
        ("--shocks leverage=2", 2, "Did you mean 'leverage_pct'"),
        ("--shocks leverage_pct", 2, "with its size"),
        ("--shocks leverage_pct=1 leverage_pct=2", 2, "each variable once"),
        ("--shocks leverage_pct=nan", 2, "finite number"),
        ("--replay September", 2, "--replay: "),
        ("--countries IT", 2, "needs a date to replay"),
        ("paper_all --regions Asia", 1, "region 'Asia' (it has: "),
        ("paper_all --entities GONE", 1, "No institution in the model in 2010-12 is 'GONE'"),
    ],
)
def test_the_command_refuses(world, capsys, arguments, code, message):
    assert message in stress(capsys, world, *arguments.split(), expect=code).err
