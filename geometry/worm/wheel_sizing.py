"""From a wheel's data to its blank, or to the reason why there is none."""

from dataclasses import replace
from math import cos, floor, log10, sqrt

import numpy as np

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.search import last_true
from gonilo.geometry.worm.hob_thread import HobThread, hob_thread
from gonilo.geometry.worm.thread import Thread
from gonilo.geometry.worm.wheel import Wheel

USUAL_BACKLASH = 0.04
SOUND_TIP = 0.2
"""In modules, normal to the tooth. The default rim keeps every tip at least this wide."""
LEAST_TOOTH, LEAST_CLEARANCE, LEAST_LAND = 0.02, 0.05, 0.01
"""In modules: below these there is no solid."""
DEEPEST_WRAP = 0.35
"""The rim stays this share of the throat's radius short of the worm's axis: a wrap of 139°."""


def worm_wheel(
    worm: Thread,
    teeth: int,
    *,
    profile_shift: float = 0.0,
    centre_distance: float | None = None,
    backlash: float | None = None,
    face_width: float | None = None,
    outside_diameter: float | None = None,
    chamfer: float | None = None,
) -> Wheel:
    """The wheel for a worm, with its data named and measured as in a design file.

    >>> from gonilo.geometry.worm.sizing import worm_thread
    >>> wheel = worm_wheel(worm_thread(4, 2, 40), 40)
    >>> wheel.centre_distance, 2 * wheel.throat_radius, 2 * wheel.outside_radius
    (100.0, 168.0, 174.0)
    """
    m = worm.module
    hob = _hob(worm, rounded_down(USUAL_BACKLASH * m, m / 1e6) if backlash is None else backlash)
    distance = _centre_distance(worm, teeth, profile_shift, centre_distance)
    if face_width is not None and face_width < m / 2:
        raise DesignError(
            "wheel.face_width",
            f"{face_width:g} mm is less than half a module. Use at least {at_least(m / 2)} mm.",
        )
    wheel = Wheel(hob, teeth, distance, face_width or _usual_width(hob), 0.0)
    if wheel.root_radius < m / 2:
        raise DesignError("wheel.teeth", f"{teeth} teeth leave no hub. Use more teeth.")
    if outside_diameter is None:
        wheel = _usual_rim(wheel, chamfer)
    else:
        wheel = _given_rim(wheel, outside_diameter / 2, chamfer)
    if face_width is None:
        wheel = _narrowed(wheel)
    if thinnest_section(wheel) < LEAST_TOOTH * m:
        raise DesignError(
            "wheel.teeth",
            f"with {teeth} teeth the hob cuts right through the foot of each tooth. Use more "
            "teeth, a larger profile shift or pressure angle, or less backlash.",
        )
    return wheel


def thinnest_tip(wheel: Wheel) -> float:
    """The least width of a tooth on the rim, normal to the tooth."""
    z = wheel.heights(48)
    z = z[z >= 0]
    return float(wheel.thickness(wheel.rim(z), z).min()) * cos(wheel.worm.lead_angle)


def thinnest_section(wheel: Wheel) -> float:
    """The least width of a tooth anywhere."""
    z = np.linspace(0, wheel.run_out, 9)[:, None]
    radius = wheel.root(z) + (wheel.rim(z) - wheel.root(z)) * np.linspace(0, 1, 17)
    return float(wheel.thickness(radius, z).min())


def rounded_down(value: float, about: float) -> float:
    """Rounded down to the power of ten below ``about``."""
    digits = -floor(log10(about))
    return round(floor(value * 10.0**digits + 1e-6) / 10.0**digits, digits)


