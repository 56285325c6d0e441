"""CPU time and peak memory of cleaning and gating CDS quotes. A full history: `--rows 1e8 --memory 4GB`."""

import argparse
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from sovbank.core import warehouse
from sovbank.core.workspace import Workspace

DAYS, TENORS = 4000, 10

# Day by day, as vendors deliver them, with a spike in every 10,007 quotes and some frozen quarters.
QUOTES = f"""
    insert into raw.cds_quotes by name
    select
        'E' || entity as entity_id,
        date '2005-01-03' + cast(day // 5 * 7 + day % 5 as integer) as date,
        tenor + 1 as tenor_years,
        if(
            entity % 10 = 0 and day between 500 and 560,
            80, 80 + 40 * sin(day / 200 + entity) + hash(i) % 300 / 100
        )
        * if(i % 10007 = 0, 10, 1) as spread_bp,
        'EUR' as currency, 'senior' as seniority, 'MM' as clause,
        'vendor' as source, 'vendor.csv' as source_file, i + 2 as source_row
    from (
        select
            i, i % {TENORS} as tenor, i // {TENORS} % $entities as entity,
            i // ({TENORS} * $entities) as day
        from range($entities * {TENORS * DAYS}) as numbers (i)
    )
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=float, default=1e7)
    parser.add_argument("--memory", default="400MB", help="DuckDB's memory limit")
    options = parser.parse_args()
    n_entities, memory_limit = max(1, int(options.rows) // (DAYS * TENORS)), options.memory
    with tempfile.TemporaryDirectory() as folder:
        workspace = Workspace(Path(folder))
        workspace.settings_file.write_text(f"warehouse: {{memory_limit: {memory_limit}}}\n", encoding="utf-8")
        workspace.data_dir.mkdir()
        entities = "".join(f"E{number},Bank {number},bank,DE,EUR\n" for number in range(n_entities))
        (workspace.data_dir / "entities.csv").write_text(
            "entity_id,name,kind,country,currency\n" + entities, encoding="utf-8"
        )
        command = [sys.executable, "-m", "sovbank.cli", "--dir", folder]
        subprocess.run([*command, "ingest"], check=True, stdout=subprocess.DEVNULL)
        with warehouse.connect(workspace) as connection:
            connection.execute(QUOTES, {"entities": n_entities})

        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([*command, "build", "--select", "+gate_cds_quotes", "+set_aside_rows"], check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        with warehouse.connect(workspace, read_only=True) as connection:
            set_aside = warehouse.scalar(connection, "select count(*) from quality.set_aside_rows")
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    print(
        f"{n_entities * DAYS * TENORS:,} quotes, {set_aside:,} set aside: {seconds:.0f} s of CPU, "
        f"peak {after.ru_maxrss / 1e6:.2f} GB with memory_limit {memory_limit}"
    )


if __name__ == "__main__":
    main()
