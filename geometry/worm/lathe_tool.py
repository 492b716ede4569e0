"""Lathe tools: the section of the space in a rake plane, on a prism that clears the helix.

The frame is the lathe's, with the tool in front of the work: X from the tip toward the shank, Z
away from the chuck, and so Y downward from the rake face. The origin is the programmed point.
"""

from dataclasses import dataclass
from functools import cached_property
from math import asin, atan, ceil, cos, radians, sin, tan
from typing import Literal

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.cutter_bodies import SHANKS, next_size
from gonilo.geometry.worm.cutter_edge import Curve, Edge, Outline, backward, line, points_of
from gonilo.geometry.worm.cutter_settings import RakePlane
from gonilo.geometry.worm.thread import Thread

Plane = Literal["axial", "normal", "tangential"]

SIDE_CLEARANCE, FRONT_CLEARANCE = radians(2), radians(8)
"""The least that any point of the edge has against the helix, and that the tip has."""
STEEPEST_FRONT = radians(60)
HIGHEST_PAIR = 0.7
"""In root radii. In a tangential plane further from the axis, the far flank overhangs the tool."""


def rake_plane(thread: Thread, plane: Plane) -> RakePlane:
    if plane == "tangential":
        return RakePlane(thread, offset=-thread.flank.foot)
    return RakePlane(thread, swivel=thread.lead_angle if plane == "normal" else 0.0)


