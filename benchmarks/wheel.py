"""The wheel: its STEP file against twistExtrude, a large one, and both parts against wormgear.

The peer is optional, and needs an environment of its own:

    pip install build123d==0.10.0 "ocp_gordon<0.2" click pydantic
    pip install --no-deps --ignore-requires-python wormgear==0.2.0
    python benchmarks/wheel.py [PYTHON OF THAT ENVIRONMENT]
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import GONILO, run_command, target
from worm import REFERENCE, step_time, twist_extrude_time

# The reference pair with the peer's own defaults: ZA flanks, and a helical wheel with no throat.
PEER = """
import json, math, sys
from timing import best_time
from build123d import export_step
from wormgear import WormGear, WormWheel

lead, path = math.degrees(math.atan(0.2)), sys.argv[1] + "/peer.step"
worm = lambda: export_step(WormGear(4, 2, 60, target_lead_angle=lead), path)
wheel = lambda: export_step(
    WormWheel(4, 40, 36, worm_num_starts=2, worm_target_lead_angle=lead), path
)
print(json.dumps({"worm": best_time(worm, 1), "wheel": best_time(wheel, 1)}))
"""


def peer_times(python, folder):
    run = subprocess.run(
        [python, "-c", PEER, folder], cwd=Path(__file__).parent, capture_output=True, text=True
    )
    if "ModuleNotFoundError" in run.stderr:
        return None
    run.check_returncode()
    return json.loads(run.stdout.splitlines()[-1])


def main(folder):
    design = Path(folder, "large.json")
    design.write_text(json.dumps(REFERENCE | {"wheel": {"teeth": 400}}))
    _, peak = run_command(*GONILO, "build", design, "-o", folder, "--only", "wheel.step", repeats=1)
    ours = {
        "worm": step_time(folder, "worm", 7),
        "wheel": step_time(folder, "wheel", 3, wheel={"teeth": 40}),
    }
    large, twisted = step_time(folder, "wheel", 1, wheel={"teeth": 400}), twist_extrude_time(folder)
    print(f"40 teeth {ours['wheel']:.2f} s, 400 teeth {large:.1f} s, twistExtrude {twisted:.3f} s")
    target("40 teeth / twistExtrude", ours["wheel"] / twisted, at_most=30)
    target("400 teeth / 40 teeth", large / ours["wheel"], at_most=10)
    target("peak for 400 teeth, MB", peak, at_most=2000)
    peer = peer_times(sys.argv[1] if len(sys.argv) > 1 else sys.executable, folder)
    if peer is None:
        print("wormgear is not installed, so there is nothing to compare.")
        return
    print(f"wormgear: worm {peer['worm']:.1f} s, wheel {peer['wheel']:.1f} s")
    for part, seconds in ours.items():
        target(f"{part}, times faster than wormgear", peer[part] / seconds, at_least=20)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
