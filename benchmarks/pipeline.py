"""The demo from nothing, again, after one bank's change, and at ten times its size."""

import tempfile
from functools import partial
from pathlib import Path

import pandas as pd
from measuring import SOVBANK, measure


def change_one_bank(workspace: Path) -> None:
    path = workspace / "data" / "cds_quotes.parquet"
    quotes = pd.read_parquet(path)
    quotes.loc[quotes.entity_id == "DE_B1", ["spread_bp", "bid_bp", "ask_bp"]] *= 1.01
    quotes.to_parquet(path)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        demo = Path(folder, "demo")
        # An empty store of compiled kernels, as after an install.
        timed = partial(measure, NUMBA_CACHE_DIR=str(Path(folder, "kernels")))
        timed("--help", *SOVBANK, "--help")
        first = timed("demo, first run", *SOVBANK, "demo", "--dir", demo)
        again = timed("run, nothing changed", *SOVBANK, "run", "--dir", demo)
        timed("build, every fit reused", *SOVBANK, "build", "--dir", demo)
        change_one_bank(demo)
        timed("run, one bank changed", *SOVBANK, "run", "--dir", demo)
        timed("stress", *SOVBANK, "stress", "--dir", demo)
        large = timed("demo --scale 10", *SOVBANK, "demo", "--scale", "10", "--dir", Path(folder, "large"))
    print(f"A second run takes {again.seconds / first.seconds:.0%} of the first's time")
    print(f"Scale 10 takes {large.seconds / first.seconds:.1f} times as long")


if __name__ == "__main__":
    main()
