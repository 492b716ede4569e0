"""The thread on which a hob's cutting edges lie."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import atan, cos, floor, pi, sin

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.worm.thread import Piece, Thread

LEAST_HOB_LAND = 0.05
"""In modules: the flat between the two roundings of the tip, and the one in the root."""


@dataclass(frozen=True)
class HobThread:
    """The worm, taller by the clearance and thicker by the backlash, with a rounded tip.

    The rounding is a circular arc in the axial plane, and begins no lower than the worm's tip.
    """

    worm: Thread
    backlash: float
    rounding: float

    @property
    def clearance(self) -> float:
        return self.worm.throat_radius - self.worm.root_radius

    @property
    def tip_radius(self) -> float:
        return self.worm.tip_radius + self.clearance

    @cached_property
    def root_radius(self) -> float:
        """The worm's, unless the thicker teeth close the space above it."""
        worm = self.worm
        widest = (worm.axial_pitch - LEAST_HOB_LAND * worm.module) / 2
        return crossing(lambda r: widest - self._flank(r), worm.root_radius, worm.tip_radius)

    @cached_property
    def form_radius(self) -> float:
        """Where the flank meets the rounding."""
        centre, slope = self.tip_radius - self.rounding, self.worm.flank.slope
        return crossing(
            lambda r: r + self.rounding * np.sin(np.arctan(slope(r))) - centre,
            centre,
            self.tip_radius,
        )

    @cached_property
    def tip_land(self) -> float:
        angle = atan(-self.worm.flank.slope(self.form_radius))
        return 2 * (float(self._flank(self.form_radius)) - self.rounding * cos(angle))

    def _flank(self, radius: ArrayLike) -> Array:
        return self.worm.flank_half_thickness(radius) + self.backlash / 2

    def half_thickness(self, radius: ArrayLike) -> Array:
        """Half the axial thickness, at radii up to the tip."""
        r = np.asarray(radius, dtype=float)
        below = np.clip(self.tip_radius - r, 0, self.rounding)
        arc = self.tip_land / 2 + np.sqrt(below * (2 * self.rounding - below))
        return np.where(r > self.form_radius, arc, self._flank(r))

    def flank_piece(self, t: Array) -> Array:
        radius = self.root_radius + (self.form_radius - self.root_radius) * t
        return np.column_stack([radius, self._flank(radius)])

    def rounding_piece(self, t: Array) -> Array:
        turn = (1 - t) * (pi / 2 + atan(self.worm.flank.slope(self.form_radius)))
        radius = self.tip_radius - self.rounding * (1 - np.cos(turn))
        return np.column_stack([radius, self.tip_land / 2 + self.rounding * np.sin(turn)])

    @property
    def pieces(self) -> list[Piece]:
        """One side of a tooth from root to tip."""
        return [self.flank_piece, self.rounding_piece]


def hob_thread(worm: Thread, backlash: float) -> HobThread | None:
    """The hob with the largest rounding, in hundredths of a module, if its tip has room for one.

    >>> from gonilo.geometry.worm.sizing import worm_thread
    >>> hob = hob_thread(worm_thread(4, 2, 40, form="ZA"), 0.16)
    >>> round(hob.tip_radius, 6), hob.rounding
    (24.8, 1.2)
    """
    m, sharp = worm.module, HobThread(worm, backlash, 0.0)
    angle = atan(-worm.flank.slope(worm.tip_radius))
    room = (sharp.tip_land - LEAST_HOB_LAND * m) / 2 * cos(angle)
    largest = min(sharp.clearance, room) / (1 - sin(angle))
    for hundredths in range(floor(100 * min(largest / m, 0.45)), 4, -1):
        hob = replace(sharp, rounding=hundredths * m / 100)
        if hob.tip_land >= 0.9 * LEAST_HOB_LAND * m:
            return hob
    return None
