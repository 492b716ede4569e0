"""From a worm's data to its thread, or to the reason why there is none."""

from dataclasses import replace
from math import degrees, floor, radians
from typing import Literal

from gonilo.geometry.arrays import crossing
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm import forms
from gonilo.geometry.worm.forms import Flank, Helix, InvoluteFlank, StraightFlank
from gonilo.geometry.worm.thread import LEAST_LAND, Thread

AngleKey = Literal["pressure_angle", "normal_pressure_angle", "axial_pressure_angle"]

USUAL_FILLET = 0.3
USUAL_ARC = 5.0
FILLET_INTRUSION = 0.0005
"""In mm: how far a fillet may stand proud of the working flank."""
LEAST_CORE = 0.05
"""The least root radius, in modules."""


def worm_thread(
    module: float,
    starts: int,
    mean_diameter: float,
    *,
    form: str = "ZI",
    hand: int = 1,
    pressure_angle: float = radians(20),
    angle_key: AngleKey = "pressure_angle",
    addendum: float = 1.0,
    clearance: float = 0.2,
    root_fillet: float | None = None,
    thinning: float = 0.0,
    tool_diameter: float | None = None,
    tool_arc_radius: float | None = None,
) -> Thread:
    """The thread with these data, named and measured as in a design file, but for radians.

    >>> round(float(worm_thread(4, 2, 40).half_thickness(24)), 5)
    1.6215
    """
    helix = Helix(module, starts, mean_diameter / 2)
    tip = helix.mean_radius + addendum * module
    root = helix.mean_radius - (addendum + clearance) * module
    if root < LEAST_CORE * module:
        least = 2 * (addendum + clearance + LEAST_CORE) * module
        raise DesignError(
            "mean_diameter",
            f"{mean_diameter:g} mm leaves no core, since the root diameter would be "
            f"{2 * root:.4g} mm. Use at least {at_least(least)} mm, or a smaller module.",
        )
    if form in ("ZK", "ZC"):
        _check_disc(form, tool_diameter, tip - root)
    arc = tool_arc_radius or USUAL_ARC * module
    distance = root + (tool_diameter or 0) / 2
    flank = make_flank(form, helix, pressure_angle, angle_key, distance, arc)
    if flank is None or flank.reach < tip or flank.foot > helix.mean_radius - 0.01 * module:
        raise _no_flank(form, helix, angle_key)
    involute = make_flank("ZI", helix, pressure_angle, angle_key, distance, arc)
    assert involute is not None
    thread = Thread(
        module, starts, helix.mean_radius, form, flank, hand, tip, root, 0, thinning, involute.foot
    )
    _check_lands(thread, angle_key, pressure_angle)
    return _filleted(thread, root_fillet)


def make_flank(
    form: str, helix: Helix, angle: float, key: AngleKey, centre_distance: float, arc_radius: float
) -> Flank | None:
    """The flank of a form, if it has one. ``key`` says which pressure angle ``angle`` is."""
    lead = helix.lead_angle
    if form == "ZI":
        given_axial = key == "axial_pressure_angle"
        return InvoluteFlank(helix, forms.normal_angle(angle, lead) if given_axial else angle)
    if key == "normal_pressure_angle":
        angle = forms.axial_angle(angle, lead)
    if form == "ZA":
        return StraightFlank(helix, angle)
    if form == "ZN":
        trace = forms.normal_line(helix)
    else:
        trace = forms.disc_envelope(helix, centre_distance, arc_radius if form == "ZC" else None)
    return forms.tool_flank(helix, trace, angle, of_surface=key != "pressure_angle")


def _check_disc(form: str, diameter: float | None, depth: float) -> None:
    least = at_least(3 * depth)
    if diameter is None:
        raise DesignError(
            "tool_diameter",
            f"is missing, and a {form} flank is defined by the disc that cuts it. "
            f"Add the disc's diameter, at least {least} mm.",
        )
    if diameter < 3 * depth * (1 - 1e-9):
        raise DesignError(
            "tool_diameter",
            f"a disc of {diameter:g} mm is too small for a thread {depth:.4g} mm deep. "
            f"Use at least {least} mm.",
        )


def _no_flank(form: str, helix: Helix, angle_key: str) -> DesignError:
    key, remedy = {
        "ZC": ("tool_arc_radius", "a larger tool_arc_radius or pressure angle"),
        "ZK": ("tool_diameter", "a larger tool_diameter or pressure angle"),
    }.get(form, (angle_key, "another pressure angle"))
    return DesignError(
        key,
        f"at a lead angle of {degrees(helix.lead_angle):.1f}° this tool leaves no whole {form} "
        f"flank between mean diameter and tip. Use {remedy}, or a larger mean_diameter.",
    )


def _check_lands(thread: Thread, angle_key: str, angle: float) -> None:
    m, rm = thread.module, thread.mean_radius
    least = LEAST_LAND * m
    if thread.tip_land < least and thread.tip_land + thread.thinning >= least:
        raise DesignError(
            "thinning",
            f"{thread.thinning:g} mm makes the tooth pointed below its tip. "
            f"Use at most {at_most(thread.tip_land + thread.thinning - least)} mm.",
        )
    if thread.tip_land < least:
        top = crossing(lambda r: least - 2 * thread.flank.half_thickness(r), rm, thread.tip_radius)
        raise DesignError(
            "addendum" if thread.tip_radius - rm > m * (1 + 1e-9) else angle_key,
            f"the tooth is pointed below its tip: its flanks meet at a pressure angle of "
            f"{degrees(angle):.4g}°. Use a smaller {angle_key}, or an addendum of at most "
            f"{at_most((top - rm) / m, 3)}"
            + (", or a larger mean diameter." if thread.lead_angle > radians(30) else "."),
        )
    if thread.root_land < least:
        pitch, half = thread.axial_pitch, thread.flank_half_thickness
        bottom = crossing(lambda r: pitch - 2 * half(r) - least, thread.root_radius, rm)
        deep = rm - thread.root_radius > 1.2 * m * (1 + 1e-9)
        raise DesignError(
            "clearance" if deep else "tool_arc_radius" if thread.form == "ZC" else angle_key,
            f"the space closes above the root. Use a smaller {angle_key}"
            + (", a larger tool_arc_radius" if thread.form == "ZC" else "")
            + f", or keep addendum plus clearance to at most {at_most((rm - bottom) / m, 3)}.",
        )


def _filleted(thread: Thread, modules: float | None) -> Thread:
    m = thread.module
    if modules is not None and 0 < modules < 0.01:
        raise DesignError("root_fillet", "is too small to make. Use 0, or at least 0.01 modules.")
    wanted = replace(thread, fillet_radius=(USUAL_FILLET if modules is None else modules) * m)
    fits = wanted.root_land >= LEAST_LAND * m and wanted.form_radius < thread.mean_radius
    if fits and (modules is not None or wanted.fillet_intrusion() <= FILLET_INTRUSION):
        return wanted
    if modules is None:
        largest = min(thread.largest_fillet(FILLET_INTRUSION) / m, USUAL_FILLET)
        return replace(thread, fillet_radius=floor(100 * largest) / 100 * m)
    largest = min(thread.largest_fillet(), thread.mean_radius - thread.root_radius) / m
    raise DesignError(
        "root_fillet",
        f"{modules:g} modules does not fit into the root of the space. "
        f"Use at most {floor(100 * largest) / 100:g}, or leave it out.",
    )