@dataclass(frozen=True, eq=False)
class LatheTool:
    """``side`` is 0 for a tool that cuts both walls, else the sign of the Z of the one it cuts."""

    setting: RakePlane
    edge: Edge
    side: int = 0

    @property
    def above_centre(self) -> float:
        return -self.side * self.setting.thread.hand * self.setting.offset

    @property
    def swivel(self) -> float:
        """About X, with its sign."""
        return self.setting.thread.hand * self.setting.swivel

    @cached_property
    def corner(self) -> float:
        """Where a one-sided tool's straight edge, drawn on, meets the line of its tip."""
        if not self.side:
            return 0.0
        (low, bottom), (high, top) = self.edge.working_part(np.array([0.0, 1.0]))
        return float(low - bottom * (high - low) / (top - bottom))

    def own(self, curve: Curve) -> Curve:
        """A curve of the edge, measured from the programmed point."""
        return lambda u: (curve(u) - np.array([self.corner, 0])) * np.array([self.side or 1, 1])

    @cached_property
    def profile(self) -> Outline:
        """The whole edge as (z, x), with z rising."""
        if not self.side:
            return self.edge.both_sides
        thread = self.setting.thread
        # The back edge stands at the far end of the root, so that the pair leaves no ridge.
        back = thread.advance * asin(self.setting.offset / thread.root_radius)
        back -= thread.root_land / 2
        pieces = [
            self.own(c) for c in (line((back, self.edge.top[1]), (back, 0)), *self.edge.pieces)
        ]
        return pieces if self.side > 0 else [backward(piece) for piece in reversed(pieces)]

    @cached_property
    def _points(self) -> Array:
        return points_of(self.profile, self.setting.thread.module / 2000)

    def placed(self, points: Array) -> Array:
        """Points (z, x) of the rake face, in the frame of a space centred on +X."""
        across = points[:, 0] + self.side * self.corner
        y = -self.above_centre - across * sin(self.swivel)
        x = points[:, 1] + self.setting.tip_distance
        return np.column_stack([x, y, across * cos(self.swivel)])

    @cached_property
    def _cutting(self) -> tuple[Array, Array]:
        """Along the edge: outward normals, and how the work drifts per millimetre of descent."""
        thread, chords = self.setting.thread, np.diff(self._points, axis=0)
        normals = np.column_stack([chords[:, 1], -chords[:, 0]]) / np.hypot(*chords.T)[:, None]
        ends = np.vstack([self._points[:-1], self._points[1:]])
        x, y, _ = self.placed(ends).T
        c, s, p = cos(self.swivel), sin(self.swivel), thread.hand * thread.advance
        drift = np.column_stack([p * c - x * s, -y]) / (x * c + p * s)[:, None]
        cuts = np.tile(np.minimum(*np.hypot(x, y).reshape(2, -1)) < thread.tip_radius, 2)
        return np.vstack([normals, normals])[cuts], drift[cuts]

    @cached_property
    def relief(self) -> tuple[float, float]:
        """The prism's slopes toward Z and X, in whole tenths of a degree.

        They clear the helix with the least front clearance, which keeps the edge strongest.
        A prism keeps its profile when the rake face is ground again.
        """
        normals, drift = self._cutting
        angle = np.where(normals[:, 1] < -0.999, FRONT_CLEARANCE, SIDE_CLEARANCE)
        limit = np.tan(np.maximum(np.arctan((normals * drift).sum(axis=1)) - angle, -1.5))
        middle = round(np.degrees(np.arctan(np.median(drift[:, 0]))))
        leans = np.tan(np.radians(np.clip(middle + np.arange(-200, 201) / 10, -85, 85)))
        fronts = (np.outer(leans, normals[:, 0]) - limit) / np.maximum(-normals[:, 1], 1e-9)
        front = np.ceil(np.degrees(np.arctan(fronts.max(axis=1))) * 10 - 1e-6) / 10
        front = np.maximum(front, np.degrees(FRONT_CLEARANCE))
        best = np.flatnonzero(front == front.min())
        return float(leans[best[len(best) // 2]]), tan(radians(front.min()))

    @property
    def front_clearance(self) -> float:
        return atan(self.relief[1])

    def side_clearance(self, side: int) -> float:
        """The angle to grind under one side at mid-height: square to the edge, from the upright."""
        points = self._points[::side]
        upper = points[np.flatnonzero(points[:, 1] < self.setting.depth / 2)[-1] :][:2]
        along, up = (upper[1] - upper[0]) / np.hypot(*(upper[1] - upper[0]))
        return atan(side * (along * self.relief[1] - up * self.relief[0]))

    @cached_property
    def shank(self) -> tuple[float, float, float, float]:
        """The shank's least and greatest z, its height and its length."""
        low, high = self._points[[0, -1], 0]
        height = next_size(SHANKS[2:], max(high - low, self.edge.top[1]))
        drift = self.relief[0] * height
        low, high = low + min(drift, 0), high + max(drift, 0)
        width = next_size(SHANKS[2:], 1.05 * (high - low))
        left = float(low + high - width) / 2
        length = ceil((self.edge.top[1] + (self.relief[1] + 4) * height) / 10) * 10
        return left, left + width, height, float(length)

    @property
    def outline(self) -> Outline:
        """The rake face."""
        (left, right, _, length), top = self.shank, self.edge.top[1]
        return [
            *self.profile,
            line((right, top), (right, length)),
            line((left, length), (left, top)),
        ]

    def half_span(self, radius: float) -> float:
        """How far along Z the tool stands from its programmed point, within this radius."""
        left, right, height, length = self.shank
        down, heights = np.linspace(0, height, 17)[:, None], np.linspace(0, 1, 200)
        fine = np.vstack([piece(heights) for piece in self.profile])
        sides = np.vstack(
            [line((z, self.edge.top[1]), (z, length))(heights) for z in (left, right)]
        )
        z = np.hstack([fine[:, 0] + self.relief[0] * down, sides[:, 0] + 0 * down])
        x = np.concatenate([fine[:, 1], sides[:, 1]]) + self.relief[1] * down
        c, s = cos(self.swivel), sin(self.swivel)
        inside = (
            np.hypot(x + self.setting.tip_distance, down * c - z * s - self.above_centre) < radius
        )
        return float(np.abs(z * c + down * s)[inside].max(initial=0))

    def run_out(self, radius: float) -> float:
        """How far beyond the thread's end the tool enters a cylinder of this radius."""
        return self.half_span(self.setting.thread.tip_radius) + self.half_span(radius)


def lathe_tools(setting: RakePlane, edge: Edge) -> list[LatheTool]:
    """One tool, or the pair for the tangential planes with the one above centre first."""
    hand = setting.thread.hand
    return [LatheTool(setting, edge, side) for side in ((hand, -hand) if setting.offset else (0,))]
