"""The closed-form pieces from which every drive is put together.

Each takes the motion of its inputs over any number of crank angles and gives that of its
outputs. The branch is a sign, so no position depends on the one before it.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array

Points = NDArray[np.complexfloating[Any, Any]]


@dataclass(frozen=True)
class Travel:
    """An angle or a distance, with its first and second derivative by the crank angle."""

    value: Array
    speed: Array
    acceleration: Array

    def plus(self, constant: float) -> "Travel":
        return Travel(self.value + constant, self.speed, self.acceleration)


@dataclass(frozen=True)
class Track:
    """A moving point, with its first and second derivative by the crank angle."""

    position: Points
    velocity: Points
    acceleration: Points


def constant(value: float, like: Array) -> Travel:
    """An angle that does not change."""
    return Travel(np.full_like(like, value), np.zeros_like(like), np.zeros_like(like))


def fixed(point: complex, like: Array) -> Track:
    """A point of the frame."""
    rest = np.zeros(like.shape, dtype=complex)
    return Track(rest + point, rest, rest)


def cross(first: Points | complex, second: Points) -> Array:
    """The moment of ``second`` at the lever ``first``, positive anticlockwise."""
    return np.asarray((np.conj(first) * second).imag)


def arm_pin(pivot: complex, length: float, angle: Travel) -> Track:
    """The pin at the end of an arm that turns about a fixed pivot."""
    arm = length * np.exp(1j * angle.value)
    return Track(
        pivot + arm, 1j * angle.speed * arm, (1j * angle.acceleration - angle.speed**2) * arm
    )


def slide_pin(origin: complex, direction: float, travel: Travel) -> Track:
    """A pin on a straight guide."""
    along = np.exp(1j * direction)
    return Track(origin + travel.value * along, travel.speed * along, travel.acceleration * along)


def sight_angle(radius: float, pivot: float, angle: Array) -> Array:
    """Where a pin on a circle about the origin lies, seen from (``pivot``, 0).

    The result is continuous in ``angle``: the principal value is only ever taken of a number
    in the right half-plane.
    """
    if radius < abs(pivot):
        behind = np.pi if pivot > 0 else 0.0
        return np.asarray(behind + np.angle(1 - radius / pivot * np.exp(1j * angle)))
    return np.asarray(angle + np.angle(1 - pivot / radius * np.exp(-1j * angle)))


def slotted_arm(pin: Track, pivot: complex, sight: Array) -> tuple[Travel, Travel]:
    """The angle of an arm whose slot holds ``pin``, and the pin's place along the slot.

    With r = pin − pivot, log r = log |r| + i·angle; its derivatives give both at once.
    """
    ray = pin.position - pivot
    first = pin.velocity / ray
    second = pin.acceleration / ray - first**2
    distance = np.abs(ray)
    return (
        Travel(sight, first.imag, second.imag),
        Travel(distance, distance * first.real, distance * (second.real + first.real**2)),
    )


def pin_pin_pin(
    pin: Track, pivot: complex, sight: Array, coupler: float, rocker: float, branch: int
) -> tuple[Travel, Travel]:
    """The angles of a coupler from ``pin`` and of the rocker about ``pivot`` that it meets.

    ``branch`` is +1 if the rocker lies anticlockwise of the ray from the pivot to the pin.
    """
    span = np.abs(pin.position - pivot)
    at_pivot = np.arccos((span**2 + rocker**2 - coupler**2) / (2 * span * rocker))
    at_joint = np.arccos((coupler**2 + rocker**2 - span**2) / (2 * coupler * rocker))
    rocker_angle = sight + branch * at_pivot
    coupler_angle = rocker_angle + branch * at_joint
    b, c = coupler * np.exp(1j * coupler_angle), rocker * np.exp(1j * rocker_angle)

    def rates(drive: Points) -> tuple[Array, Array]:
        """Solve drive + i·u·b = i·v·c for u and v."""
        return cross(1j * c, drive) / cross(b, c), cross(1j * b, drive) / cross(b, c)

    u, v = rates(pin.velocity)
    du, dv = rates(pin.acceleration - u**2 * b + v**2 * c)
    return Travel(coupler_angle, u, du), Travel(rocker_angle, v, dv)


def pin_pin_slide(
    pin: Track, origin: complex, direction: float, link: float
) -> tuple[Travel, Travel]:
    """The angle of a link from ``pin``, and the travel of its far end ahead on a guide."""
    back = np.exp(-1j * direction)
    p, v, a = (pin.position - origin) * back, pin.velocity * back, pin.acceleration * back
    ahead = np.sqrt(link**2 - p.imag**2)
    speed = -v.imag / ahead
    acceleration = -(a.imag + speed**2 * p.imag) / ahead
    return (
        Travel(direction - np.arcsin(p.imag / link), speed, acceleration),
        Travel(
            p.real + ahead,
            v.real + speed * p.imag,
            a.real + acceleration * p.imag - speed**2 * ahead,
        ),
    )


def cross_slot(pin: Track) -> tuple[Travel, Travel]:
    """The travel along X of a yoke whose slot holds ``pin``, and the pin's along the slot."""
    p, v, a = pin.position, pin.velocity, pin.acceleration
    return Travel(p.real, v.real, a.real), Travel(p.imag, v.imag, a.imag)
