"""Great Expectations' Data Docs for the latest validations, as pages that load nothing from elsewhere."""

import datetime as dt
import html
import json
import re
import shutil
import tempfile
from pathlib import Path
from typing import Any

from sovbank.core import warehouse
from sovbank.core.errors import WarehouseError
from sovbank.core.workspace import Workspace
from sovbank.quality.engine import new_context

# The pages come with scripts, styles and images on other people's servers. This much stands in for them.
_REMOTE = re.compile(r"<script\b.*?</script>|<link\b[^>]*>|<img\b[^>]*>|@import\s+url\([^)]*\);?", re.DOTALL)
_HEAD = """<head>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 1rem auto !important; }
table { border-collapse: collapse; width: 100%; margin-bottom: 1rem; }
th, td { border-bottom: 1px solid #ddd; padding: .3rem .6rem; text-align: left; vertical-align: top; }
pre { overflow-x: auto; }
.modal, footer, .col-lg-2, .nav-tabs, .ge-breadcrumbs, nav { display: none !important; }
.fa-check-circle::before { content: "passed "; color: #17692d; font-style: normal; }
.fa-times::before { content: "FAILED "; color: #b3261e; font-style: normal; font-weight: bold; }
</style>"""


def build_data_docs(workspace: Workspace) -> Path:
    """Write the site to `report/data_docs`, also after a failed gate, and return its index page."""
    with warehouse.connect(workspace, read_only=True) as connection:
        if not warehouse.has_table(connection, "quality.validations"):
            raise WarehouseError(
                f"Nothing has been validated in {workspace.root} yet. Run `sovbank build` first."
            )
        results = connection.sql(
            "select validations.*, builds.started_at from quality.validations "
            "left join meta.builds using (build_id) order by suite, position"
        ).to_arrow_table()
        is_simulated = warehouse.is_simulated(connection)
    suites: dict[str, list[dict[str, Any]]] = {}
    for row in results.to_pylist():
        suites.setdefault(row["suite"], []).append(row)

    target = workspace.report_dir / "data_docs"
    workspace.report_dir.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=workspace.report_dir) as scratch:
        site = Path(scratch) / "site"
        _render(suites, site)
        shutil.rmtree(site / "static", ignore_errors=True)
        for page in site.rglob("*.html"):
            _make_local(page, is_simulated)
        shutil.rmtree(target, ignore_errors=True)
        site.rename(target)
    return target / "index.html"


def _render(suites: dict[str, list[dict[str, Any]]], site: Path) -> None:
    local_site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {"class_name": "TupleFilesystemStoreBackend", "base_directory": str(site)},
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    context = new_context(data_docs_sites={"local": local_site})
    from great_expectations.core import ExpectationSuiteValidationResult, RunIdentifier
    from great_expectations.data_context.types import resource_identifiers as ids

    for name, rows in suites.items():
        run = RunIdentifier("build", (rows[0]["started_at"] or dt.datetime.now()).replace(tzinfo=dt.UTC))
        n_passed = sum(row["success"] for row in rows)
        result = ExpectationSuiteValidationResult(
            success=all(row["success"] for row in rows if row["blocks"]),
            results=[_as_result(row) for row in rows],
            suite_name=name,
            statistics={
                "evaluated_expectations": len(rows),
                "successful_expectations": n_passed,
                "unsuccessful_expectations": len(rows) - n_passed,
                "success_percent": 100 * n_passed / len(rows),
            },
            meta={
                "expectation_suite_name": name,
                "run_id": run,
                "active_batch_definition": {"data_asset_name": name},
            },
        )
        key = ids.ValidationResultIdentifier(ids.ExpectationSuiteIdentifier(name), run, name)
        context.validation_results_store.set(key, result)
    context.build_data_docs()


def _as_result(row: dict[str, Any]) -> Any:
    from great_expectations.core import ExpectationValidationResult
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

    arguments = {name: value for name, value in json.loads(row["arguments"]).items() if name != "where"}
    for name in {"column", "column_A", "column_B"} & arguments.keys():
        arguments[name] = _as_text(arguments[name])
    said = _as_text(" ".join(filter(None, [row["description"], row["fix"]])))
    if row["sample_rows"]:
        said += f"<pre>{_as_text(row['sample_rows'])}</pre>"
    return ExpectationValidationResult(
        success=row["success"],
        expectation_config=ExpectationConfiguration(row["expectation"], arguments, description=said),
        result={"observed_value": _as_text(row["observed"])},
    )


def _as_text(text: str) -> str:
    """Great Expectations reads text as HTML, and `$` as the start of a placeholder."""
    return html.escape(text).replace("$", "&#36;")


def _make_local(page: Path, is_simulated: bool) -> None:
    text = _REMOTE.sub("", page.read_text(encoding="utf-8")).replace("<head>", _HEAD, 1)
    if is_simulated:
        text = re.sub(r"<body[^>]*>", r"\g<0><p><b>Simulated data.</b></p>", text, count=1)
    page.write_text(text, encoding="utf-8")