def _hob(worm: Thread, backlash: float) -> HobThread:
    m = worm.module
    if worm.throat_radius - worm.root_radius < LEAST_CLEARANCE * m * (1 - 1e-9):
        raise DesignError(
            "clearance",
            "leaves no room between the worm's tips and the wheel's root. With a wheel, use at "
            f"least {LEAST_CLEARANCE:g}.",
        )
    space = worm.axial_pitch - 2 * float(worm.flank_half_thickness(worm.throat_radius))
    if backlash > (most := space - 0.1 * m):
        if most <= 0:
            raise DesignError(
                "addendum",
                "the worm's space is too narrow for the tip of a wheel's tooth. Use a smaller "
                "addendum or pressure angle.",
            )
        raise DesignError(
            "wheel.backlash",
            f"{backlash:g} mm makes the wheel's teeth pointed. Use at most {at_most(most)} mm.",
        )
    if (hob := hob_thread(worm, backlash)) is None:
        raise _pointed_hob(worm, backlash)
    return hob


def _pointed_hob(worm: Thread, backlash: float) -> DesignError:
    def fits(clearance: float) -> bool:
        root = worm.throat_radius - clearance * worm.module
        return hob_thread(replace(worm, root_radius=root), backlash) is not None

    cause = "the wheel's hob, which is taller than the worm by the clearance, would be pointed."
    if not fits(1.1 * LEAST_CLEARANCE):
        return DesignError("addendum", f"{cause} Use a smaller addendum or pressure angle.")
    given = (worm.throat_radius - worm.root_radius) / worm.module
    most = at_most(last_true(fits, 1.1 * LEAST_CLEARANCE, given, 10), 2)
    return DesignError(
        "clearance", f"{cause} Use at most {most}, or a smaller addendum or pressure angle."
    )


def _centre_distance(worm: Thread, teeth: int, shift: float, given: float | None) -> float:
    m = worm.module
    plain = worm.mean_radius + teeth * m / 2
    if given is None:
        return plain + shift * m
    if abs(given - plain) > m * (1 + 1e-9):
        suits = round(2 * (given - worm.mean_radius) / m)
        raise DesignError(
            "wheel.centre_distance",
            f"{given:g} mm needs a profile shift of {(given - plain) / m:.3g}, and the limits are "
            f"-1 and 1. Use {at_least(plain - m, 6)} to {at_most(plain + m, 6)} mm"
            + (f", or {suits} teeth." if 10 <= suits <= 1000 else "."),
        )
    return given


def _usual_width(hob: HobThread) -> float:
    share = 0.75 if hob.worm.starts < 4 else 0.67
    return rounded_down(share * 2 * hob.worm.tip_radius, hob.worm.module)


def _narrowed(wheel: Wheel) -> Wheel:
    """No wider than the teeth reach: a plain rim beside them carries nothing."""
    m, side = wheel.worm.module, wheel.outside_radius - wheel.chamfer
    depth = wheel.centre_distance - side + 0.1 * m
    width = rounded_down(2 * sqrt(max(wheel.hob.tip_radius**2 - depth**2, 0)), m)
    least = 2 * (wheel.throat_height + wheel.chamfer) + 0.2 * m
    return replace(wheel, face_width=width) if least <= width < wheel.face_width else wheel


def _widest_rim(wheel: Wheel, height: float) -> float:
    """The outside radius at which the throat ends at this height, or wraps the worm too far."""
    throat = wheel.worm.throat_radius
    depth = sqrt(max(throat**2 - max(height, 0) ** 2, 0))
    return wheel.centre_distance - max(depth, DEEPEST_WRAP * throat)


def _lowest_rim(wheel: Wheel) -> float:
    """Half an addendum of the worm is left in mesh."""
    worm = wheel.worm
    return wheel.centre_distance - (worm.mean_radius + worm.tip_radius) / 2


def rim_for_tip(wheel: Wheel, tip: float) -> float | None:
    """The largest outside radius, up to the wheel's own, that keeps the tips so many modules."""

    def fits(radius: float) -> bool:
        return thinnest_tip(replace(wheel, outside_radius=radius)) >= tip * wheel.worm.module

    lowest = _lowest_rim(wheel)
    if fits(wheel.outside_radius):
        return wheel.outside_radius
    return last_true(fits, lowest, wheel.outside_radius, 9) if fits(lowest) else None


