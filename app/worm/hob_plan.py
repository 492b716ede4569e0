"""What [cutters.hob] gives."""

from dataclasses import replace
from math import radians, tau

import numpy as np

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.hob import Hob, usual_flutes
from gonilo.geometry.worm.mesh import hob_reach
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_sizing import rounded_down
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.bores import bore_of
from gonilo.worm.wheel_keys import HobKeys

RESULTS = {
    "hob.tip_diameter": Result("Tip diameter", "mm", 3),
    "hob.root_diameter": Result("Root diameter", "mm", 3),
    "hob.axial_thickness": Result("Axial thickness at the mean diameter", "mm", 4),
    "hob.tip_rounding": Result("Radius of the tip's corners", "mm", 3),
    "hob.flutes": Result("Flutes"),
    "hob.gashes": Result("Gashes"),
    "hob.gash_lead": Result("Lead of the gashes", "mm", 3),
    "hob.relief_angle": Result("Relief angle at the tip", "°", 2),
    "hob.cam_drop": Result("Relief from edge to edge", "mm", 3),
    "hob.needed_length": Result("Length needed", "mm", 1),
    "hob.facet_depth": Result("Facet depth on the wheel", "mm", 5),
}
STEEPEST_STRAIGHT = radians(6)
"""Above this lead angle, a straight gash gives one flank too negative a rake."""
LEAST_CORE = 0.3
"""In modules: the radius at the bottom of the gashes."""
MOST_TEETH = 1500
DEEPEST_FACET = 0.005
"""In modules."""


def plan_hob(keys: HobKeys, wheel: Wheel, tolerance: float, job: Job) -> None:
    worm, reach = wheel.worm, hob_reach(wheel)
    helical = keys.gashes == "helical" if keys.gashes else worm.lead_angle > STEEPEST_STRAIGHT
    hob = Hob(
        wheel.hob, keys.flutes or usual_flutes(wheel.hob), helical, radians(keys.relief_angle)
    )
    hob = _mounted(keys, _lengthened(keys, _with_core(keys, hob), reach), job)
    gashes = "helical" if helical else "straight"
    sizes = ("flutes", "length", "shank_diameter", "shank_length")
    job.use({f"cutters.hob.{name}": getattr(hob, name) for name in sizes})
    job.use({"cutters.hob.gashes": gashes})
    job.give(
        {
            "hob.tip_diameter": 2 * hob.thread.tip_radius,
            "hob.root_diameter": 2 * hob.thread.root_radius,
            "hob.axial_thickness": 2 * hob.thread.half_thickness(worm.mean_radius),
            "hob.tip_rounding": hob.thread.rounding,
            "hob.flutes": hob.flutes,
            "hob.gashes": gashes,
            "hob.gash_lead": tau / abs(hob.twist) if helical else None,
            "hob.relief_angle": keys.relief_angle,
            "hob.cam_drop": hob.cam_drop,
            "hob.needed_length": hob.length_for(reach),
            "hob.facet_depth": hob.facet_depth(wheel),
        }
    )
    _check(hob, wheel, hob.length_for(reach), job)
    job.part(
        "hob",
        lambda: export.hob_solid.hob_solid(hob, tolerance),
        lambda: export.hob_sheet.hob_sheet(hob, _tables(wheel, job)),
    )
    job.csv(
        "hob_profile",
        lambda: dict(zip(("radius", "axial"), hob.axial_profile(tolerance).T, strict=True)),
    )
    job.contour("hob", lambda: [_template(hob, tolerance / 5)])


def _with_core(keys: HobKeys, hob: Hob) -> Hob:
    """More flutes make shorter lands, whose relief sinks less far."""
    least = LEAST_CORE * hob.thread.worm.module
    counts = [n for n in range(hob.flutes, 37) if replace(hob, flutes=n).core_radius >= least]
    if not counts:
        raise DesignError(
            "cutters.hob",
            "the gashes would cut through a hob for so slender a worm. Use a larger mean_diameter "
            "or a smaller relief_angle, or remove this table.",
        )
    if keys.flutes and keys.flutes < counts[0]:
        raise DesignError(
            "cutters.hob.flutes",
            f"behind {keys.flutes} edges the relief sinks through the core. Use at least "
            f"{counts[0]}, or a smaller relief_angle.",
        )
    return replace(hob, flutes=counts[0])


