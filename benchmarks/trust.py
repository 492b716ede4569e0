"""Seeded random designs of all kinds through a full build, with every file read back.

A design counts as built when each solid reads back valid, each DXF file audits clean and no
sheet has a fault. Anything but that or a refusal is printed with its design, and fails the run.
"""

import argparse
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


def subject_of(seed):
    return SUBJECTS[seed % len(SUBJECTS)]


def attempt(seed):
    import gonilo
    from tests.support import assert_sound

    generator = importlib.import_module(f"tests.designs.{subject_of(seed)}")
    design = generator.random_design(random.Random(seed))
    try:
        with warnings.catch_warnings(), tempfile.TemporaryDirectory() as folder:
            warnings.simplefilter("error", RuntimeWarning)
            for path in gonilo.build(gonilo.load(design), folder):
                assert_sound(path)
    except gonilo.DesignError:
        return "refused"
    except Exception as error:
        print(f"seed {seed}: {error!r:.300}\n  {json.dumps(design)}", flush=True)
        return "FAILED"
    return "built"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000, help="seeds, dealt out to the subjects")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--jobs", type=int, help="processes; default: one for each core")
    parser.add_argument("subjects", nargs="*", default=SUBJECTS, help="only the seeds of these")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    seeds = [seed for seed in seeds if subject_of(seed) in options.subjects]
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    tally = Counter()
    with ProcessPoolExecutor(options.jobs, get_context("spawn")) as pool:
        for seed, outcome in zip(seeds, pool.map(attempt, seeds), strict=True):
            tally[subject_of(seed), outcome] += 1
            print(f"{tally.total()} of {len(seeds)}", end="\r", file=sys.stderr)
    for subject in options.subjects:
        counts = (f"{tally[subject, word]} {word}" for word in ("built", "refused", "FAILED"))
        print(f"{subject}: {', '.join(counts)}")
    return any(word == "FAILED" for _, word in tally)


if __name__ == "__main__":
    sys.exit(main())
