"""The wheel as one solid. One flank is fitted; all others are turned copies of it."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cache
from math import copysign, cos, dist, pi, sin, sqrt
from typing import Any

import cadquery as cq
import numpy as np
from OCP.Geom import (
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_ToroidalSurface,
)
from OCP.gp import gp, gp_Ax2, gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf

from gonilo.exporters.patchwork import Patchwork
from gonilo.exporters.splines import curve_of, surface_of
from gonilo.exporters.worm.core import end_plane, join_core
from gonilo.exporters.worm.skin import frame_at
from gonilo.geometry.splines import Spline, straight
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_map import Border
from gonilo.geometry.worm.wheel_patches import Flank, fitted_flank

ANGLE, HEIGHT, WRAP = range(3)
"""Columns of a side's course over the turned faces; the wrap is the angle about the worm."""


@dataclass(frozen=True)
class Corner:
    """``name`` is the same for the same vertex, while ``angle`` counts on past a whole turn."""

    name: Hashable
    angle: float
    radius: float
    z: float

    @property
    def point(self) -> tuple[float, float, float]:
        return self.radius * cos(self.angle), self.radius * sin(self.angle), self.z


Side = tuple[Any, bool, Spline]
"""An edge, whether its loop follows it forward, and its course."""


class _Patches(Patchwork):
    """A torus faces away from its tube, and the tubes of throat and root are hollow."""

    hollow = False

    def add(self, face: Any) -> None:
        super().add(face.Reversed() if self.hollow else face)


def wheel_solid(wheel: Wheel, tolerance: float) -> cq.Solid:
    writer = _Writer(fitted_flank(wheel, tolerance))
    for space in range(wheel.teeth):
        writer.write_space(space)
        writer.write_tips(space)
    half = wheel.face_width / 2
    rim = [(wheel.outside_radius, -half), (wheel.outside_radius, half)]
    holes = join_core(writer.patches, rim, wheel.bore)
    for sense in (1, -1):
        writer.write_side(sense, holes[-sense])
    return writer.patches.solid()


