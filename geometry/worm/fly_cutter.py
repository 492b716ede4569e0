"""The fly cutter: one tooth of the hob, as a flat blade for a cutter bar.

X runs out from the bar's axis, and Y across the blade. The rake face is z = 0, and stands square
to the thread's mean helix. The blade lies behind it, toward −Z, and serves both hands.
"""

from dataclasses import dataclass
from functools import partial
from math import cos, radians, sin, tan

import numpy as np

from gonilo.geometry.arrays import Array, sample
from gonilo.geometry.worm.hob_thread import HobThread
from gonilo.geometry.worm.thread import Piece

LEAST_CLEARANCE = radians(1)


@dataclass(frozen=True)
class FlyCutter:
    """The edge is carried straight back, sinking toward the bar at ``relief_angle``."""

    thread: HobThread
    thickness: float
    relief_angle: float
    bar_diameter: float

    def _on_rake(self, rows: Array) -> Array:
        """From (radius, h) of the hob to (x, y) in the rake plane."""
        worm, (radius, half) = self.thread.worm, rows.T
        s, c, p = sin(worm.lead_angle), cos(worm.lead_angle), worm.advance
        # The unknown is the point's angle about the bar: r·sin θ·cot γ + p·θ = h.
        angle = half / (radius * c / s + p)
        for _ in range(8):
            miss = radius * np.sin(angle) * c / s + p * angle - half
            angle -= miss / (radius * np.cos(angle) * c / s + p)
        return np.column_stack([radius * np.cos(angle), radius * np.sin(angle) / s])

    def _side(self, piece: Piece, side: int, t: Array) -> Array:
        x, y = self._on_rake(piece(t if side < 0 else 1 - t)).T
        return np.column_stack([x, side * y])

    def _tip(self, t: Array) -> Array:
        radius = np.full_like(t, self.thread.tip_radius)
        return self._on_rake(np.column_stack([radius, (t - 0.5) * self.thread.tip_land]))

    @property
    def pieces(self) -> list[Piece]:
        """The edge in (x, y), anticlockwise: flank, rounding, tip, rounding, flank."""
        pieces = self.thread.pieces
        rising = [partial(self._side, piece, -1) for piece in pieces]
        return [*rising, self._tip, *(partial(self._side, piece, 1) for piece in pieces[::-1])]

    def edge(self, tolerance: float) -> Array:
        rows = [piece(sample(piece, 0, 1, tolerance)) for piece in self.pieces]
        return np.vstack([rows[0], *(row[1:] for row in rows[1:])])

    @property
    def shoulder(self) -> tuple[float, float]:
        """Where the edge ends on the shank."""
        return self.edge_at(self.thread.root_radius)

    def edge_at(self, radius: float) -> tuple[float, float]:
        """The point of the edge, with y > 0, that swings on this radius."""
        x, y = self._on_rake(np.array([[radius, self.thread.half_thickness(radius)]]))[0]
        return float(x), float(y)

    @property
    def tail(self) -> float:
        """The shank ends past the bar's axis, so that a screw there can hold it."""
        return -self.bar_diameter / 4

    @property
    def sink(self) -> float:
        """How much lower the back is than the edge."""
        return self.thickness * tan(self.relief_angle)

    def outline(self, tolerance: float) -> Array:
        """The rake face, as a loop."""
        half = self.shoulder[1]
        return np.vstack([self.edge(tolerance), [(self.tail, half), (self.tail, -half)]])

    @property
    def bar_wall(self) -> float:
        """The least metal of the bar beside the slot."""
        worm = self.thread.worm
        across = self.shoulder[1] * sin(worm.lead_angle) + self.thickness * cos(worm.lead_angle)
        return self.bar_diameter / 2 - across

    def side_clearance(self) -> float:
        """The least angle by which the blade falls away from the hob's thread behind its edge."""
        worm, t = self.thread.worm, np.linspace(0, 1, 40)
        x, y = np.vstack([piece(t) for piece in self.pieces]).T
        back = self.thickness * np.array([[0.02], [0.3], [0.6], [1]])
        s, c = sin(worm.lead_angle), cos(worm.lead_angle)
        outward, around = x - back * tan(self.relief_angle), back * c - y * s
        radius = np.hypot(outward, around)
        height = y * c + back * s - worm.advance * np.arctan2(around, outward)
        beside = (self.thread.half_thickness(radius) - np.abs(height)) * c
        room = np.where(radius > self.thread.tip_radius, self.thread.tip_radius - radius, beside)
        return float(np.arctan(np.min(room / back, where=radius > worm.throat_radius, initial=1)))
