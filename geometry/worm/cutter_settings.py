"""How each kind of tool stands in the space, and where it touches the wall.

A tool's edge is drawn in two coordinates: ``across`` it (a disc's axial distance, a finger's
radius) and the ``height`` above its tip. A turning cutter touches the wall where the wall's
normal meets the cutter's axis; a lathe tool where the wall passes through its rake plane.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import cos, sin, sqrt, tan

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.cutter_space import wall_normals
from gonilo.geometry.worm.thread import Thread

Vector = tuple[Array, Array, Array]


@dataclass(frozen=True)
class Setting:
    thread: Thread

    @property
    def depth(self) -> float:
        """The height on the tool that stays outside the worm's tip."""
        return self.thread.tip_radius - self.thread.root_radius

    def helix(self, radius: Array, space: Array, angle: Array) -> Vector:
        return radius * np.cos(angle), radius * np.sin(angle), space + self.thread.advance * angle

    def seen(self, point: Vector) -> tuple[Array, Array]:
        """A point's ``across`` and ``height``."""
        raise NotImplementedError

    def contact_angle(self, rows: Array) -> Array:
        """The angle θ at which the tool touches each helix of a wall; NaN where it cannot."""
        raise NotImplementedError

    def contact(self, rows: Array) -> Vector:
        return self.helix(rows[0], rows[1], self.contact_angle(rows))

    def _pose(self, rows: Array) -> Callable[[Array], tuple[Vector, Vector]]:
        """The wall's points and normals as they are screwed on by an angle."""
        nx, ny, nz = wall_normals(self.thread, rows)

        def pose(angle: Array) -> tuple[Vector, Vector]:
            c, s = np.cos(angle), np.sin(angle)
            return self.helix(rows[0], rows[1], angle), (nx * c - ny * s, nx * s + ny * c, nz)

        return pose


@dataclass(frozen=True)
class Disc(Setting):
    """A disc that reaches the root, with its axis swivelled by the mean lead angle."""

    diameter: float

    @property
    def centre_distance(self) -> float:
        return self.thread.root_radius + self.diameter / 2

    def _own(self, x: Array, y: Array, z: Array) -> Vector:
        """A direction in the disc's frame, whose Z is its axis."""
        c, s = cos(self.thread.lead_angle), sin(self.thread.lead_angle)
        return x, y * c + z * s, z * c - y * s

    def seen(self, point: Vector) -> tuple[Array, Array]:
        x, y, z = self._own(point[0] - self.centre_distance, point[1], point[2])
        return z, self.diameter / 2 - np.hypot(x, y)

    def contact_angle(self, rows: Array) -> Array:
        pose = self._pose(rows)

        def moment(angle: Array) -> Array:
            point, normal = pose(angle)
            x, y, _ = self._own(point[0] - self.centre_distance, point[1], point[2])
            nx, ny, _ = self._own(*normal)
            return x * ny - y * nx

        # Start where an endless disc would touch: there the normal is square to the mean helix.
        nx, ny, nz = wall_normals(self.thread, rows)
        square = np.minimum(nz * tan(self.thread.lead_angle) / np.hypot(nx, ny), 0.999)
        start = np.arcsin(square) - np.arctan2(-ny, -nx)
        found = _zero(moment, start)
        for share in (0.5, 0.0):
            if np.isnan(found).any():
                found = np.where(np.isnan(found), _zero(moment, share * start), found)
        return found


@dataclass(frozen=True)
class Finger(Setting):
    """A cutter that turns about X, with its tip on the root."""

    def seen(self, point: Vector) -> tuple[Array, Array]:
        return np.hypot(point[1], point[2]), point[0] - self.thread.root_radius

    def contact_angle(self, rows: Array) -> Array:
        pose = self._pose(rows)

        def moment(angle: Array) -> Array:
            (_, y, z), (_, ny, nz) = pose(angle)
            return y * nz - z * ny

        return _zero(moment, np.zeros_like(rows[0]))


@dataclass(frozen=True)
class RakePlane(Setting):
    """The plane y = ``offset``, turned about X by ``swivel`` toward the thread's normal."""

    swivel: float = 0.0
    offset: float = 0.0

    @property
    def tip_distance(self) -> float:
        """The x of the tool's tip."""
        return sqrt(self.thread.root_radius**2 - self.offset**2)

    @property
    def depth(self) -> float:
        return sqrt(self.thread.tip_radius**2 - self.offset**2) - self.tip_distance

    def seen(self, point: Vector) -> tuple[Array, Array]:
        x, y, z = point
        return z * cos(self.swivel) - y * sin(self.swivel), x - self.tip_distance

    def contact_angle(self, rows: Array) -> Array:
        def distance(angle: Array) -> Array:
            _, y, z = self.helix(rows[0], rows[1], angle)
            return y * cos(self.swivel) + z * sin(self.swivel) - self.offset

        return _zero(distance, np.arcsin(self.offset / rows[0]))


def _zero(function: Callable[[Array], Array], angle: Array) -> Array:
    """Where a function rises through zero: Newton's method, in steps too short to jump far."""
    with np.errstate(all="ignore"):
        for _ in range(25):
            value = function(angle)
            slope = (function(angle + 1e-7) - value) / 1e-7
            step = np.clip(value / slope, -0.2, 0.2)
            angle = angle - step
            if not (np.abs(step) > 1e-10).any():
                break
        return np.where((np.abs(step) <= 1e-8) & (slope >= 0), angle, np.nan)
