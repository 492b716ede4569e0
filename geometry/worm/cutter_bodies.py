"""Turning cutters as parts, the template that checks an edge, and the room that a tool needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, cos, sin

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.cutter_edge import Edge, Outline, line
from gonilo.geometry.worm.cutter_settings import Disc

SHANKS = (3, 4, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 320, 400)


def next_size(sizes: Sequence[float], needed: float) -> float:
    """The first of some stock sizes that is large enough, or else whole millimetres."""
    return float(next((size for size in sizes if size >= needed), ceil(needed)))


def _contact_reach(edge: Edge) -> float:
    """How far past the thread's end a cutter's centre goes before it has finished the flank."""
    rows = edge.working_wall(np.linspace(0, 1, 21))
    return float(np.abs(edge.setting.contact(rows)[2]).max())


@dataclass(frozen=True, eq=False)
class DiscCutter:
    """A milling cutter or grinding wheel on axis Z, with its middle at z = 0."""

    setting: Disc
    edge: Edge
    bore: float

    @property
    def radius(self) -> float:
        return self.setting.diameter / 2

    @property
    def body_radius(self) -> float:
        return self.radius - self.edge.top[1]

    @property
    def width(self) -> float:
        return float(ceil(max(2.1 * self.edge.top[0], self.radius / 10)))

    @property
    def outline(self) -> Outline:
        """The section on one side of the axis, in the edge's coordinates."""
        half, top, bore = self.width / 2, self.edge.top[1], self.radius - self.bore / 2
        body = [line((half, top), (half, bore)), line((-half, bore), (-half, top))]
        return [*self.edge.both_sides, *body]

    def own(self, points: Array) -> Array:
        """Points of the outline as (radius, axial)."""
        return np.column_stack([self.radius - points[:, 1], points[:, 0]])

    def run_out(self, radius: float) -> float:
        """How far beyond the thread's end the cutter enters a cylinder of this radius."""
        side = line((self.width / 2, self.edge.top[1]), (self.width / 2, self.radius))
        rho, axial = self.own(np.vstack([self.edge.fine[::8], side(np.linspace(0, 1, 40))])).T
        widest = np.arccos(np.clip((self.setting.centre_distance - radius) / self.radius, -1, 1))
        turn = np.linspace(-widest, widest, 201)[:, None]
        c, s = cos(self.setting.thread.lead_angle), sin(self.setting.thread.lead_angle)
        x, along = self.setting.centre_distance - rho * np.cos(turn), rho * np.sin(turn)
        inside = np.hypot(x, along * c - axial * s) < radius
        reach = np.abs(along * s + axial * c)[inside].max(initial=axial[0])
        return _contact_reach(self.edge) + float(reach)


@dataclass(frozen=True, eq=False)
class FingerCutter:
    """An end mill on axis Z, with its tip at z = 0."""

    edge: Edge

    @property
    def shank_diameter(self) -> float:
        return next_size(SHANKS, 2.05 * self.edge.top[0])

    @property
    def length(self) -> float:
        return float(ceil(self.edge.top[1] + max(3 * self.shank_diameter, 30)))

    @property
    def outline(self) -> Outline:
        """The section through the axis."""
        half, top = self.shank_diameter / 2, self.edge.top[1]
        shank = [line((half, top), (half, self.length)), line((-half, self.length), (-half, top))]
        return [*self.edge.both_sides, *shank]

    @property
    def profile(self) -> Outline:
        """The edge from the axis outward."""
        return [line((0, 0), self.edge.fine[0]), *self.edge.pieces]

    @property
    def half_outline(self) -> Outline:
        return [*self.edge.pieces, self.outline[-2], line((0, self.length), (0, 0))]

    def run_out(self, radius: float) -> float:
        height = radius - self.edge.setting.thread.root_radius
        wide = self.edge.across(height) if height < self.edge.top[1] else self.shank_diameter / 2
        return _contact_reach(self.edge) + float(wide)


def template(edge: Outline) -> Outline:
    """A plate with the edge as a notch, whose top rests on the tool's shoulders."""
    (left, top), (right, _) = edge[0](np.zeros(1))[0], edge[-1](np.ones(1))[0]
    margin = max(top, 8.0)
    left, right, bottom = left - margin, right + margin, -1.5 * margin
    return [*edge, line((right, top), (right, bottom)), line((left, bottom), (left, top))]
