"""A full build of each sample, after the imports, and the share of each type of file in all."""

import tempfile
import time
from collections import Counter
from pathlib import Path

from timing import SAMPLES

import gonilo
from gonilo.job import planned


def timed_build(sample):
    """Seconds by type of file; loading the design counts as a type."""
    spent, marks = Counter(), [("load", time.perf_counter())]

    def mark(name, *_):
        marks.append((Path(name).suffix, time.perf_counter()))
        spent[marks[-2][0]] += marks[-1][1] - marks[-2][1]

    planned.cache_clear()
    with tempfile.TemporaryDirectory() as folder:
        gonilo.build(gonilo.load(sample), folder, progress=mark)
        mark("end")
    return spent


if __name__ == "__main__":
    total = Counter()
    for path in sorted(SAMPLES.glob("*.toml")):
        best = min((timed_build(path) for _ in range(2)), key=Counter.total)
        total += best
        print(f"{path.stem}: {best.total():.2f} s")
    print(", ".join(f"{kind} {spent / total.total():.0%}" for kind, spent in total.most_common()))
