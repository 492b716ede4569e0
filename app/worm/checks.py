"""Checks on the worm itself."""

from math import isclose

from gonilo.geometry.standards.worm_sizes import PREFERRED_DIAMETERS
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.sizing import FILLET_INTRUSION
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job

LEAST_TIP, LEAST_RIM = 0.2, 0.75
"""In modules: the normal width of the tip, and the metal between root and bore or keyway."""


def check_worm(body: WormBody, job: Job) -> None:
    thread, m = body.thread, body.thread.module
    tip = thread.normal_tip_land
    job.check(
        "tip_thickness",
        tip >= LEAST_TIP * m,
        f"The tip is {tip:.3f} mm wide, normal to the thread; {LEAST_TIP * m:.3f} mm is the least."
        + ("" if tip >= LEAST_TIP * m else " Reduce the addendum, pressure angle or thinning."),
    )
    _check_foot(thread, job)
    if (intrusion := thread.fillet_intrusion()) > FILLET_INTRUSION:
        job.check(
            "root_fillet",
            False,
            f"The fillet stands {intrusion:.4f} mm proud of the flank where the wheel's tips pass. "
            "Use a smaller root_fillet, or more clearance.",
        )
    if body.bore:
        rim, hole = thread.root_radius - body.bore.reach, "keyway" if body.bore.keyway else "bore"
        job.check(
            "wall_thickness",
            rim >= LEAST_RIM * m,
            f"{rim:.3f} mm of metal lies between root and {hole}; {LEAST_RIM * m:.3f} mm "
            "is the least."
            + ("" if rim >= LEAST_RIM * m else " Use a smaller bore, or a [shaft]."),
        )
    beside = [side[0].diameter for side in (body.left, body.right) if side]
    if beside and max(beside) > 2 * thread.root_radius + 1e-9:
        job.note(
            "shaft_shoulder",
            "the shaft beside the thread is larger than the root, "
            f"{2 * thread.root_radius:.5g} mm. "
            "The solid ends the thread against it, where a tool needs room to run out.",
        )
    _note_sizes(thread, job)


def _check_foot(thread: Thread, job: Job) -> None:
    foot, root = 2 * thread.flank.foot, 2 * thread.root_radius
    if thread.form == "ZI":
        verdict = (
            f"below the root, {root:.3f} mm: the whole flank is an involute."
            if foot <= root
            else f"above the root, {root:.3f} mm. Below it the flank runs radially, which no disc "
            "cuts exactly. A larger mean diameter or pressure angle, or fewer starts, avoids that."
        )
        job.check(
            "base_cylinder", foot <= root, f"The base cylinder, {foot:.3f} mm, lies {verdict}"
        )
    elif foot > root:
        job.check(
            "flank_depth",
            False,
            f"The tool leaves a {thread.form} flank only above {foot:.3f} mm diameter; below, "
            "the solid follows its tangent. A larger mean diameter or pressure angle avoids that.",
        )


def _note_sizes(thread: Thread, job: Job) -> None:
    module = min(PREFERRED_DIAMETERS, key=lambda m: abs(m - thread.module))
    diameters = PREFERRED_DIAMETERS[module]
    if not isclose(module, thread.module, rel_tol=1e-6):
        job.note(
            "preferred_module",
            f"a module of {thread.module:.5g} mm is not a preferred size; the nearest is "
            f"{module:g}. The wheel may need a special hob.",
        )
    elif not any(isclose(d, 2 * thread.mean_radius, rel_tol=1e-6) for d in diameters):
        job.note(
            "preferred_diameter",
            f"a mean diameter of {2 * thread.mean_radius:.5g} mm is not a preferred size for this "
            f"module; those are {', '.join(f'{d:g}' for d in diameters)}.",
        )
