"""Batches: two cores against one, memory against rows, and a run that has nothing to do.

python benchmarks/batch.py [ROWS]     (200 by default; Linux, on a quiet machine)
"""

import sys
import tempfile
import time
from itertools import cycle, islice, product
from pathlib import Path
from statistics import median

from timing import target

import gonilo


def write_table(path: Path, rows: int) -> None:
    """Worms that all differ, with the same mix of sizes from the first rows to the last."""
    mix = cycle(product(("ZI", "ZA", "ZN"), (2, 4), (1, 2)))
    lines = [
        f"w{i},worm,{form},{module},{starts},{10 * module + i / 1000},{15 * module},2026-01-31"
        for i, (form, module, starts) in enumerate(islice(mix, rows))
    ]
    header = "name,kind,form,module,starts,mean_diameter,length,drawing.date"
    path.write_text("\n".join([header, *lines]))


def memory() -> float:
    """Resident MB of this process and its children."""
    tasks = Path("/proc/self/task")
    children = [pid for task in tasks.iterdir() for pid in _read(task / "children").split()]
    lines = (
        line
        for pid in ("self", *children)
        for line in _read(Path("/proc", pid, "status")).split("\n")
    )
    return sum(int(line.split()[1]) for line in lines if line.startswith("VmRSS")) / 1024


def _read(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:  # The thread or process has just ended.
        return ""


def run(table: Path, folder: Path, jobs: int) -> tuple[float, list[float]]:
    """The wall time of a batch, and the memory after each row."""
    sizes: list[float] = []
    start = time.perf_counter()
    outcomes = gonilo.build_batch(
        table, folder, jobs=jobs, progress=lambda *_: sizes.append(memory())
    )
    seconds = time.perf_counter() - start
    if failed := [outcome.message for outcome in outcomes if outcome.status != "ok"]:
        raise SystemExit(failed[0])
    return seconds, sizes[1:]


def main(rows: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        table = Path(scratch, "worms.csv")
        write_table(table, rows)
        gonilo.Worm(module=2, mean_diameter=20, length=30)  # Neither run should pay for imports.
        one, sizes = run(table, Path(scratch, "one"), 1)
        two, _ = run(table, Path(scratch, "two"), 2)
        again, _ = run(table, Path(scratch, "two"), 2)
    quarter = rows // 4
    early, late = median(sizes[quarter : 2 * quarter]), median(sizes[-quarter:])
    print(f"{rows} worms: {one:.1f} s on one core, {two:.1f} s on two, {again:.2f} s unchanged")
    print(f"Memory with one job: {early:.0f} MB in the second quarter, {late:.0f} MB in the last")
    target("Two cores against one", one / two, at_least=1.7)
    target("Memory, last quarter of the rows against the second", late / early, at_most=1.1)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