def _lengthened(keys: HobKeys, hob: Hob, reach: float) -> Hob:
    m = hob.thread.worm.module
    length = keys.length or -rounded_down(-hob.length_for(reach), m)
    longest = MOST_TEETH / hob.flutes * hob.thread.worm.axial_pitch * hob.squeeze
    if length < (shortest := hob.length_for(0.01 * m)):
        raise DesignError(
            "cutters.hob.length",
            f"{length:g} mm has no room for a whole tooth in each row. Use at least "
            f"{at_least(shortest)} mm; the wheel needs {at_least(hob.length_for(reach))} mm.",
        )
    if length > longest:
        raise DesignError(
            "cutters.hob.length",
            f"{length:g} mm gives more than {MOST_TEETH} teeth. Use at most {at_most(longest)} mm, "
            "or fewer flutes.",
        )
    return replace(hob, length=length)


def _mounted(keys: HobKeys, hob: Hob, job: Job) -> Hob:
    m = hob.thread.worm.module
    widest = 2 * hob.core_radius - 0.05 * m
    diameter = keys.shank_diameter or rounded_down(widest, min(m, widest / 4))
    if diameter > widest:
        raise DesignError(
            "cutters.hob.shank_diameter",
            f"{diameter:g} mm stands above the bottom of the gashes. "
            f"Use at most {at_most(widest)} mm.",
        )
    bore = bore_of(keys, diameter / 2, "the collars", "cutters.hob.", job)
    length = keys.shank_length or rounded_down(m if bore else 2 * diameter + m, m)
    return replace(hob, shank_diameter=diameter, shank_length=length, bore=bore)


def _check(hob: Hob, wheel: Wheel, needed: float, job: Job) -> None:
    long = hob.length >= needed * (1 - 1e-6)
    job.check(
        "hob_length",
        long,
        f"The hob is {hob.length:g} mm long, and needs {at_least(needed)} mm to finish the flanks"
        + ("." if long else " when it is fed radially. Lengthen it, or feed it along its axis."),
    )
    depth, deepest = hob.facet_depth(wheel), DEEPEST_FACET * wheel.worm.module
    starts = wheel.worm.starts
    way = " Use more flutes" + (
        ", in a number that shares no factor with the starts" * (starts > 1)
    )
    job.check(
        "hob_facets",
        depth <= deepest,
        f"{hob.flutes} flutes leave facets {1000 * depth:.3g} µm deep; {1000 * deepest:.3g} µm is "
        "the most." + ("" if depth <= deepest else f"{way}, or feed the hob along its axis."),
    )


def _template(hob: Hob, tolerance: float) -> Array:
    """One tooth of the thread's axial section on a strip of its core, as (z, radius)."""
    tooth = hob.axial_profile(tolerance)[:, ::-1]
    half, root = hob.thread.worm.axial_pitch / 2, hob.thread.root_radius
    base = root - min(hob.thread.worm.module, root / 2)
    return np.vstack([(-half, base), (-half, root), tooth, (half, root), (half, base)])[::-1]


def _tables(wheel: Wheel, job: Job) -> list[Table]:
    thread = job.rows("form", "starts", "hand", "module", "lead", "lead_angle")
    thread += job.rows("normal_pressure_angle", "axial_pressure_angle", "mean_diameter")
    teeth = job.rows(*(name for name in RESULTS if name != "hob.needed_length"))
    setting = [
        *job.rows("wheel.teeth", "wheel.centre_distance"),
        ("Turns of hob to turns of wheel", f"{wheel.teeth} : {wheel.worm.starts}"),
        ("Hob's axis", "in the mid-plane, not swivelled"),
    ]
    return [Table("Thread", thread), Table("Teeth", teeth), Table("Setting", setting)]
