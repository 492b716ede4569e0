"""Friction, efficiency and tooth forces of a worm pair, all taken at the mean diameter."""

from dataclasses import dataclass
from math import atan, cos, pi, sin, tan

import numpy as np

from gonilo.geometry.worm.thread import Thread

SLIDING_SPEEDS = (0.01, 0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 8, 10, 15, 24)
"""In m/s."""

# A thousand times tan ρ at those speeds, for as far as each pairing is used, as Chinese machine
# design handbooks give it. The worm is hardened to 45 HRC or more unless it is called soft.
_FRICTION = {
    "tin-bronze": (110, 90, 80, 65, 55, 45, 40, 35, 30, 28, 24, 22, 18, 16, 14, 13),
    "tin-bronze-soft-worm": (120, 100, 90, 75, 65, 55, 50, 45, 40, 35, 31, 29, 26, 24, 20),
    "aluminium-bronze": (180, 140, 130, 100, 90, 70, 65, 55, 50, 45, 40, 35, 30),
    "cast-iron": (180, 140, 130, 100, 90, 70, 65, 55),
    "cast-iron-soft-worm": (190, 160, 140, 120, 100, 90, 80, 70),
}


def sliding_speed(worm: Thread, speed: float) -> float:
    """In m/s, from the worm's speed in rpm: v = π·d·n / (60 000 · cos γm)."""
    return 2 * pi * worm.mean_radius * speed / 60_000 / cos(worm.lead_angle)


def fastest_sliding(materials: str) -> float:
    return SLIDING_SPEEDS[len(_FRICTION[materials]) - 1]


def tabled_friction_angle(materials: str, sliding: float) -> float:
    """ρ of an oiled pair; beyond the table, that of its nearer end.

    >>> round(tan(tabled_friction_angle("tin-bronze", 3.5)), 4)
    0.026
    """
    values = _FRICTION[materials]
    return atan(np.interp(sliding, SLIDING_SPEEDS[: len(values)], values) / 1000)


def friction_angle(worm: Thread, friction: float) -> float:
    """tan ρ = μ / cos αn."""
    return atan(friction / cos(worm.normal_pressure_angle))


def efficiency(lead_angle: float, friction_angle: float) -> float:
    """With the worm driving: tan γm / tan(γm + ρ).

    >>> round(efficiency(atan(0.2), atan(0.05)), 4)
    0.792
    """
    return tan(lead_angle) / tan(lead_angle + friction_angle)


def back_driving_efficiency(lead_angle: float, friction_angle: float) -> float:
    """With the wheel driving: tan(γm − ρ) / tan γm, or 0 when it cannot."""
    return max(tan(lead_angle - friction_angle), 0.0) / tan(lead_angle)


@dataclass(frozen=True)
class ToothForces:
    """In N, with the worm driving. Each member's tangential force is the other's axial force."""

    worm_tangential: float
    wheel_tangential: float
    radial: float
    normal: float


def tooth_forces(worm: Thread, teeth: int, wheel_torque: float, rho: float) -> ToothForces:
    """The forces that give a torque in N·m at the wheel, with a friction angle ``rho``."""
    lead, alpha = worm.lead_angle, worm.normal_pressure_angle
    wheel = 2000 * wheel_torque / (teeth * worm.module)
    normal = wheel * cos(rho) / (cos(alpha) * cos(lead + rho))
    return ToothForces(wheel * tan(lead + rho), wheel, normal * sin(alpha), normal)
