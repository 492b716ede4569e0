"""A throated worm wheel: a turned blank, less all that the hob passes through.

The wheel's axis is Z and a space is centred on +X. The worm's axis is parallel to Y through
x = a. Every section of the hob at a height z is a rack that rolls on the reference cylinder.
Half a turn about X maps the pair onto itself, so one flank describes both.
"""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.placements import Placement, turn
from gonilo.geometry.standards.keyways import Bore
from gonilo.geometry.worm.hob_thread import HobThread
from gonilo.geometry.worm.thread import Thread

_LOOKS = ((16, pi / 32), (12, pi / 192), (6, pi / 768), (3, pi / 2304), (3, pi / 6912))
"""Ever closer looks for a peak: how many points to each side, and how far apart."""
_LEVEL = 0.003
"""Over the number of teeth, an angle: about 0.0015 modules on the reference circle."""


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
        return self.centre_distance - np.sqrt(np.maximum(radius**2 - np.square(z), 0))

    def root(self, z: ArrayLike) -> Array:
        """The radius of the root at these heights."""
        return self._around_worm(self.hob.tip_radius, z)

    def rim(self, z: ArrayLike) -> Array:
        """The radius of the blank at these heights."""
        chamfer = np.minimum(self.face_width / 2 - np.abs(z) - self.chamfer, 0)
        throat = self._around_worm(self.worm.throat_radius, z)
        return np.minimum(throat, self.outside_radius + chamfer)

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
        point, angle, bearing = self._peaks(radii, heights)
        order = np.lexsort((-angle, point))
        best = order[np.diff(point[order], prepend=-1) > 0]
        angle, bearing = (array[best].reshape(given[0].shape) for array in (angle, bearing))
        depth = self.centre_distance - given[0] * np.cos(bearing)
        return Cut(angle, bearing, np.hypot(depth, given[1]))

    def _peaks(self, radius: Array, z: Array) -> tuple[NDArray[np.intp], Array, Array]:
        """Row, angle and bearing of every peak. Near a crease two compete, so all are followed."""
        # The sine spreads the search over the hob's rounding, which is met at the widest bearings.
        widest = np.arccos(np.minimum(self.root(z) / radius, 1))
        point, at = np.arange(len(z)), np.zeros_like(z)
        for count, step in _LOOKS:
            at = at + step * np.arange(-count, count + 1)
            values = self._flank_angle(radius[point], z[point], widest[point] * np.sin(at))
            peaks = values[:, 1:-1] > np.maximum(values[:, :-2], values[:, 2:]) + 1e-13
            peaks[np.arange(len(point)), values[:, 1:-1].argmax(axis=1)] = True
            if step == _LOOKS[0][1]:
                # On a nearly level stretch, a sharp peak may hide between two points.
                level = values.max(axis=1, keepdims=True) - _LEVEL / self.teeth
                apart = (
                    np.abs(at - at[np.arange(len(at)), values.argmax(axis=1), None]) > 1.5 * step
                )
                peaks[:, ::2] |= ((values > level) & apart)[:, 1:-1:2]
            row, column = np.nonzero(peaks)
            point, at = point[row], at[row, column + 1, None]
        left, middle, right = (values[row, column + i] for i in range(3))
        vertex = (right - left) / np.maximum(4 * middle - 2 * (left + right), 1e-100)
        bearing = widest[point] * np.sin(at + step * np.clip(vertex, -1, 1)[:, None])
        angle = self._flank_angle(radius[point], z[point], bearing)
        return point, np.maximum(angle[:, 0], middle), bearing[:, 0]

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
