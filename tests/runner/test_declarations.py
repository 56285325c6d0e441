"""What the studies declare, and what the build must wait for."""

import re

import pytest

from sovbank.core.installation import dbt_project_dir
from sovbank.core.settings import Settings
from sovbank.studies.runner import Runner, regression_parts
from sovbank.studies.runner.panels import row_variables
from sovbank.studies.runner.parts import study_file

STUDIES = sorted(path.parent.name for path in study_file("user", "").parent.glob("*/specifications.yml"))


@pytest.mark.parametrize("study", STUDIES)
def test_a_studys_declarations_expand_and_its_published_values_name_them(study):
    runner = Runner.for_study(study, Settings())
    assert runner.frames()["study_status"].empty
    assert all(row_variables(spec) for spec in runner.specifications.values())
    published = regression_parts(study)["published_coefficients"]
    assert set(published["spec"].to_pylist()) & set(runner.specifications)


def test_every_mart_is_built_before_users_specifications_run():
    models = dbt_project_dir() / "dbt_project" / "models"
    files = {path.stem: path for path in models.rglob("*") if path.suffix in (".sql", ".py")}
    upstream, waiting = set(), {"user_fits"}
    while waiting:
        upstream |= waiting
        texts = " ".join(files[name].read_text(encoding="utf-8") for name in waiting)
        waiting = set(re.findall(r"""ref\(['"](\w+)['"]\)""", texts)) - upstream
    marts = {name for name, path in files.items() if "marts" in path.relative_to(models).parts}
    public = {name for name in marts if not name.startswith(("int_", "gate_"))}
    assert public - upstream == set(), "add a dbt.ref for each of these to user_fits.py"