class _Writer:
    """A flank is named by its space and its sense: 1 as fitted, −1 after half a turn about X."""

    def __init__(self, flank: Flank) -> None:
        self.flank, self.map, self.wheel = flank, flank.map, flank.map.wheel
        self.patches = _Patches(flank.gap)
        self.curves = {border: curve_of(edge.curve) for border, edge in flank.edges.items()}
        self.charts = {border: curve_of(edge.chart) for border, edge in flank.edges.items()}
        self.surfaces = [surface_of(patch.poles, patch.u, patch.z) for patch in flank.patches]
        self.outline = [
            [border for border in self.map.borders if border.number == number]
            for number in range(len(self.map.faces) + 1)
        ]
        self.vertices: dict[Hashable, Any] = {}
        self.edges: dict[Hashable, Any] = {}
        self.motion = cache(self._motion)

    def _motion(self, space: int, sense: int) -> Any:
        turn, flip = gp_Trsf(), gp_Trsf()
        turn.SetRotation(gp.OZ_s(), space * self.wheel.pitch_angle)
        flip.SetRotation(gp.OX_s(), pi)
        return turn if sense > 0 else turn.Multiplied(flip)

    def _corner(self, space: int, sense: int, node: int) -> Corner:
        radius, z = self.map.nodes[node]
        angle = space * self.wheel.pitch_angle + sense * self.flank.node_angles[node]
        return Corner((space % self.wheel.teeth, sense, node), angle, radius, sense * z)

    def _vertex(self, corner: Corner) -> Any:
        if corner.name not in self.vertices:
            self.vertices[corner.name] = self.patches.vertex(*corner.point)
        return self.vertices[corner.name]

    def _edge(self, space: int, sense: int, border: Border) -> Any:
        name = space % self.wheel.teeth, sense, border
        if name not in self.edges:
            ends = (self._vertex(self._corner(space, sense, n)) for n in (border.start, border.end))
            curve = self.curves[border].Transformed(self.motion(name[0], sense))
            self.edges[name] = self.patches.edge(curve, 0, 1, *ends)
        return self.edges[name]

    def _along(self, space: int, sense: int, number: int) -> list[Side]:
        """A flank's edges on one course of its outline, as the turned face beside it runs them."""
        sides = []
        for border in reversed(self.outline[number]):
            course = self.flank.edges[border].turned
            poles = sense * course.poles + (space * self.wheel.pitch_angle, 0, 0)
            sides.append((self._edge(space, sense, border), False, replace(course, poles=poles)))
        return sides

    def _join(self, start: Corner, end: Corner) -> Side:
        """The arc about the wheel's axis between two corners, or the line at one angle."""
        is_arc = start.angle != end.angle
        forward = start.angle < end.angle if is_arc else start.z < end.z
        low, high = (start, end) if forward else (end, start)
        length = high.angle - low.angle if is_arc else dist(low.point, high.point)
        if (name := (low.name, high.name)) not in self.edges:
            if is_arc:
                curve = Geom_Circle(gp_Ax2(*frame_at(low.angle, low.z)), low.radius)
            else:
                curve = Geom_Line(gp_Pnt(*low.point), gp_Dir(*np.subtract(high.point, low.point)))
            ends = self._vertex(low), self._vertex(high)
            self.edges[name] = self.patches.edge(curve, 0, length, *ends)
        wrap = np.arctan2(low.z, self.wheel.centre_distance - low.radius)
        course = np.array([(low.angle, low.z, wrap), (high.angle, high.z, wrap)])
        return self.edges[name], forward, straight(0, length, course)

    def _write_torus(self, tube: float, loop: list[Side]) -> None:
        begin = loop[0][2].poles[0, ANGLE] - pi
        torus = Geom_ToroidalSurface(gp_Ax3(*frame_at(begin, 0)), self.wheel.centre_distance, tube)
        turned = [(edge, not forward, course) for edge, forward, course in reversed(loop)]
        self.patches.hollow = True
        self._write(torus, turned, WRAP, (1, -1), (-begin, pi))
        self.patches.hollow = False

    def _write_turned(self, face: int, loop: list[Side]) -> None:
        (radius, z), (next_radius, _) = self.map.corners[face : face + 2]
        if self.wheel.throat_height and z == -self.wheel.throat_height:
            self._write_torus(self.wheel.worm.throat_radius, loop)
            return
        angles = [course.poles[0, ANGLE] for _, _, course in loop]
        begin = (min(angles) + max(angles)) / 2 - pi
        axes = gp_Ax3(*frame_at(begin, z))
        if radius == next_radius:
            self._write(Geom_CylindricalSurface(axes, radius), loop, HEIGHT, (1, 1), (-begin, -z))
        else:
            cone = Geom_ConicalSurface(axes, copysign(pi / 4, next_radius - radius), radius)
            self._write(cone, loop, HEIGHT, (1, sqrt(2)), (-begin, -z * sqrt(2)))

    def _write(self, surface: Any, loop: list[Side], column: int, scale: Any, shift: Any) -> None:
        def on_surface(course: Spline) -> Any:
            return curve_of(replace(course, poles=course.poles[:, [ANGLE, column]] * scale + shift))

        self.patches.face(surface, [(edge, way, on_surface(course)) for edge, way, course in loop])

    def _band(self, first: tuple[int, int, int], second: tuple[int, int, int]) -> list[Side]:
        """The loop between two courses that face each other, each a space, sense and number."""
        loop = []
        for (space, sense, number), other in ((first, second), (second, first)):
            leaves = self._corner(space, sense, self.outline[number][0].start)
            arrives = self._corner(*other[:2], self.outline[other[2]][-1].end)
            loop += [*self._along(space, sense, number), self._join(leaves, arrives)]
        return loop

    def write_space(self, space: int) -> None:
        """Both flanks, and the root between them."""
        for sense in (1, -1):
            for surface, region in zip(self.surfaces, self.map.regions, strict=True):
                loop = [(self._edge(space, sense, b), way, self.charts[b]) for b, way in region]
                self.patches.face(surface.Transformed(self.motion(space, sense)), loop)
        root = len(self.map.faces)
        loop = self._band((space, 1, root), (space, -1, root))
        self._write_torus(self.wheel.hob.tip_radius, loop)

    def write_tips(self, space: int) -> None:
        """What is left of the rim on the tooth that follows a space."""
        last = len(self.map.faces) - 1
        for number in range(1, last):
            loop = self._band((space, 1, number), (space + 1, -1, last - number))
            self._write_turned(self.map.faces[number], loop)

    def _notches(self, sense: int, spaces: range) -> list[Side]:
        """The outline of the teeth where the spaces run out, back from the end of these spaces."""
        last, loop = len(self.map.faces) - 1, []
        foot, top = self.outline[0][0].start, self.outline[0][-1].end
        for k in reversed(spaces):
            here, ahead = sense * k, sense * (k + 1)
            opposite = self._corner(ahead, -sense, self.outline[last][0].start)
            loop += [
                *self._along(ahead, -sense, last),
                self._join(opposite, self._corner(here, sense, top)),
                *self._along(here, sense, 0),
                self._join(self._corner(here, sense, foot), self._run_out(k, sense)),
            ]
        return loop

    def _run_out(self, k: int, sense: int) -> Corner:
        return self._corner(sense * k, -sense, self.outline[-1][0].start)

    def write_side(self, sense: int, holes: list[Any]) -> None:
        """From where the spaces run out to the bore: below the mid-plane, or for −1 above it.

        A face that runs right round the rim is written as two halves, which need no seam.
        """
        teeth, corners = self.wheel.teeth, self.map.corners
        cuts = 0, teeth // 2, teeth
        halves = [self._notches(sense, range(*cuts[i : i + 2])) for i in range(2)]
        ends = [self._run_out(k, sense) for k in cuts]
        for face in range(self.map.faces.start, 0, -1):
            radius, z = corners[face]
            outer = [
                Corner(("ring", sense, face, i % 2), end.angle, radius, sense * z)
                for i, end in enumerate(ends)
            ]
            for i, half in enumerate(halves):
                way = ends[i], outer[i], outer[i + 1], ends[i + 1]
                loop = [*half, *map(self._join, way, way[1:])]
                self._write_turned(face if sense > 0 else len(corners) - 2 - face, loop)
            halves, ends = [[self._join(outer[i + 1], outer[i])] for i in range(2)], outer
        rim = [(edge, forward, None) for edge, forward, _ in [*halves[1], *halves[0]]]
        self.patches.face(end_plane(sense * corners[0][1]), rim, holes)
