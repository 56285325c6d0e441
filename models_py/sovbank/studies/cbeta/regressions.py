"""Table 4, its thresholds, the status of the two calibration stages, and the paper's own figures."""

import pandas as pd
import pyarrow as pa

from sovbank.core.settings import Settings
from sovbank.core.tables import conform, stack
from sovbank.studies.cbeta import thresholds
from sovbank.studies.runner import Runner, regression_parts
from sovbank.studies.runner.parts import study_file

_STAGES = {"core_sovereigns": "sovereign", "core_banks": "bank"}


def fit_regressions(
    panel: pd.DataFrame, calibrations: pd.DataFrame, parameters: pd.DataFrame, settings: Settings
) -> pa.Table:
    """From `marts.cbeta_holdings_panel`, `results.cbeta_entities` and `results.intensity_parameters`."""
    runner = Runner.for_study("cbeta", settings)
    runner.run({"cbeta_holdings_panel": panel})
    _warn_of_unused_betas(runner, panel)
    for spec, subject in _STAGES.items():
        is_first = subject == "sovereign"
        tried = calibrations[(calibrations["kind"] == "sovereign") == is_first]
        fitted = parameters[parameters["entity_id"].isin(tried["entity_id"][tried["status"] == "ok"])]
        _record_stage(runner, spec, subject, tried, fitted)
    for entity in calibrations[calibrations["status"] != "ok"].itertuples():
        missing = [entity.missing_input] if entity.status == "skipped" else []
        runner.record(f"calibration_{entity.entity_id}", entity.status, entity.reason, missing_inputs=missing)
    found = pd.DataFrame(thresholds.wake_up_thresholds(runner.fits), columns=list(thresholds.COLUMNS))
    own = {"thresholds": conform(found, thresholds.COLUMNS), "published_values": _published_values()}
    return stack(regression_parts("cbeta", runner.frames()) | own)


def _record_stage(runner: Runner, spec: str, subject: str, tried: pd.DataFrame, fitted: pd.DataFrame) -> None:
    if fitted.empty:
        if (tried["status"] == "failed").any():
            runner.record(spec, "failed", f"No {subject} could be fitted. See results.cbeta_entities.")
            return
        needs = list(tried["missing_input"].unique()) or [f"a {subject} (entities) with a CDS curve"]
        runner.record(spec, "skipped", f"Needs {'; or '.join(needs)}.", missing_inputs=needs)
        return
    remarks = {
        "Not fitted (see results.cbeta_entities)": tried[tried["status"] != "ok"],
        "A parameter ended on a bound": fitted[fitted["at_bound"]],
        "The RMSE is above a fifth of the mean spread": fitted[fitted["relative_rmse"] > 0.2],
        "A c-Beta of zero fits about as well": fitted[fitted["c_beta_low"] == 0],
    }
    warnings = [f"{remark}: {_names(rows)}." for remark, rows in remarks.items() if len(rows)]
    runner.record(spec, "ok", warnings=warnings)
    runner.add_statistics(
        spec,
        {
            "n_entities": len(fitted),
            "n_obs": fitted["n_quotes"].sum(),
            "n_at_bound": fitted["at_bound"].sum(),
            "mean_rmse_bp": fitted["rmse_bp"].mean(),
        },
    )


def _warn_of_unused_betas(runner: Runner, panel: pd.DataFrame) -> None:
    """A bank whose c-Beta rests on zero has a dependent variable of zero throughout."""
    at_zero = panel[panel["c_beta"] == 0]
    for name, fit in runner.fits.items():
        used = at_zero[at_zero["entity_id"].isin(fit.residuals.iloc[:, 0])]
        if len(used):
            remark = f"The systematic part is zero throughout, as c-Beta ended on its bound: {_names(used)}."
            runner.record(name, "ok", warnings=[*fit.warnings, remark])


def _names(rows: pd.DataFrame) -> str:
    return ", ".join(sorted(set(rows["entity_id"])))


def _published_values() -> pa.Table:
    """Tables 1 to 3, and the figures that the text and the foot of Table 4 give, one to a row."""
    parameters, others = (
        pd.read_csv(study_file("cbeta", name), dtype={"paper_table": "str"})
        for name in ("published_parameters.csv", "published_values.csv")
    )
    long = parameters.melt(["subject", "kind", "country"], var_name="measure").dropna()
    long["paper_table"] = long["measure"].str.startswith("c_beta").map({True: "Table 2", False: "Table 1"})
    columns = dict.fromkeys(["paper_table", "subject", "kind", "country", "measure"], "varchar")
    return conform(pd.concat([long, others], ignore_index=True), columns | {"value": "double"})
