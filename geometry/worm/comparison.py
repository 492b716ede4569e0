"""How far the other forms lie from a thread's flank."""

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.sizing import USUAL_ARC, make_flank
from gonilo.geometry.worm.thread import Thread

FORMS = ("ZI", "ZA", "ZN", "ZK", "ZC")
USUAL_DISC = 25.0
"""The diameter in modules of the disc for ZK and ZC, where the design has none."""


def other_forms(
    thread: Thread, tool_diameter: float | None = None, tool_arc_radius: float | None = None
) -> dict[str, Array]:
    """Rows (radius, distance in mm) over the working flank, under a name for each other form.

    Each form has this thread's thickness and pressure angle at the mean diameter. The distance
    is along this flank's normal, and positive where the other form leaves more metal.
    """
    diameter = tool_diameter or USUAL_DISC * thread.module
    arc = tool_arc_radius or USUAL_ARC * thread.module
    angle, distance = thread.axial_pressure_angle, thread.root_radius + diameter / 2
    found: dict[str, Array] = {}
    for form in FORMS:
        flank = make_flank(form, thread, angle, "axial_pressure_angle", distance, arc)
        if flank is None or form == thread.form:
            continue
        low, high = max(thread.working_radius, flank.foot), min(thread.tip_radius, flank.reach)
        radius = np.linspace(low, high, 61)
        axial = flank.half_thickness(radius) - thread.flank.half_thickness(radius)
        name = f"{form}, disc Ø{diameter:.4g}" if form in ("ZK", "ZC") else form
        found[name] = np.column_stack([radius, axial * thread.flank_normals(radius, 0.0)[:, 2]])
    return found
