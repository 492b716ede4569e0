"""The hob as one solid: rows of relieved teeth on a gashed core, written face by face."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import pi
from typing import Any

import cadquery as cq
import numpy as np
from OCP.Geom import Geom_Circle, Geom_CylindricalSurface
from OCP.gp import gp_Ax2, gp_Ax3

from gonilo.exporters.patchwork import Patchwork
from gonilo.exporters.solids import screw_motion
from gonilo.exporters.splines import curve_of, surface_of
from gonilo.exporters.worm.core import end_plane, join_core
from gonilo.exporters.worm.skin import frame_at
from gonilo.geometry.arrays import Array
from gonilo.geometry.splines import Spline, fitted, straight
from gonilo.geometry.worm.hob import Hob, Strip

FIT_SHARE = 0.1
"""Of the tolerance, for each spline."""

Side = tuple[Any, bool, Any]


@dataclass(frozen=True, eq=False)
class _Template:
    """A strip of the tooth at the origin. Its surface runs back along the relief, then across."""

    surface: Any
    across: tuple[Any, Any]
    """The curves on the rake face and on the heel."""
    sections: tuple[Spline, Spline]
    """The same as (radius, z)."""
    rails: tuple[Any, Any]


@dataclass(frozen=True, eq=False)
class _Rail:
    """An edge along the relief, with its vertices on the rake face and on the heel."""

    edge: Any
    ends: tuple[Any, Any]


@dataclass(frozen=True, eq=False)
class _Row:
    """What a row of teeth leaves on the core, along its rake face and round its foot."""

    rake: list[Side]
    foot: list[Side]
    ends: tuple[Any, Any]


def hob_solid(hob: Hob, tolerance: float) -> cq.Solid:
    writer = _Writer(hob, FIT_SHARE * min(tolerance, hob.thread.worm.module / 1000))
    rows = [writer.write_row(flute) for flute in range(hob.flutes)]
    arcs = [
        writer.write_gash(flute, row, rows[(flute + 1) % hob.flutes])
        for flute, row in enumerate(rows)
    ]
    half, shank = hob.length / 2, hob.shank_diameter / 2
    upper = [(hob.core_radius, half), (shank, half), (shank, half + hob.shank_length)]
    holes = join_core(writer.patches, [*((r, -z) for r, z in upper[::-1]), *upper], hob.bore)
    writer.patches.face(end_plane(-half), [(low, False, None) for low, _ in arcs[::-1]], holes[-1])
    writer.patches.face(end_plane(half), [(high, True, None) for _, high in arcs], holes[1])
    return writer.patches.solid()


def _line(first: float, last: float, start: tuple[float, float], end: tuple[float, float]) -> Any:
    return curve_of(straight(first, last, np.array([start, end])))


class _Writer:
    def __init__(self, hob: Hob, error: float) -> None:
        self.hob, self.error, self.patches = hob, error, Patchwork(5 * error)
        self.lead = hob.thread.worm.hand * hob.thread.worm.advance
        self.template = cache(self._template)
        tip, land, half = hob.thread.tip_radius, hob.land_angle, hob.length / 2
        self.relief = fitted(
            lambda v: np.column_stack([np.cos(v), np.sin(v), v * np.cos(v), v * np.sin(v), v]),
            0,
            land,
            error / tip,
        )
        self.gash = fitted(
            lambda z: np.column_stack([np.cos(hob.twist * z), np.sin(hob.twist * z), z]),
            -half,
            half,
            error / tip,
            7 if hob.helical else 2,
        )
        corners = [(0, 0), (land, 0), (0, 1), (land, 1)]
        self.across = [_line(0, 1, corners[i], corners[i + 2]) for i in (0, 1)]
        self.along = [_line(0, land, corners[i], corners[i + 1]) for i in (0, 2)]

    def _template(self, strip: Strip) -> _Template:
        hob = self.hob

        def course(t: Array) -> Array:
            radius, height, share = strip(t).T
            angle, z = hob.on_rake(height)
            sink, way = share * hob.relief_rate, np.array([np.cos(angle), np.sin(angle)])
            return np.column_stack([*(radius * way), *(sink * way), z, radius, sink])

        edge = fitted(course, 0, 1, self.error, 3 if strip in (*hob.joints, hob.tooth[2]) else 5)
        x, y, sink_x, sink_y, z, radius, sink = edge.poles.T
        cos, sin, v_cos, v_sin, v = self.relief.poles.T[:, :, None]
        flat = (x + 1j * y) * (cos + 1j * sin) - (sink_x + 1j * sink_y) * (v_cos + 1j * v_sin)
        poles = np.stack([flat.real, flat.imag, z + self.lead * v], axis=-1)
        rake, heel = (
            replace(edge, poles=np.column_stack([radius - sink * turn, z + self.lead * turn]))
            for turn in (0, hob.land_angle)
        )
        front, back = (curve_of(replace(edge, poles=poles[i])) for i in (0, -1))
        first, last = (curve_of(replace(self.relief, poles=poles[:, i])) for i in (0, -1))
        return _Template(
            surface_of(poles, self.relief, edge), (front, back), (rake, heel), (first, last)
        )

    def _rail(self, curve: Any) -> _Rail:
        land = self.hob.land_angle
        front, back = (self.patches.vertex(*curve.Value(v).Coord()) for v in (0, land))
        return _Rail(self.patches.edge(curve, 0, land, front, back), (front, back))

    def write_row(self, flute: int) -> _Row:
        hob, heights = self.hob, self.hob.row(flute)
        before, root, after = hob.joints
        strips = [(strip, z) for z in heights for strip in (*hob.tooth, root)]
        strips = [(before, heights[0]), *strips[:-1], (after, heights[-1])]
        rails: list[_Rail] = []
        profiles: tuple[list[tuple[Any, Spline]], ...] = [], []
        for strip, z in strips:
            template, motion = (
                self.template(strip),
                screw_motion(hob.rake_angle(flute) + hob.twist * z, z),
            )
            rails += [self._rail(r.Transformed(motion)) for r in template.rails[bool(rails) :]]
            low, high = rails[-2:]
            for i, (curve, section) in enumerate(
                zip(template.across, template.sections, strict=True)
            ):
                edge = self.patches.edge(curve.Transformed(motion), 0, 1, low.ends[i], high.ends[i])
                profiles[i].append((edge, replace(section, poles=section.poles + np.array([0, z]))))
            loop = [
                (low.edge, True, self.along[0]),
                (profiles[1][-1][0], True, self.across[1]),
                (high.edge, False, self.along[1]),
                (profiles[0][-1][0], False, self.across[0]),
            ]
            self.patches.face(template.surface.Transformed(motion), loop)
        return self._close_row(flute, profiles, rails[0], rails[-1])

    def _helix(self, angle: float) -> Any:
        core = self.hob.core_radius
        helix = curve_of(replace(self.gash, poles=self.gash.poles * (core, core, 1)))
        return helix.Transformed(screw_motion(angle, 0))

    def _close_row(
        self, flute: int, profiles: tuple[list[tuple[Any, Spline]], ...], low: _Rail, high: _Rail
    ) -> _Row:
        """Write the rake face and the heel. Courses on the core count from the row's rake face."""
        hob, half = self.hob, self.hob.length / 2
        rake, behind = hob.rake_angle(flute), hob.land_angle / hob.squeeze
        feet = [(p[0][1].poles[0, 1], p[-1][1].poles[-1, 1]) for p in profiles]
        front, back = self._helix(rake), self._helix(rake + behind)
        bottom, top = (self.patches.vertex(*front.Value(z).Coord()) for z in (-half, half))
        stations = zip(
            (-half, *feet[0], half), (bottom, low.ends[0], high.ends[0], top), strict=True
        )
        spans = [
            (a, b, self.patches.edge(front, a, b, p, q)) for (a, p), (b, q) in pairwise(stations)
        ]
        heel = self.patches.edge(back, *feet[1], low.ends[1], high.ends[1])
        self._write_wall(rake, profiles[0], spans[1][2], heel=False)
        self._write_wall(rake + behind, profiles[1], heel, heel=True)

        def at(z: float, angle: float = 0.0) -> tuple[float, float]:
            return angle + hob.twist * z, z

        along = [(edge, True, straight(a, b, np.array([at(a), at(b)]))) for a, b, edge in spans]
        ends = [np.array([at(a), at(b, behind)]) for a, b in zip(*feet, strict=True)]
        foot = [
            (along[2][0], False, along[2][2]),
            (high.edge, True, straight(0, hob.land_angle, ends[1])),
            (heel, False, straight(*feet[1], np.array([ends[0][1], ends[1][1]]))),
            (low.edge, False, straight(0, hob.land_angle, ends[0])),
            (along[0][0], False, along[0][2]),
        ]
        return _Row(along, foot, (bottom, top))

    def _write_wall(
        self, angle: float, profile: list[tuple[Any, Spline]], foot: Any, *, heel: bool
    ) -> None:
        """A rake face has the parameters (radius, z). A heel looks back, and has −radius."""
        hob, sign = self.hob, -1 if heel else 1
        radii = np.sort(sign * np.array([0.9 * hob.core_radius, 1.01 * hob.thread.tip_radius]))
        poles = np.array([self.gash.poles * (abs(r), abs(r), 1) for r in radii])
        surface = surface_of(poles, straight(radii[0], radii[1], poles), self.gash)
        low, high, core = profile[0][1].poles[0, 1], profile[-1][1].poles[-1, 1], hob.core_radius
        loop = [(e, not heel, curve_of(replace(s, poles=s.poles * (sign, 1)))) for e, s in profile]
        loop.append((foot, heel, _line(low, high, (sign * core, low), (sign * core, high))))
        self.patches.face(surface.Transformed(screw_motion(angle, 0)), loop[::sign])

    def write_gash(self, flute: int, row: _Row, ahead: _Row) -> tuple[Any, Any]:
        """The core from one rake face to the next. Returns its arcs at both ends."""
        hob, half, step = self.hob, self.hob.length / 2, 2 * pi / self.hob.flutes
        arcs = []
        for i, z in enumerate((-half, half)):
            start = hob.twist * z
            axes = gp_Ax2(*frame_at(hob.rake_angle(flute) + start, z))
            circle = Geom_Circle(axes, hob.core_radius)
            edge = self.patches.edge(circle, 0, step, row.ends[i], ahead.ends[i])
            arcs.append((edge, z < 0, straight(0, step, np.array([(start, z), (start + step, z)]))))
        rake = [
            (e, way, replace(c, poles=c.poles + np.array([step, 0]))) for e, way, c in ahead.rake
        ]
        begin = step / 2 - pi
        axes = gp_Ax3(*frame_at(hob.rake_angle(flute) + begin, 0))
        loop = [
            (edge, way, curve_of(replace(course, poles=course.poles - (begin, 0))))
            for edge, way, course in (arcs[0], *rake, arcs[1], *row.foot)
        ]
        self.patches.face(Geom_CylindricalSurface(axes, hob.core_radius), loop)
        return arcs[0][0], arcs[1][0]
