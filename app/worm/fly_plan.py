"""What [cutters.fly] gives."""

from dataclasses import replace
from math import degrees, gcd, radians

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.fly_cutter import LEAST_CLEARANCE, FlyCutter
from gonilo.geometry.worm.hob import facet_depth
from gonilo.geometry.worm.mesh import fly_travel
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_sizing import rounded_down
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.wheel_keys import FlyKeys

RESULTS = {
    "fly_cutter.tip_radius": Result("Tip from the bar's axis", "mm", 4),
    "fly_cutter.swivel_angle": Result("Rake face from the bar's axis", "°", 4),
    "fly_cutter.relief_angle": Result("Relief angle at the tip", "°", 2),
    "fly_cutter.side_clearance": Result("Least side clearance", "°", 1),
    "fly_cutter.bar_diameter": Result("Diameter of the bar", "mm", 3),
    "fly_cutter.travel": Result("Travel along the bar", "mm", 1),
    "fly_cutter.feed": Result("Feed for each turn of the wheel", "mm", 3),
    "fly_cutter.differential": Result("Extra turn of the wheel with the feed", "°/mm", 6),
    "fly_cutter.passes": Result("Passes, indexed by one tooth"),
    "fly_cutter.facet_depth": Result("Facet depth on the wheel", "mm", 5),
}


def plan_fly(keys: FlyKeys, wheel: Wheel, tolerance: float, job: Job) -> None:
    worm, cutter = wheel.worm, _cutter_of(keys, wheel)
    feed = keys.feed or rounded_down(worm.module / 10, worm.module / 100)
    relief, passes = round(degrees(cutter.relief_angle), 9), gcd(worm.starts, wheel.teeth)
    if feed > worm.module:
        raise DesignError(
            "cutters.fly.feed",
            f"{feed:g} mm is more than a module. Use at most {at_most(worm.module)} mm.",
        )
    used = {"thickness": cutter.thickness, "bar_diameter": cutter.bar_diameter, "feed": feed}
    job.use({f"cutters.fly.{k}": v for k, v in (used | {"relief_angle": relief}).items()})
    job.give(
        {
            "fly_cutter.tip_radius": cutter.thread.tip_radius,
            "fly_cutter.swivel_angle": degrees(worm.lead_angle),
            "fly_cutter.relief_angle": relief,
            "fly_cutter.side_clearance": degrees(cutter.side_clearance()),
            "fly_cutter.bar_diameter": cutter.bar_diameter,
            "fly_cutter.travel": fly_travel(wheel),
            "fly_cutter.feed": feed,
            "fly_cutter.differential": degrees(1 / wheel.reference_radius),
            "fly_cutter.passes": passes,
            # The blade comes back to a space only after it has met all others of its pass.
            "fly_cutter.facet_depth": facet_depth(wheel, feed * worm.starts / passes),
        }
    )
    _check(cutter, job)
    job.part(
        "fly_cutter",
        lambda: export.fly_solid.fly_solid(cutter, tolerance),
        lambda: export.fly_sheet.fly_sheet(cutter, _tables(wheel, job)),
    )
    job.csv(
        "fly_cutter_profile",
        lambda: dict(zip(("x", "y"), cutter.edge(tolerance).T, strict=True)),
    )
    job.contour("fly_cutter", lambda: [cutter.outline(tolerance / 5)])


def _cutter_of(keys: FlyKeys, wheel: Wheel) -> FlyCutter:
    worm, m = wheel.worm, wheel.worm.module
    widest, thickest = 2 * worm.throat_radius - 0.05 * m, min(3 * m, worm.throat_radius)
    bar = keys.bar_diameter or rounded_down(2 * worm.root_radius, min(m, worm.root_radius))
    thickness = keys.thickness or rounded_down(min(1.5 * m, worm.throat_radius / 2), m / 10)
    if bar > widest:
        raise DesignError(
            "cutters.fly.bar_diameter",
            f"a bar of {bar:g} mm rubs on the wheel's tips. Use at most {at_most(widest)} mm.",
        )
    if not 0.1 * m <= thickness * (1 + 1e-9) <= thickest * (1 + 2e-9):
        raise DesignError(
            "cutters.fly.thickness",
            f"{thickness:g} mm is out of proportion to the tooth. "
            f"Use {at_least(0.1 * m)} to {at_most(thickest)} mm.",
        )
    cutter = FlyCutter(wheel.hob, thickness, radians(keys.relief_angle or 10), bar)
    return cutter if keys.relief_angle else _clearing(cutter, 2 * LEAST_CLEARANCE) or cutter


def _clearing(cutter: FlyCutter, clearance: float) -> FlyCutter | None:
    """The same with the least relief, in whole degrees from its own, that clears by so much."""
    angles = range(round(degrees(cutter.relief_angle)), 41)
    trials = (replace(cutter, relief_angle=radians(angle)) for angle in angles)
    return next((trial for trial in trials if trial.side_clearance() >= clearance), None)


def _check(cutter: FlyCutter, job: Job) -> None:
    clearance, way = cutter.side_clearance(), ""
    if clearance < LEAST_CLEARANCE:
        way = " At this lead a flat relief rubs: grind the sides back by hand, or use a hob."
        if better := _clearing(cutter, LEAST_CLEARANCE):
            way = f" Use a relief_angle of at least {degrees(better.relief_angle):.0f}°."
    job.check(
        "fly_cutter_clearance",
        clearance >= LEAST_CLEARANCE,
        f"Behind its edge the blade clears the cut by {degrees(clearance):.1f}°; "
        f"{degrees(LEAST_CLEARANCE):g}° is the least.{way}",
    )
    least = 0.1 * cutter.bar_diameter
    job.check(
        "fly_cutter_bar",
        cutter.bar_wall >= least,
        f"{max(cutter.bar_wall, 0):.3f} mm of the bar stands beside the blade; {least:.3f} mm is "
        "the least."
        + ("" if cutter.bar_wall >= least else " Use a thinner blade or a thicker bar."),
    )


def _tables(wheel: Wheel, job: Job) -> list[Table]:
    setting = [
        *job.rows("wheel.centre_distance"),
        ("Turns of bar to turns of wheel", f"{wheel.teeth} : {wheel.worm.starts}"),
        *job.rows(*RESULTS),
    ]
    gear = job.rows("form", "module", "starts", "hand", "mean_diameter", "wheel.teeth")
    return [Table("Worm pair", gear), Table("Setting", setting)]
