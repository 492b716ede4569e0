"""Where and for how long worm and wheel touch."""

from dataclasses import dataclass
from math import sqrt

import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.body import Step, WormBody
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_seams import WEAKEST_CREASE, seam_at


@dataclass(frozen=True, eq=False)
class ContactZone:
    """The part of a flank that the worm touches, as arrays of the shape (heights, radii).

    The rest is cut by the hob's tip, which the worm lacks.
    """

    radius: Array
    z: Array
    roll: Array
    """How far the wheel has turned when the point touches, in pitches."""
    along: Array
    """Where along the worm that happens."""
    worm_radius: Array
    unbroken: NDArray[np.bool_]
    """For each step outward, whether the contact travels over it and does not jump a crease."""

    def _engaged(self, rows: Array) -> float:
        """For how many pitches these rows touch somewhere."""
        steps = np.stack([self.roll[:, :-1], self.roll[:, 1:]], axis=-1)
        spans = np.sort(steps[np.logical_and(self.unbroken, rows)], axis=1)
        start, end = spans[spans[:, 0].argsort()].T
        reached = np.concatenate([[-np.inf], np.maximum.accumulate(end)[:-1]])
        return float(np.maximum(end - np.maximum(start, reached), 0).sum())

    @property
    def contact_ratio(self) -> float:
        """In the mid-plane, as the standards give it."""
        return self._engaged(self.z[:, :1] == 0)

    @property
    def total_contact_ratio(self) -> float:
        """Over the whole face: the mean number of teeth that touch."""
        return self._engaged(np.ones_like(self.z[:, :1]))

    def needed_length(self, body: WormBody) -> float:
        """The shortest thread, with this worm's chamfers, that holds the zones of both flanks."""
        return 2 * float(np.max(np.abs(self.along) + body.set_back(self.worm_radius), initial=0))


def contact_zone(wheel: Wheel, rows: int = 60, columns: int = 41) -> ContactZone:
    z, tip = wheel.heights(rows), wheel.worm.tip_radius
    z = z[wheel.cut(wheel.rim(z), z).hob_radius < tip]
    low, high = wheel.root(z), wheel.rim(z)
    for _ in range(20 if len(z) else 0):
        middle = (low + high) / 2
        touched = wheel.cut(middle, z).hob_radius < tip
        low, high = np.where(touched, low, middle), np.where(touched, middle, high)
    radius = high[:, None] + (wheel.rim(z) - high)[:, None] * np.linspace(0, 1, columns)
    heights = np.broadcast_to(z[:, None], radius.shape)
    cut = wheel.cut(radius, heights)
    seam, jump = (each[:, None] for each in seam_at(wheel, z, 14))
    broken = np.diff(radius > seam) & (jump > 3 * WEAKEST_CREASE)
    roll = (cut.bearing - cut.angle) / wheel.pitch_angle
    return ContactZone(radius, heights, roll, radius * np.sin(cut.bearing), cut.hob_radius, ~broken)


def is_undercut(wheel: Wheel) -> bool:
    """Whether the hob cuts away, in the mid-plane, flank that the worm's tip should touch.

    A rack's flank stops generating where the radius of its envelope no longer falls with depth.
    """
    worm = wheel.worm
    r = np.linspace(worm.mean_radius + wheel.profile_shift * worm.module, worm.tip_radius, 400)
    along = (r - r[0]) / np.maximum(-worm.flank.slope(r), 1e-9)
    radius = np.hypot(wheel.centre_distance - r, along)
    return bool(r[0] < r[-1] and np.diff(radius).max() > 0)


def hob_reach(wheel: Wheel) -> float:
    """How far to each side of the line of centres the hob finishes flank or root."""
    z = wheel.heights(60)[:, None]
    radius = wheel.root(z) + (wheel.rim(z) - wheel.root(z)) * np.linspace(0, 1, 30)
    return float(np.abs(radius * np.sin(wheel.cut(radius, z).bearing)).max())


def fly_travel(wheel: Wheel) -> float:
    """How far one tooth of the hob moves along its axis between clearing the rim on both sides."""
    z = wheel.heights(60)
    chord = np.sqrt(np.maximum(wheel.rim(z) ** 2 - wheel.root(z) ** 2, 0))
    screw = wheel.worm.advance * np.abs(np.arcsin(z / wheel.hob.tip_radius))
    return 2 * float(np.max(chord + screw)) + wheel.worm.axial_pitch


def shaft_room(wheel: Wheel, step: Step) -> float:
    """The largest radius with which a step of the worm's shaft clears the wheel."""
    z = np.union1d(wheel.heights(400), np.linspace(0, wheel.face_width / 2, 50))
    nearest, rim = min(abs(step.start), abs(step.end)), wheel.rim(z)
    reach = np.sqrt(rim[rim > nearest] ** 2 - nearest**2)
    return float(np.min(np.hypot(wheel.centre_distance - reach, z[rim > nearest]), initial=np.inf))


def chordal_sizes(wheel: Wheel) -> tuple[float, float]:
    """Normal thickness and height below the throat at which a caliper takes a tooth.

    That is in the mid-plane, on the circle that the worm's mean cylinder touches.
    """
    radius = min(wheel.centre_distance - wheel.worm.mean_radius, wheel.throat_radius)
    across = radius * np.sin(float(wheel.thickness(radius, 0)) / (2 * radius))
    half = across * np.cos(wheel.worm.lead_angle)
    sag = radius - sqrt(radius**2 - (half * np.cos(wheel.worm.lead_angle)) ** 2)
    return 2 * float(half), wheel.throat_radius - radius + sag


def mid_plane_space(wheel: Wheel, count: int = 120) -> Array:
    """Points (x, y) of the first space in the mid-plane, from the middle of one tip to the next."""
    depth = wheel.throat_radius - wheel.root_radius
    radius = wheel.root_radius + depth * np.linspace(0, 1, count) ** 2
    angle = wheel.cut(radius, 0).angle
    land, tip = np.linspace(0, angle[0], 4)[:-1], np.linspace(angle[-1], wheel.pitch_angle / 2, 5)
    radius = np.pad(radius, (len(land), len(tip) - 1), mode="edge")
    angle = np.concatenate([land, angle, tip[1:]])
    half = radius[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])
    return np.vstack([half[:0:-1] * (1, -1), half])
