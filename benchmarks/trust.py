"""Seeded random designs of all kinds through a full build, with every file read back.

    python benchmarks/trust.py [COUNT [FIRST_SEED [PROCESSES]]]

A design counts as built when each solid reads back valid, each DXF file audits clean and no
sheet has a fault. Anything but that or a refusal is printed with its design, and fails the run.
"""

import importlib
import json
import os
import random
import sys
import tempfile
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tests.designs import SUBJECTS


def attempt(seed):
    import gonilo
    from tests.support import assert_sound

    subject = SUBJECTS[seed % len(SUBJECTS)]
    design = importlib.import_module(f"tests.designs.{subject}").random_design(random.Random(seed))
    try:
        with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
            warnings.simplefilter("error", RuntimeWarning)
            for path in gonilo.build(gonilo.load(design), folder):
                assert_sound(path)
    except gonilo.DesignError:
        return subject, "refused"
    except Exception as error:
        print(f"seed {seed}: {error!r:.300}\n  {json.dumps(design)}", flush=True)
        return subject, "FAILED"
    return subject, "built"


def main(count=2000, first=0, processes=None):
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    tally = Counter()
    with ProcessPoolExecutor(processes, get_context("spawn")) as pool:
        for outcome in pool.map(attempt, range(first, first + count)):
            tally[outcome] += 1
            print(f"{tally.total()} of {count}", end="\r", file=sys.stderr)
    for subject in SUBJECTS:
        counts = (f"{tally[subject, word]} {word}" for word in ("built", "refused", "FAILED"))
        print(f"{subject}: {', '.join(counts)}")
    return any(word == "FAILED" for _, word in tally)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
