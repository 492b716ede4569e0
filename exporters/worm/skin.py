"""The faces of a thread, written from its exact profile. No boolean touches a flank."""

from cmath import rect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import ceil, pi
from typing import Any

import numpy as np
from OCP.Geom import Geom_Circle, Geom_CylindricalSurface
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt

from gonilo.exporters.patchwork import Patchwork
from gonilo.exporters.solids import screw_motion
from gonilo.exporters.splines import curve_of, surface_of
from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.splines import Spline, fitted, straight
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.strips import Strip, chamfer_bands, levels_of, strips_of

ANGLE, HEIGHT, RADIUS, ACROSS = range(4)
"""Columns of a side's chart. Every surface here has two of them, shifted, as its parameters."""


@dataclass(frozen=True, eq=False)
class Corner:
    vertex: Any
    angle: float
    height: float
    radius: float

    def turned(self, angle: float) -> "Corner":
        return replace(self, angle=self.angle + angle)

    def row(self, across: float = 0.0) -> list[float]:
        return [self.angle, self.height, self.radius, across]


@dataclass(frozen=True, eq=False)
class Side:
    """An edge, with its course in cylinder coordinates and across its strip."""

    edge: Any
    chart: Spline
    start: Corner
    end: Corner


Loop = list[tuple[Side, bool]]


def forth(sides: Iterable[Side]) -> Loop:
    return [(side, True) for side in sides]


def back(sides: list[Side]) -> Loop:
    return [(side, False) for side in reversed(sides)]


def frame_at(angle: float, height: float, up: int = 1) -> tuple[Any, Any, Any]:
    way = rect(1, angle)
    return gp_Pnt(0, 0, height), gp_Dir(0, 0, up), gp_Dir(way.real, way.imag, 0)


