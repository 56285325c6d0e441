"""Time `sovbank ingest` on a plain CSV of quotes, against DuckDB's own read of that file into a table.

python benchmarks/ingest.py                                        10M rows
python benchmarks/ingest.py --rows 100000000 --memory-limit 4GB    a full vendor history
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import duckdb

from sovbank.core.warehouse import STORAGE_VERSION, quote_text

TENORS = [0.5, 1, 2, 3, 4, 5, 7, 10, 20, 30]
DAYS = 5000


def write_quotes(path: Path, n_rows: int) -> None:
    per_entity = DAYS * len(TENORS)
    query = f"""
        select
            'BANK_' || (i // {per_entity}) as entity_id,
            date '2001-01-01' + cast(i // {len(TENORS)} % {DAYS} as integer) as date,
            {TENORS}[i % {len(TENORS)} + 1] as tenor_years,
            20 + hash(i) % 3000000 / 10000 as exact,
            round(exact, 4) as spread_bp
        from range({n_rows}) as rows(i)
    """
    with duckdb.connect(config={"memory_limit": "500MB"}) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(f"copy (select * exclude (exact) from ({query})) to {quote_text(str(path))}")
    entities = "".join(f"BANK_{n},Bank number {n},bank,DE,EUR\n" for n in range(n_rows // per_entity + 1))
    path.with_name("entities.csv").write_text(f"entity_id,name,kind,country,currency\n{entities}")


def measure(label: str, *arguments: str) -> tuple[float, float]:
    """Seconds by the clock and of CPU time, in a Python process of its own."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
    seconds, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    print(f"{label:<28}{seconds:7.1f} s{cpu:7.1f} s of CPU", flush=True)
    return seconds, cpu


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--memory-limit", default="4GB")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        quotes = Path(folder, "data", "cds_quotes.csv")
        quotes.parent.mkdir()
        write_quotes(quotes, options.rows)
        Path(folder, "sovbank.yml").write_text(f"warehouse: {{memory_limit: {options.memory_limit}}}\n")
        print(f"{options.rows:,} rows, {quotes.stat().st_size / 1e6:,.0f} MB, limit {options.memory_limit}")
        ingest = ["-m", "sovbank.cli", "--dir", folder, "ingest"]
        ours = measure("sovbank ingest", *ingest)
        # Linux counts kilobytes, and macOS bytes.
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (
            1e9 if sys.platform == "darwin" else 1e6
        )
        measure("again, nothing changed", *ingest)
        config = {"storage_compatibility_version": STORAGE_VERSION, "memory_limit": options.memory_limit}
        statement = f"create table quotes as from read_csv({quote_text(str(quotes))})"
        database = str(Path(folder, "plain.duckdb"))
        script = (
            f"import duckdb; duckdb.connect({database!r}, config={config}).execute({statement!r}).close()"
        )
        theirs = measure("DuckDB's own read", "-c", script)
    print(f"ratio {ours[0] / theirs[0]:.2f} by the clock, {ours[1] / theirs[1]:.2f} by CPU time")
    print(f"peak memory of ingest {peak:.2f} GB")


if __name__ == "__main__":
    main()
