"""Time and peak memory of a command, in a process of its own."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

SOVBANK = ("-m", "sovbank.cli")


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak_gb: float


def measure(label: str, *arguments: str | Path, **variables: str) -> Cost:
    """Run Python with the arguments, and with the variables added to its environment."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, env=os.environ | variables
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{label} failed.")
    # Linux counts kilobytes, and macOS bytes.
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    cost = Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak)
    print(
        f"{label:<34}{cost.seconds:8.2f} s{cost.cpu_seconds:8.1f} s of CPU{cost.peak_gb:7.2f} GB", flush=True
    )
    return cost
