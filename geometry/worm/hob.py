"""The hob as a tool: its thread gashed into rows of teeth, each relieved behind its edge.

The hob has the worm's frame. Its rake faces are radial and look clockwise seen from +Z.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import ceil, cos, floor, gcd, pi, sin, tan

import numpy as np

from gonilo.geometry.arrays import Array, sample
from gonilo.geometry.standards.keyways import Bore
from gonilo.geometry.worm.hob_thread import HobThread
from gonilo.geometry.worm.thread import Piece
from gonilo.geometry.worm.wheel import Wheel

LAND_SHARE = 0.6
"""Of the way from one edge to the next, the share that is tooth."""
GASH_ROOM = 0.2
"""In modules: how far the gashes reach below the lowest point of the relieved root."""

Strip = Callable[[Array], Array]
"""From n parameters to n rows: radius, height above the tooth's middle helix, share of relief."""


@dataclass(frozen=True)
class Hob:
    """``length`` is that of the body. Beyond it, a shank or collar stands at each end."""

    thread: HobThread
    flutes: int
    helical: bool
    relief_angle: float
    length: float = 0.0
    shank_diameter: float = 0.0
    shank_length: float = 0.0
    bore: Bore | None = None

    @property
    def twist(self) -> float:
        """Radians that a gash turns for each mm along +Z. A helical one is square to the thread."""
        worm = self.thread.worm
        return -worm.hand * tan(worm.lead_angle) / worm.mean_radius if self.helical else 0.0

    @property
    def squeeze(self) -> float:
        """Axial distances along a gash, as a share of those in an axial plane."""
        return cos(self.thread.worm.lead_angle) ** 2 if self.helical else 1.0

    @property
    def land_angle(self) -> float:
        """How far a tooth runs along the thread."""
        return LAND_SHARE * 2 * pi / self.flutes * self.squeeze

    @property
    def relief_rate(self) -> float:
        """How far the whole profile sinks for each radian behind the edge."""
        return self.thread.tip_radius * tan(self.relief_angle)

    @property
    def cam_drop(self) -> float:
        """The same from one edge to the next: the rise of a relieving lathe's cam."""
        return self.relief_rate * self.land_angle / LAND_SHARE

    @property
    def core_radius(self) -> float:
        sunk = self.relief_rate * self.land_angle
        return self.thread.root_radius - sunk - GASH_ROOM * self.thread.worm.module

    @property
    def _tooth_reach(self) -> float:
        """How far a tooth with its relief reaches from its middle along Z, and a little more."""
        worm = self.thread.worm
        return worm.axial_pitch * self.squeeze / 2 + worm.advance * self.land_angle

    def length_for(self, reach: float) -> float:
        """The length at which no edge is missing within ``reach`` of the middle."""
        return 2 * (reach + self._tooth_reach) + self.thread.worm.axial_pitch * self.squeeze

    def rake_angle(self, flute: int) -> float:
        """Where a gash's rake face passes z = 0."""
        return 2 * pi * flute / self.flutes

    def row(self, flute: int) -> list[float]:
        """The heights of the edges' middles on a gash. Only whole teeth are kept."""
        worm = self.thread.worm
        first = worm.hand * worm.advance * self.rake_angle(flute) * self.squeeze
        step, reach = worm.axial_pitch * self.squeeze, self.length / 2 - self._tooth_reach
        numbers = range(ceil((-reach - first) / step), floor((reach - first) / step) + 1)
        return [first + number * step for number in numbers]

    @cached_property
    def tooth(self) -> list[Strip]:
        """For rising z: flank, rounding, tip, rounding, flank."""
        tip, half = self.thread.tip_radius, self.thread.tip_land / 2
        pieces = self.thread.pieces
        return [
            *(_side(piece, -1) for piece in pieces),
            _flat((tip, -half, 1), (tip, half, 1)),
            *(_side(piece, 1) for piece in reversed(pieces)),
        ]

    @cached_property
    def joints(self) -> tuple[Strip, Strip, Strip]:
        """The wall before a row's first tooth, the root after a tooth, the wall after the last."""
        root, core = self.thread.root_radius, self.core_radius
        half, pitch = float(self.thread.half_thickness(root)), self.thread.worm.axial_pitch
        return (
            _flat((core, -half, 0), (root, -half, 1)),
            _flat((root, half, 1), (root, pitch - half, 1)),
            _flat((root, half, 1), (core, half, 0)),
        )

    def on_rake(self, height: Array) -> tuple[Array, Array]:
        """Angle and z at which heights above the middle helix meet the first rake face."""
        return self.twist * self.squeeze * height, self.squeeze * height

    def axial_profile(self, tolerance: float) -> Array:
        """Rows (radius, z) of the thread's tooth, from root to root."""
        rows = [strip(sample(strip, 0, 1, tolerance, least=1))[:, :2] for strip in self.tooth]
        return np.vstack([rows[0], *(row[1:] for row in rows[1:])])

    def facet_depth(self, wheel: Wheel) -> float:
        """Of the flats between successive cuts, in the mid-plane on the reference circle.

        Later turns of the wheel meet other starts, and cut between the cuts of the first.
        """
        worm = self.thread.worm
        shared = gcd(worm.starts, self.flutes * gcd(worm.starts, wheel.teeth))
        return facet_depth(wheel, worm.axial_pitch * self.squeeze * shared / self.flutes)


def facet_depth(wheel: Wheel, step: float) -> float:
    """δ = Δφ² / (8κ), for cuts that lie ``step`` apart on the reference circle.

    κ is the curvature of the gap between the hob's section and the wheel's flank.
    """
    worm, radius = wheel.worm, wheel.reference_radius
    rolling, h = wheel.centre_distance - radius, 1e-3 * worm.module
    rolling = max(rolling, worm.flank.foot + 0.1 * worm.module)
    before, angle, after = np.arctan(-worm.flank.slope(rolling + np.array([-h, 0, h])))
    bend = (after - before) / (2 * h) * cos(angle)
    flank = 1 / (radius * sin(angle))
    return float((step / radius) ** 2 / (8 * max(flank + bend, 0.05 * flank)))


def usual_flutes(thread: HobThread) -> int:
    """Teeth about five modules apart, in a number that shares no factor with the starts."""
    worm = thread.worm
    least = min(max(round(2 * pi * thread.tip_radius / (5 * worm.module)), 7), 16)
    return next(count for count in range(least, 40) if gcd(count, worm.starts) == 1)


def _side(piece: Piece, side: int) -> Strip:
    def strip(t: Array) -> Array:
        radius, half = piece(t if side < 0 else 1 - t).T
        return np.column_stack([radius, side * half, np.ones_like(t)])

    return strip


def _flat(start: tuple[float, float, float], end: tuple[float, float, float]) -> Strip:
    return lambda t: np.array(start) + t[:, None] * (np.array(end) - start)
