"""Timing for the benchmarks. Every target is a ratio of things measured in the same run.

Every script takes two switches. `--small` runs it once at a small size and ignores the targets, to show that it works.
`--cpu` counts processor time in place of wall time, for a machine that is busy with other work.
"""

import compileall
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import exap

SMALL, CPU = "--small" in sys.argv, "--cpu" in sys.argv
ARGUMENTS = [word for word in sys.argv[1:] if word not in ("--small", "--cpu")]
EXAP = (sys.executable, "-m", "exap")
IMPORTS = (sys.executable, "-c", "import pandas, lmfit, matplotlib.pyplot, openpyxl, jinja2")

T = TypeVar("T")


def sized(full: T, small: T) -> T:
    return small if SMALL else full


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def _run(command: Sequence[object]) -> Cost:
    start, used, megabytes = time.perf_counter(), float("nan"), float("nan")
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        said = child.stderr.read().decode(errors="replace")
        if hasattr(os, "wait4"):
            _, status, usage = os.wait4(child.pid, 0)
            code, used = os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime
            megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
        else:
            code = child.wait()
    # exap exits with 1 for a target that is not extended, and Python for a crash.
    if code not in (0, 1) or "Traceback" in said:
        raise SystemExit(f"exit {code}: {command}\n{said}")
    return Cost(used if CPU else time.perf_counter() - start, megabytes)


def processes(*commands: Sequence[object], repeats: int = 5) -> list[Cost]:
    """Median time and peak memory of each command. They take turns, and the median leaves out a cold first round."""
    compileall.compile_dir(Path(exap.__file__).parent, quiet=2)  # As installing it does.
    rounds = [[_run(command) for command in commands] for _ in range(sized(repeats, 1))]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]


def seconds(function: Callable[[], object], repeats: int = 3) -> float:
    """Median time of a call in this process."""
    clock, times = time.process_time if CPU else time.perf_counter, []
    for _ in range(sized(repeats, 1)):
        start = clock()
        function()
        times.append(clock() - start)
    return statistics.median(times)


def report(name: str, value: float, *, most: float | None = None, least: float | None = None) -> bool:
    """Print a figure beside its target, and return whether it meets it."""
    ok = (most is None or value <= most) and (least is None or value >= least)
    target = f"at most {most:g}" if most is not None else f"at least {least:g}"
    outcome = "not judged at this size" if SMALL else "met" if ok else "NOT MET"
    print(f"{name}: {value:.2f} (target {target}): {outcome}", flush=True)
    return ok or SMALL
