"""What every benchmark needs: times, peak memory and one line of output a target."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

SAMPLES = Path(__file__).resolve().parent.parent / "samples"
GONILO = (sys.executable, "-m", "gonilo")
IMPORT_CADQUERY = (sys.executable, "-c", "import cadquery")


def best_time(work: Callable[[], object], repeats: int = 5) -> float:
    """The shortest wall time of some calls, in seconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def run_command(*command: str | Path, repeats: int = 3) -> tuple[float, float]:
    """The shortest wall time of a command in seconds, and its peak memory in MB (Linux).

    A child's peak starts at its parent's size, so call this before importing anything large.
    """
    peaks = []

    def run() -> None:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, command)
        peaks.append(usage.ru_maxrss / 1024)

    return best_time(run, repeats), max(peaks)


def target(
    what: str, value: float, *, at_most: float | None = None, at_least: float | None = None
) -> None:
    """Print a figure beside its target, and whether it is met."""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    goal = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}"
    print(f"{what}: {value:.3g} (target: {goal}) {'met' if met else 'MISSED'}")
