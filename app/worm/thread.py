"""From a worm's keys to its thread."""

import re
from math import pi, radians, sqrt

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.sizing import USUAL_ARC, AngleKey, worm_thread
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.worm.design import Worm

INCH = 25.4
STEEPEST_LEAD = 60.0
MOST_QUOTIENT = 1000
_ANGLE_KEYS: tuple[AngleKey, ...] = ("normal_pressure_angle", "axial_pressure_angle")


def thread_of(design: Worm, job: Job) -> Thread:
    module = _module(design)
    diameter = design.mean_diameter or module * (design.diameter_quotient or 0)
    given = [name for name in _ANGLE_KEYS if getattr(design, name)]
    angle_key: AngleKey = given[0] if given else "pressure_angle"
    angle = getattr(design, angle_key) or 20.0
    try:
        _check_proportions(module, design.starts, diameter)
        thread = worm_thread(
            module,
            design.starts,
            diameter,
            form=design.form,
            hand=1 if design.hand == "right" else -1,
            pressure_angle=radians(angle),
            angle_key=angle_key,
            addendum=design.addendum,
            clearance=design.clearance,
            root_fillet=design.root_fillet,
            thinning=design.thinning,
            tool_diameter=design.tool_diameter,
            tool_arc_radius=design.tool_arc_radius,
        )
    except DesignError as error:
        if error.key != "mean_diameter" or design.mean_diameter:
            raise
        message = re.sub(
            r"at least ([\d.]+) mm",
            lambda limit: f"at least {at_least(float(limit[1]) / module)}",
            error.message,
        )
        raise DesignError("diameter_quotient", f"the mean diameter of {message}") from None
    job.use({angle_key: angle, "root_fillet": round(thread.fillet_radius / module, 12)})
    if design.form == "ZC":
        job.use({"tool_arc_radius": design.tool_arc_radius or USUAL_ARC * module})
    return thread


def _module(design: Worm) -> float:
    """The axial module, from whichever key gives it."""
    if design.normal_module is None:
        pitch, diametral = design.axial_pitch, design.diametral_pitch
        return design.module or (pitch / pi if pitch else INCH / (diametral or 1))
    normal, starts = design.normal_module, design.starts
    if design.mean_diameter is None:
        return normal * sqrt(1 + (starts / (design.diameter_quotient or 1)) ** 2)
    sine = starts * normal / design.mean_diameter
    if sine > sqrt(3) / 2:
        raise _too_steep(design.mean_diameter, starts, starts * normal * sqrt(2))
    return normal / sqrt(1 - sine**2)


def _check_proportions(module: float, starts: int, diameter: float) -> None:
    if starts * module > diameter * sqrt(3) * (1 + 1e-9):
        raise _too_steep(diameter, starts, starts * module)
    if diameter > MOST_QUOTIENT * module:
        raise DesignError(
            "mean_diameter",
            f"{diameter:g} mm is more than {MOST_QUOTIENT} modules. "
            f"Use at most {at_most(MOST_QUOTIENT * module)} mm, or a larger module.",
        )


def _too_steep(diameter: float, starts: int, least: float) -> DesignError:
    return DesignError(
        "mean_diameter",
        f"{diameter:g} mm with {starts} starts gives a lead angle above {STEEPEST_LEAD:g}°. "
        f"Use fewer starts, or at least {at_least(least)} mm, which gives 45°.",
    )