class Skin:
    """Writes a thread into a patchwork. All teeth and most slabs are moved copies of one."""

    def __init__(self, body: WormBody, error: float) -> None:
        self.body, self.thread, self.error = body, body.thread, error
        self.patches = Patchwork(5 * error)
        self.strips = strips_of(self.thread)
        self.bands = chamfer_bands(body) if body.chamfer else []
        self.helix, self.surface = cache(self._helix), cache(self._surface)
        self.crossing, self.rail_curve = cache(self._crossing), cache(self._rail_curve)
        levels = levels_of(body)
        self.rims = [
            self._rim(*level, at_end=k in (0, len(levels) - 1)) for k, level in enumerate(levels)
        ]

    def write_sides(self) -> None:
        """Flanks, fillets, tips and roots."""
        for lower, upper in pairwise(self.rims):
            rails = [self._rail(a[0].start, b[0].start) for a, b in zip(lower, upper, strict=True)]
            for i, (below, above) in enumerate(zip(lower, upper, strict=True)):
                right = self.line(rails[(i + 1) % len(rails)], below[-1].end, above[-1].end, 1.0)
                loop = [*forth([*below, right]), *back([rails[i], *above])]
                self._write_strip(self.strips[i % len(self.strips)], i // len(self.strips), loop)

    def corner(self, angle: float, height: float, radius: float) -> Corner:
        point = rect(radius, angle)
        return Corner(self.patches.vertex(point.real, point.imag, height), angle, height, radius)

    def _side(self, curve: Any, chart: Spline, start: Corner, end: Corner) -> Side:
        first, last = chart.breaks[[0, -1]].tolist()
        edge = self.patches.edge(curve, first, last, start.vertex, end.vertex)
        return Side(edge, chart, start, end)

    def line(self, side: Side, start: Corner, end: Corner, across: float = 0.0) -> Side:
        """A side that is straight in the chart, as seen from a face with these corners."""
        rows = np.array([start.row(across), end.row(across)])
        return Side(side.edge, replace(side.chart, poles=rows), start, end)

    def straight(self, curve: Any, length: float, start: Corner, end: Corner) -> Side:
        return self._side(
            curve, straight(0, length, np.array([start.row(), end.row()])), start, end
        )

    def arc(self, start: Corner, end: Corner) -> Side:
        circle = Geom_Circle(gp_Ax2(*frame_at(start.angle, start.height)), start.radius)
        return self.straight(circle, end.angle - start.angle, start, end)

    def _helix(self, turn: float) -> Spline:
        """(cos v, hand · sin v, v) up to the angle ``turn``."""
        hand, error = self.thread.hand, self.error / self.thread.tip_radius
        return fitted(
            lambda v: np.column_stack([np.cos(v), hand * np.sin(v), v]), 0, turn, error, 7
        )

    def _rail_curve(self, radius: float, turn: float) -> Any:
        helix = self.helix(turn)
        return curve_of(replace(helix, poles=helix.poles * (radius, radius, self.thread.advance)))

    def _rail(self, low: Corner, high: Corner) -> Side:
        turn = round((high.height - low.height) / self.thread.advance, 10)
        curve = self.rail_curve(low.radius, turn).Transformed(screw_motion(low.angle, low.height))
        return self.straight(curve, turn, low, high)

    def _crossing(self, strip: Strip, share: float, at_end: bool) -> list[tuple[Any, Spline]]:
        """The curves across a strip of the first tooth at a level, as if that were at z = 0."""
        thread, body = self.thread, self.body
        radii = sorted((strip.start[0], strip.end[0]))
        at_root = body.set_back(thread.root_radius)

        def course(u: Array) -> Array:
            radius, s = strip.piece(u).T
            # Between the ends, a level need not follow the corner where the chamfer begins.
            lean = (
                body.set_back(radius) if at_end else np.interp(radius, radii, body.set_back(radii))
            )
            z = share * (lean - at_root)
            angle = (s + thread.hand * z) / thread.advance
            x, y = radius * np.cos(angle), radius * np.sin(angle)
            return np.column_stack([x, y, angle * thread.tip_radius, z, radius, u])

        if strip.is_land:
            return [
                (
                    None,
                    straight(
                        0, 1, course(np.array([0.0, 1.0]))[:, 2:] / (thread.tip_radius, 1, 1, 1)
                    ),
                )
            ]
        rise = 1 if strip.end[0] > strip.start[0] else -1
        inside = [
            r for r in self.bands if at_end and radii[0] + self.error < r < radii[1] - self.error
        ]
        cuts = [crossing(lambda u, r=r: rise * (strip.piece(u)[:, 0] - r), 0, 1) for r in inside]  # type: ignore[misc]
        splines = [fitted(course, a, b, self.error) for a, b in pairwise(sorted([0, *cuts, 1]))]
        return [
            (
                curve_of(replace(spline, poles=spline.poles[:, [0, 1, 3]])),
                replace(spline, poles=spline.poles[:, 2:] / (thread.tip_radius, 1, 1, 1)),
            )
            for spline in splines
        ]

    def _rim(self, height: float, share: float, *, at_end: bool) -> list[list[Side]]:
        """The edges around the worm at a level, anticlockwise, for each strip of each tooth."""
        thread = self.thread
        share = share if self.body.chamfer else 0.0
        rim: list[list[Side]] = []
        first = start = None
        for tooth in range(thread.starts):
            angle = (tooth * thread.axial_pitch + thread.hand * height) / thread.advance
            motion, offset = screw_motion(angle, height), np.array([angle, height, 0, 0])
            for strip in self.strips:
                rim.append([])
                for curve, template in self.crossing(strip, share, at_end and bool(share)):
                    chart = replace(template, poles=template.poles + offset)
                    if first is None or start is None:
                        first = start = self.corner(*chart.poles[0, :3].tolist())
                    closes = tooth == thread.starts - 1 and strip is self.strips[-1]
                    end = (
                        first.turned(2 * pi)
                        if closes
                        else self.corner(*chart.poles[-1, :3].tolist())
                    )
                    rim[-1].append(
                        self.arc(start, end)
                        if curve is None
                        else self._side(curve.Transformed(motion), chart, start, end)
                    )
                    start = end
        return rim

    def write(self, surface: Any, loop: Loop, parameters: Callable[[Array], Array]) -> None:
        charts = (replace(side.chart, poles=parameters(side.chart.poles)) for side, _ in loop)
        sides = [
            (s.edge, forward, curve_of(c)) for (s, forward), c in zip(loop, charts, strict=True)
        ]
        self.patches.face(surface, sides)

    def _surface(self, strip: Strip, turn: float) -> Any:
        """A strip in screw motion: its poles are the products of the profile's and the helix's."""
        profile, helix = fitted(strip.piece, 0, 1, self.error), self.helix(turn)
        radius, s = profile.poles.T[:, :, None]
        x, y, v = helix.poles.T[:, None, :]
        z = self.thread.advance * v - self.thread.hand * s
        return surface_of(np.stack([radius * x, radius * y, z], axis=-1), profile, helix)

    def _write_strip(self, strip: Strip, tooth: int, loop: Loop) -> None:
        thread, hand = self.thread, self.thread.hand
        angles = np.concatenate([side.chart.poles[:, ANGLE] for side, _ in loop])
        low, high = float(angles.min()), float(angles.max())
        if strip.is_land:
            margin = low - (2 * pi - (high - low)) / 2
            cylinder = Geom_CylindricalSurface(gp_Ax3(*frame_at(margin, 0)), strip.start[0])
            self.write(cylinder, loop, lambda chart: chart[:, [ANGLE, HEIGHT]] - (margin, 0))
            return
        begin = low if hand > 0 else high
        height = hand * (thread.advance * begin - tooth * thread.axial_pitch)
        turn = ceil((high - low) * 4 + 1e-6) / 4
        surface = self.surface(strip, turn).Transformed(screw_motion(begin, height))
        self.write(
            surface, loop, lambda chart: (chart[:, [ACROSS, ANGLE]] - (0, begin)) * (1, hand)
        )
