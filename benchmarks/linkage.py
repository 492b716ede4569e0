"""A four-bar's positions and a synthesis, side by side with pylinkage 1.3.

The peer is optional: `pip install pylinkage==1.3.0 numba`, here or in an environment of its own.

    python benchmarks/linkage.py [PYTHON OF THAT ENVIRONMENT]
"""

import json
import subprocess
import sys
from math import radians, tau
from pathlib import Path

import numpy as np
from timing import best_time, target

from gonilo.geometry.linkage.synthesis import best_crank_rocker, lobe_optimum

STEPS = 3600
BAR = lobe_optimum(100, 250)

PEER = f"""
import json, math, sys
from timing import best_time
if sys.argv[1] == "plain":
    sys.modules["numba"] = None
else:
    import numba
from pylinkage import Crank, Ground, Linkage, RRRDyad

left, right = Ground(0, 0), Ground({BAR.frame}, 0)
crank = Crank(anchor=left, radius={BAR.crank}, angular_velocity=math.tau / {STEPS})
joint = RRRDyad(crank.output, right, {BAR.coupler}, {BAR.rocker}, x=0, y=150)
linkage = Linkage([left, right, crank, joint])
if sys.argv[1] == "plain":
    run, repeats = lambda: list(linkage.step(iterations={STEPS})), 10
else:
    run, repeats = lambda: linkage.step_fast({STEPS}), 300
path = [list(step[3]) for step in run()]
print(json.dumps({{"seconds": best_time(run, repeats), "path": path}}))
"""


def peer_time(python: str, mode: str) -> float | None:
    """The peer's warmed-up time for the turn, once its path is seen to be the same."""
    run = subprocess.run(
        [python, "-c", PEER, mode], cwd=Path(__file__).parent, capture_output=True, text=True
    )
    if "ModuleNotFoundError" in run.stderr:
        return None
    run.check_returncode()
    answer = json.loads(run.stdout)
    ours = BAR.pins(np.arange(1, STEPS + 1) * tau / STEPS)[1]
    np.testing.assert_allclose(np.array(answer["path"]) @ (1, 1j), ours, atol=1e-6)
    return float(answer["seconds"])


def main() -> None:
    python = sys.argv[1] if len(sys.argv) > 1 else sys.executable
    positions = best_time(lambda: BAR.pins(np.arange(STEPS) * (tau / STEPS)), 300)
    synthesis = best_time(lambda: best_crank_rocker(1.25, radians(45)), 30)
    print(f"Four-bar, {STEPS} positions: {positions * 1e6:.0f} µs")
    print(f"Synthesis for a time ratio and swing: {synthesis * 1e3:.2f} ms")
    compiled, plain = peer_time(python, "numba"), peer_time(python, "plain")
    if compiled is None or plain is None:
        print("pylinkage with numba is not installed, so there is nothing to compare.")
        return
    print(f"pylinkage: {compiled * 1e6:.0f} µs with numba, {plain * 1e3:.1f} ms in plain Python")
    target("Positions, times faster than pylinkage with numba", compiled / positions, at_least=3)
    target("Synthesis, times faster than its plain turn", plain / synthesis, at_least=1)


if __name__ == "__main__":
    main()
