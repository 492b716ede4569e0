"""A throated worm wheel: a turned blank, less all that the hob passes through.

The wheel's axis is Z and a space is centred on +X. The worm's axis is parallel to Y through
x = a. Every section of the hob at a height z is a rack that rolls on the reference cylinder.
Half a turn about X maps the pair onto itself, so one flank describes both.
"""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.placements import Placement, turn
from gonilo.geometry.standards.keyways import Bore
from gonilo.geometry.worm.hob_thread import HobThread
from gonilo.geometry.worm.thread import Thread

_FIRST_LOOK = np.linspace(-pi / 2, pi / 2, 41)
_CLOSER_LOOKS = (np.arange(-6, 7), np.arange(-3, 4), np.arange(-3, 4))


@dataclass(frozen=True, eq=False)
class Cut:
    """Where the hob leaves the flank that faces −Y, at some radii and heights of the wheel."""

    angle: Array
    """Of the flank's point, from the centre of the space."""
    bearing: Array
    """Of the same point from the line of centres, at the moment when it is cut."""
    hob_radius: Array
    """Of the point of the hob that cuts it."""


@dataclass(frozen=True)
class Wheel:
    """Lengths are in mm. ``chamfer`` is the size of the 45° chamfer at both edges of the rim."""

    hob: HobThread
    teeth: int
    centre_distance: float
    face_width: float
    outside_radius: float
    chamfer: float = 0.0
    bore: Bore | None = None

    @property
    def worm(self) -> Thread:
        return self.hob.worm

    @property
    def reference_radius(self) -> float:
        return self.teeth * self.worm.module / 2

    @property
    def pitch_angle(self) -> float:
        return 2 * pi / self.teeth

    @property
    def profile_shift(self) -> float:
        apart = self.centre_distance - self.worm.mean_radius - self.reference_radius
        return apart / self.worm.module

    @property
    def throat_radius(self) -> float:
        """Of the tips in the mid-plane."""
        return min(self.centre_distance - self.worm.throat_radius, self.outside_radius)

    @property
    def root_radius(self) -> float:
        return self.centre_distance - self.hob.tip_radius

    @property
    def throat_height(self) -> float:
        """Where the throat meets the outside cylinder; 0 for a rim without a throat."""
        if self.outside_radius < self.throat_radius + 1e-6 * self.worm.module:
            return 0.0
        return sqrt(self.worm.throat_radius**2 - (self.centre_distance - self.outside_radius) ** 2)

    @property
    def run_out(self) -> float:
        """The height at which the spaces end: at the side, or sooner on the rim."""
        reach = min(self.face_width / 2, self.hob.tip_radius)
        return crossing(lambda z: self.root(z) - self.rim(z), 0, reach)

    def _around_worm(self, radius: float, z: ArrayLike) -> Array:
        return self.centre_distance - np.sqrt(np.maximum(radius**2 - np.square(z), 0))  # type: ignore[no-any-return]

    def root(self, z: ArrayLike) -> Array:
        """The radius of the root at these heights."""
        return self._around_worm(self.hob.tip_radius, z)

    def rim(self, z: ArrayLike) -> Array:
        """The radius of the blank at these heights."""
        chamfer = np.minimum(self.face_width / 2 - np.abs(z) - self.chamfer, 0)
        throat = self._around_worm(self.worm.throat_radius, z)
        return np.minimum(throat, self.outside_radius + chamfer)  # type: ignore[no-any-return]

    def heights(self, count: int) -> Array:
        """Rising heights across the teeth: about so many, with the rim's corners among them."""
        end = self.run_out
        corners = np.array([self.throat_height, self.face_width / 2 - self.chamfer])
        half = np.union1d(np.linspace(0, end, count // 2 + 1), corners[corners < end])
        return np.concatenate([-half[:0:-1], half])

    def _flank_angle(self, radius: Array, z: Array, bearing: Array) -> Array:
        """Where the hob's flank crosses a circle of the wheel, when it does so at this bearing."""
        depth = self.centre_distance - radius * np.cos(bearing)
        along = self.worm.hand * self.worm.advance * np.arctan2(z, depth)
        along += self.hob.half_thickness(np.sqrt(depth**2 + z**2))
        return bearing + (along - radius * np.sin(bearing)) / self.reference_radius  # type: ignore[no-any-return]

    def cut(self, radius: ArrayLike, z: ArrayLike) -> Cut:
        """The edge of the space: the farthest that the hob's flank gets along each circle.

        That one rule gives the conjugate flank, the root trochoid and any undercut.
        """
        given = np.broadcast_arrays(np.asarray(radius, float), np.asarray(z, float))
        radii, heights = (array.reshape(-1, 1) for array in given)
        # The sine spreads the search over the hob's rounding, which is met at the widest bearings.
        widest = np.arccos(np.minimum(self.root(heights) / radii, 1))
        first = self._flank_angle(radii, heights, widest * np.sin(_FIRST_LOOK))
        rises = np.diff(first, prepend=-np.inf, append=-np.inf) > 0
        point, column = np.nonzero(rises[:, :-1] & ~rises[:, 1:])
        angle, bearing = self._climb(radii[point], heights[point], widest[point], column)
        order = np.lexsort((-angle, point))
        best = order[np.diff(point[order], prepend=-1) > 0]
        angle, bearing = (array[best].reshape(given[0].shape) for array in (angle, bearing))
        depth = self.centre_distance - given[0] * np.cos(bearing)
        return Cut(angle, bearing, np.hypot(depth, given[1]))

    def _climb(self, radius: Array, z: Array, widest: Array, column: Array) -> tuple[Array, Array]:
        """Angle and bearing of the peaks near these columns of the first look."""
        at, step = _FIRST_LOOK[column.astype(int), None], _FIRST_LOOK[1] - _FIRST_LOOK[0]
        for offsets in _CLOSER_LOOKS:
            step /= 3
            values = self._flank_angle(radius, z, widest * np.sin(at + step * offsets))
            top = np.clip(values.argmax(axis=1), 1, len(offsets) - 2)[:, None]
            at = at + step * offsets[top]
        left, middle, right = np.take_along_axis(values, top + np.array([-1, 0, 1]), axis=1).T
        vertex = (right - left) / np.maximum(4 * middle - 2 * (left + right), 1e-300)
        bearing = widest * np.sin(at + step * np.clip(vertex, -1, 1)[:, None])
        return np.maximum(self._flank_angle(radius, z, bearing)[:, 0], middle), bearing[:, 0]

    def flank_points(self, radius: ArrayLike, z: ArrayLike) -> Array:
        """Points (…, 3) of the first space's flank that faces −Y."""
        angle = self.cut(radius, z).angle
        coordinates = np.cos(angle) * radius, np.sin(angle) * radius, np.asarray(z, dtype=float)
        return np.stack(np.broadcast_arrays(*coordinates), axis=-1)

    def thickness(self, radius: ArrayLike, z: ArrayLike) -> Array:
        """Of a tooth, along these circles of the wheel."""
        radii, heights = np.broadcast_arrays(np.asarray(radius, float), np.asarray(z, float))
        space = self.cut(radii, np.stack([heights, -heights])).angle.sum(axis=0)
        return radii * (self.pitch_angle - space)  # type: ignore[no-any-return]

    def placements(self, worm_angle: float) -> list[Placement]:
        """Wheel and worm in the wheel's frame, with the backlash shared between both flanks."""
        roll = -self.worm.hand * self.worm.advance * worm_angle / self.reference_radius
        beside = np.array(
            [[-1, 0, 0, self.centre_distance], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]], float
        )
        return [
            Placement("worm", "worm", beside @ turn("z", worm_angle)),
            Placement("wheel", "wheel", turn("z", roll)),
        ]
