"""The worm: its STEP file against twistExtrude, its report, and a full build's memory."""

import tempfile
from math import pi
from pathlib import Path

from timing import GONILO, IMPORT_CADQUERY, SAMPLES, best_time, run_command, target

REFERENCE = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 60}
FORMS = {"ZA": {}, "ZN": {}, "ZK": {"tool_diameter": 100}, "ZC": {"tool_diameter": 100}}
STEPS = [{"diameter": 28, "length": 20}, {"diameter": 20, "length": 40}]
FINISHED = {"chamfer": 4, "keyway": True, "shaft": {"left": STEPS[:1], "right": STEPS}}


def step_time(folder, part="worm", repeats=7, **keys):
    """From the design's values to a part's STEP file, with nothing cached."""
    import gonilo
    from gonilo.job import planned

    def work():
        planned.cache_clear()
        gonilo.build(gonilo.load(REFERENCE | keys), folder, only=f"{part}.step")

    return best_time(work, repeats)


def twist_extrude_time(folder):
    """The reference worm's section, ready made and without fillets, twisted and written."""
    import cadquery as cq
    import numpy as np

    from gonilo.geometry import worm_thread

    radii = np.linspace(15.2, 24, 20)
    angles = worm_thread(4, 2, 40, root_fillet=0).half_thickness(radii) / 4

    def points(radius, angle):
        return [(z.real, z.imag) for z in np.atleast_1d(radius * np.exp(1j * angle)).tolist()]

    def work():
        section = cq.Workplane().moveTo(*points(15.2, -angles[0])[0])
        for middle in (0, pi):
            up, down = points(radii, middle - angles), points(radii, middle + angles)[::-1]
            section = section.spline(up[1:], includeCurrent=True)
            section = section.threePointArc(points(24, middle)[0], down[0])
            section = section.spline(down[1:], includeCurrent=True)
            root = points(15.2, middle + np.array([pi / 2, pi - angles[0]]))
            section = section.threePointArc(*root)
        solid = section.close().twistExtrude(60, 360 * 60 / (8 * pi))
        cq.exporters.export(solid, str(Path(folder, "twisted.step")))

    return best_time(work, 7)


def main(folder):
    sample = SAMPLES / "worm_zi.toml"
    kernel, report = run_command(*IMPORT_CADQUERY)[0], run_command(*GONILO, "report", sample)[0]
    seconds, peak = run_command(*GONILO, "build", sample, "-o", folder)
    print(f"import cadquery {kernel:.2f} s, report {report:.2f} s, full build {seconds:.2f} s")
    target("report / import cadquery", report / kernel, at_most=0.5)
    target("peak of a full build, MB", peak, at_most=900)
    plain, twisted = step_time(folder), twist_extrude_time(folder)
    print(f"worm to STEP {plain:.3f} s, twistExtrude {twisted:.3f} s")
    target("worm / twistExtrude", plain / twisted, at_most=2)
    target("ten times the length / worm", step_time(folder, length=600) / plain, at_most=10)
    for form, keys in FORMS.items():
        target(f"{form} / ZI", step_time(folder, form=form, **keys) / plain, at_most=2)
    target("shaft, keyway, chamfers / plain", step_time(folder, **FINISHED) / plain, at_most=30)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(scratch)