def _usual_rim(wheel: Wheel, chamfer: float | None) -> Wheel:
    worm, m = wheel.worm, wheel.worm.module
    throat = wheel.centre_distance - worm.throat_radius
    rise = m * (1.0 if worm.starts == 1 else 0.75 if worm.starts < 4 else 0.5)
    size = _usual_chamfer(wheel) if chamfer is None else chamfer
    widest = _widest_rim(wheel, wheel.face_width / 2 - size - 0.1 * m)
    # Without the chamfer, the tips are judged where they are thinnest whatever its size.
    radius = rim_for_tip(replace(wheel, outside_radius=min(throat + rise, widest)), SOUND_TIP)
    if radius is None:
        raise _pointed(wheel)
    rounded = max(rounded_down(2 * radius, m / 5) / 2, _lowest_rim(wheel))
    radius = throat if radius >= throat > rounded - 0.01 * m else rounded
    return _chamfered(replace(wheel, outside_radius=radius), chamfer)


def _pointed(wheel: Wheel) -> DesignError:
    return DesignError(
        "wheel.teeth",
        f"the tips of {wheel.teeth} teeth are too thin even on a low rim. Use more teeth, or a "
        "smaller profile shift, pressure angle or backlash.",
    )


def _given_rim(wheel: Wheel, radius: float, chamfer: float | None) -> Wheel:
    m, key, given = wheel.worm.module, "wheel.outside_diameter", f"{2 * radius:g} mm"
    if radius < _lowest_rim(wheel) - 1e-9:
        raise DesignError(
            key,
            f"{given} leaves too little of the teeth to mesh. Use at least "
            f"{at_least(2 * _lowest_rim(wheel), 5)} mm; the throat diameter is "
            f"{2 * (wheel.centre_distance - wheel.worm.throat_radius):.6g} mm.",
        )
    widest = _widest_rim(wheel, wheel.face_width / 2 - LEAST_LAND * m)
    wheel = replace(wheel, outside_radius=min(radius, widest))
    if thinnest_tip(wheel) < LEAST_TOOTH * m:
        limit, sound = (rim_for_tip(wheel, tip) for tip in (1.5 * LEAST_TOOTH, SOUND_TIP))
        if limit is None or sound is None:
            raise _pointed(wheel)
        raise DesignError(
            key,
            f"the teeth come to a point below {given}. Use at most {at_most(2 * limit, 5)} mm, or "
            f"{at_most(2 * sound, 5)} mm for a tip of {SOUND_TIP:g} modules.",
        )
    if radius > widest + 1e-9:
        raise DesignError(
            key,
            f"the throat does not rise to {given} within a face width of {wheel.face_width:g} mm. "
            f"Use at most {at_most(2 * widest, 5)} mm.",
        )
    return _chamfered(wheel, chamfer)


def _usual_chamfer(wheel: Wheel) -> float:
    m = wheel.worm.module
    return rounded_down(min(m / 2, wheel.face_width / 10), m / 20)


def _chamfered(wheel: Wheel, chamfer: float | None) -> Wheel:
    m = wheel.worm.module
    land = wheel.face_width / 2 - wheel.throat_height - LEAST_LAND * m
    room = max(min(land, wheel.outside_radius - wheel.root_radius), 0)
    if chamfer is None:
        size = min(_usual_chamfer(wheel), rounded_down(room, m / 20))
        return replace(wheel, chamfer=size if size >= 0.02 * m else 0.0)
    if chamfer > room + 1e-9:
        raise DesignError(
            "wheel.chamfer",
            f"{chamfer:g} mm runs into the {'throat' if room >= land else 'hub'}. "
            f"Use at most {at_most(room) if room >= LEAST_LAND * m else 0} mm.",
        )
    if 0 < chamfer < LEAST_LAND * m * (1 - 1e-9):
        raise DesignError(
            "wheel.chamfer",
            f"is too small to make. Use 0, or at least {at_least(LEAST_LAND * m)} mm.",
        )
    return replace(wheel, chamfer=chamfer)
