"""The flank forms of ISO 10828. A form supplies the axial half-thickness h(r), and no more.

A point (r, θ, z) of a right-hand worm is in a tooth when |z − pθ|, modulo the axial pitch, is
below h(r). Every form has h = πm/4 at the mean radius.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import acos, atan, cos, inf, pi, sin, tan
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array


@dataclass(frozen=True)
class Helix:
    """The mean helix: axial module, number of starts and mean radius."""

    module: float
    starts: int
    mean_radius: float

    @property
    def axial_pitch(self) -> float:
        return pi * self.module

    @property
    def lead(self) -> float:
        return self.starts * self.axial_pitch

    @property
    def advance(self) -> float:
        """Axial advance per radian, p = z₁m/2."""
        return self.starts * self.module / 2

    @property
    def lead_angle(self) -> float:
        return atan(self.advance / self.mean_radius)


class Flank(Protocol):
    """A flank exists between the radii ``foot`` and ``reach``; beyond, it follows its tangent."""

    @property
    def foot(self) -> float: ...

    @property
    def reach(self) -> float: ...

    def half_thickness(self, radius: ArrayLike) -> Array: ...

    def slope(self, radius: ArrayLike) -> Array:
        """dh/dr, which is −tan of the axial pressure angle."""


def base_lead_angle(lead_angle: float, pressure_angle: float) -> float:
    """Lead angle on the base cylinder of an involute worm: cos γb = cos γm · cos αn.

    >>> from math import degrees, radians
    >>> round(degrees(base_lead_angle(atan(0.2), radians(20))), 4)
    22.8618
    """
    return acos(cos(lead_angle) * cos(pressure_angle))


def axial_angle(normal_angle: float, lead_angle: float) -> float:
    """tan αx = tan αn / cos γm."""
    return atan(tan(normal_angle) / cos(lead_angle))


def normal_angle(axial_angle: float, lead_angle: float) -> float:
    """tan αn = tan αx · cos γm."""
    return atan(tan(axial_angle) * cos(lead_angle))


@dataclass(frozen=True)
class InvoluteFlank:
    """ZI, after J. Puhar, *Valjasti polži ZI*: z = p · inv ψ with cos ψ = rb / r.

    Below the base cylinder the flank is radial in the radial plane.
    """

    helix: Helix
    normal_pressure_angle: float
    reach: float = inf

    @property
    def base_lead_angle(self) -> float:
        return base_lead_angle(self.helix.lead_angle, self.normal_pressure_angle)

    @property
    def foot(self) -> float:
        """The base radius."""
        return self.helix.advance / tan(self.base_lead_angle)

    def _roll(self, radius: ArrayLike) -> Array:
        roll: Array = np.sqrt(np.maximum((np.asarray(radius) / self.foot) ** 2 - 1, 0))
        return roll

    def half_thickness(self, radius: ArrayLike) -> Array:
        roll, mean = self._roll(radius), self._roll(self.helix.mean_radius)
        involute = (roll - np.arctan(roll)) - (mean - np.arctan(mean))
        return self.helix.axial_pitch / 4 - self.helix.advance * involute

    def slope(self, radius: ArrayLike) -> Array:
        return np.asarray(-self.helix.advance * self._roll(radius) / np.maximum(radius, self.foot))


@dataclass(frozen=True)
class StraightFlank:
    """ZA: straight in the axial plane."""

    helix: Helix
    axial_pressure_angle: float
    foot: float = 0.0
    reach: float = inf

    def half_thickness(self, radius: ArrayLike) -> Array:
        height = np.asarray(radius, dtype=float) - self.helix.mean_radius
        return np.asarray(self.helix.axial_pitch / 4 - height * tan(self.axial_pressure_angle))

    def slope(self, radius: ArrayLike) -> Array:
        return np.full(np.shape(radius), -tan(self.axial_pressure_angle))


Trace = Callable[[Array, float, float], tuple[Array, Array, Array]]
"""From heights on a tool's edge above the mean cylinder, the tool's half-width there and its
angle, to the radius, half-thickness and slope of the flank points that they leave."""


@dataclass(frozen=True, eq=False)
class ToolFlank:
    """ZN, ZK and ZC: what a tool leaves.

    ``tool_half_width`` and ``tool_angle`` hold where the tool's edge passes the mean cylinder.
    """

    tool_half_width: float
    tool_angle: float
    foot: float
    reach: float
    spline: Any

    def half_thickness(self, radius: ArrayLike) -> Array:
        inside = np.clip(radius, self.foot, self.reach)
        value: Array = self.spline(inside) + self.spline(inside, 1) * (radius - inside)
        return value

    def slope(self, radius: ArrayLike) -> Array:
        return np.asarray(self.spline(np.clip(radius, self.foot, self.reach), 1))


def normal_line(helix: Helix) -> Trace:
    """ZN: a straight edge in the plane normal to the mean helix at the centre of the space."""
    lead, p = helix.lead_angle, helix.advance

    def trace(height: Array, half_width: float, angle: float) -> tuple[Array, Array, Array]:
        x, width = helix.mean_radius + height, half_width + height * tan(angle)
        y, z = -width * sin(lead), width * cos(lead)
        dy, dz = -tan(angle) * sin(lead), tan(angle) * cos(lead)
        radius = np.hypot(x, y)
        space = z - p * np.arctan2(y, x)
        widening = dz - p * (x * dy - y) / radius**2
        return radius, helix.axial_pitch / 2 - space, -widening * radius / (x + y * dy)

    return trace


def disc_envelope(helix: Helix, centre_distance: float, arc_radius: float | None = None) -> Trace:
    """ZK and ZC: the envelope of a disc swivelled by the lead angle; a cone, or a convex arc.

    The disc touches where its normal is square to the screw motion, which on each of its
    circles is A cos φ + B sin φ = C.
    """
    a, p = centre_distance, helix.advance
    s, c = sin(helix.lead_angle), cos(helix.lead_angle)

    def trace(height: Array, half_width: float, angle: float) -> tuple[Array, Array, Array]:
        rho = a - helix.mean_radius - height
        if arc_radius is None:
            steep, width = np.full_like(height, tan(angle)), half_width + height * tan(angle)
        else:
            local = np.arcsin(sin(angle) - height / arc_radius)
            steep, width = np.tan(local), half_width + arc_radius * (np.cos(local) - cos(angle))
        A, B, C = (rho - steep * width) * s, steep * (a * c + p * s), a * s - p * c
        phi = np.arctan2(B, A) - np.arccos(C / np.hypot(A, B))
        x, along = a - rho * np.cos(phi), rho * np.sin(phi)
        y, z = along * c - width * s, along * s + width * c
        normal_x, normal_along = -steep * np.cos(phi), steep * np.sin(phi)
        radius = np.hypot(x, y)
        outward = (normal_x * x + (normal_along * c - s) * y) / radius
        space = z - p * np.arctan2(y, x)
        return radius, helix.axial_pitch / 2 - space, outward / (normal_along * s + c)

    return trace


def tool_flank(helix: Helix, trace: Trace, angle: float, *, of_surface: bool) -> ToolFlank | None:
    """The flank that a tool leaves when it is as wide as makes h(rm) = πm/4, if there is one.

    ``angle`` is the tool's, or with ``of_surface`` the flank's axial angle at the mean radius.
    """
    from scipy.interpolate import CubicHermiteSpline
    from scipy.optimize import root

    m, rm = helix.module, helix.mean_radius

    def miss(unknown: Array) -> list[float]:
        r, h, slope = (v[0] for v in trace(unknown[:1] * m, unknown[1] * m, unknown[2]))
        tilt = atan(-slope) if of_surface else unknown[2]
        return [(r - rm) / m, h / m - pi / 4, tilt - angle]

    first = normal_angle(angle, helix.lead_angle) if of_surface else angle
    with np.errstate(all="ignore"):
        found = root(miss, [0.0, pi / 4 * cos(helix.lead_angle), first], tol=1e-13)
        if not np.all(np.abs(found.fun) < 1e-9):
            return None
        middle, half_width, tool_angle = found.x * (m, m, 1)
        heights = middle + np.arange(-900, 901) * m / 200
        radius, half, slope = trace(heights, half_width, tool_angle)
        # The flank ends where the envelope folds back, overhangs or runs along the axis.
        sound = (np.gradient(radius, heights) > 0.1) & (slope < 0) & (slope > -4)
    gaps = np.concatenate([[-1], np.flatnonzero(~sound), [len(heights)]])
    run = slice(gaps[gaps <= 900].max() + 1, gaps[gaps >= 900].min())
    if len(radius[run]) < 4:
        return None
    spline = CubicHermiteSpline(radius[run], half[run], slope[run])
    return ToolFlank(half_width, tool_angle, radius[run][0], radius[run][-1], spline)
