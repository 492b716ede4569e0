"""A tool's edge as the envelope of the flank, and how near to the flank that tool then cuts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan2, cos, pi, sin, tan

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gonilo.geometry.arrays import Array, crossing, sample
from gonilo.geometry.worm.cutter_settings import RakePlane, Setting
from gonilo.geometry.worm.cutter_space import (
    FLANK_ERROR,
    Wall,
    flank_rows,
    flank_wall,
    least,
    lowest_working_radius,
    wall_normals,
    walls_below,
)
from gonilo.geometry.worm.sizing import FILLET_INTRUSION

Curve = Callable[[Array], Array]
"""From n parameters, 0 to 1, to n rows (across, height)."""
Outline = Sequence[Curve]
"""Smooth curves in order. Where one does not start at the end of the last, a line joins them."""

OVERRUN = 0.25
"""In modules: how far the edge runs on past the worm's tip."""
_FINE = np.linspace(0, 1, 401)
_CHECKED = np.linspace(0, 1, 49) ** 2


@dataclass(frozen=True, eq=False)
class Edge:
    """One side of a tool, from its flat tip upward. It finishes the flank above ``form_radius``."""

    setting: Setting
    form_radius: float
    pieces: Outline

    @cached_property
    def fine(self) -> Array:
        return np.vstack([piece(_FINE) for piece in self.pieces])

    @property
    def top(self) -> tuple[float, float]:
        return float(self.fine[-1, 0]), float(self.fine[-1, 1])

    @property
    def both_sides(self) -> Outline:
        return [*(mirror(backward(piece)) for piece in reversed(self.pieces)), *self.pieces]

    @property
    def working_wall(self) -> Wall:
        thread = self.setting.thread
        return flank_wall(thread, self.form_radius, thread.tip_radius)

    @property
    def working_part(self) -> Curve:
        return envelope(self.setting, self.working_wall)

    @cached_property
    def is_straight(self) -> bool:
        """Whether the working part is a line."""
        across, height = self.working_part(_CHECKED).T
        chord = np.interp(height, height[[0, -1]], across[[0, -1]])
        return bool(np.abs(across - chord).max() < 1e-5)

    def across(self, height: Array | float) -> Array:
        """The tool's half-width. It falls away steeply below the tip, so that searches find it."""
        inside = np.interp(height, self.fine[:, 1], self.fine[:, 0])
        return np.asarray(inside + 1000 * np.minimum(height, 0))

    def gaps(self, rows: Array, setting: Setting | None = None) -> Array:
        """The metal that this edge leaves on each helix of a wall, along the wall's normal.

        Below zero it cuts too deep. With another ``setting`` the same edge stands on another disc.
        """
        setting = setting or self.setting
        thread, radius, space = setting.thread, rows[0][:, None], rows[1][:, None]

        def gap(angle: Array) -> Array:
            across, height = setting.seen(setting.helix(radius, space, angle))
            return across - self.across(height)

        if isinstance(setting, RakePlane):
            sideways = gap(setting.contact_angle(rows)[:, None])[:, 0]
        else:
            # No part of the tool comes nearer to the axis than the plane x = root radius.
            reach = np.arccos(np.minimum(thread.root_radius / rows[0], 1))
            sideways = least(gap, -reach, reach, first=129)
        _, ny, nz = wall_normals(thread, rows)
        return np.asarray(np.minimum(sideways * np.hypot(ny, nz), rows[0] - thread.root_radius))

    def flank_gaps(self, setting: Setting | None = None) -> tuple[Array, Array]:
        """Radii along the finished flank, and the gaps there."""
        rows = self.working_wall(_CHECKED)
        return rows[0], self.gaps(rows, setting)

    def root_gaps(self) -> Array:
        """The gaps below the finished flank."""
        walls = walls_below(self.setting.thread, self.form_radius)
        return np.concatenate([[0], *(self.gaps(wall(_FINE[10::10])) for wall in walls)])


def edge_of(setting: Setting, form_radius: float) -> Edge | None:
    """The edge that finishes the flank from ``form_radius`` to the tip, if there is one."""
    upper = _upper_pieces(setting, form_radius)
    if upper is None:
        return None
    pieces = upper
    for wall in walls_below(setting.thread, form_radius):
        if _height(pieces[0]) <= 1e-9 or not (lower := _regular(envelope(setting, wall))):
            break
        if not _has_width(setting, lower(np.zeros(1))):
            break
        pieces = [lower, *pieces]
    if _height(pieces[0]) > 1e-6:
        pieces = [*_rounding(pieces[0], setting.thread.module), *pieces]
    edge = Edge(setting, form_radius, [piece for piece in pieces if _length(piece) > 1e-6])
    return edge if _finishes(edge) else None


def _finishes(edge: Edge) -> bool:
    thread, foot = edge.setting.thread, edge.form_radius
    if not _has_width(edge.setting, edge.fine):
        return False
    # Working flank that the tool does not finish must at least not be undercut.
    if foot > (working := lowest_working_radius(thread)):
        unfinished = flank_wall(thread, working, foot)(_CHECKED)
        if edge.gaps(unfinished).min() < -FLANK_ERROR:
            return False
    # A fillet may begin a hair above the working flank's foot, which must be finished all the same.
    if foot <= thread.form_radius and thread.fillet_intrusion() <= FILLET_INTRUSION:
        foot = thread.working_radius
    # Without clearance, metal left in the root's corner shows only where it is thick enough.
    lowest = flank_rows(thread, np.array([max(foot, thread.root_radius + 1.5 * FLANK_ERROR)]))
    gaps = np.append(edge.flank_gaps()[1], edge.gaps(lowest) / 1.1)
    return bool(np.abs(gaps).max() <= FLANK_ERROR)


def _has_width(setting: Setting, points: Array) -> bool:
    """In a narrow, steep space the two sides of a tool can cross before they reach the root."""
    one_sided = isinstance(setting, RakePlane) and setting.offset != 0
    return one_sided or bool(points[:, 0].min() >= 1e-4 * setting.thread.module)


def envelope(setting: Setting, wall: Wall) -> Curve:
    return lambda u: np.column_stack(setting.seen(setting.contact(wall(u))))


def line(start: ArrayLike, end: ArrayLike) -> Curve:
    ends = np.array([start, end], dtype=float)
    return lambda u: np.column_stack([1 - u, u]) @ ends


def backward(curve: Curve) -> Curve:
    return lambda u: curve(1 - u)


def mirror(curve: Curve) -> Curve:
    return lambda u: curve(u) * np.array([-1, 1])


def points_of(outline: Outline, tolerance: float) -> Array:
    """An outline as points whose chords stay within ``tolerance``."""
    points = np.vstack([curve(sample(curve, 0, 1, tolerance)) for curve in outline])
    apart = np.linalg.norm(np.diff(points, axis=0), axis=1) > 1e-7
    kept: Array = points[np.concatenate([[True], apart])]
    return kept


def _part(curve: Curve, start: float, end: float) -> Curve:
    return lambda u: curve(start + (end - start) * u)


def _height(curve: Curve) -> float:
    return float(curve(np.zeros(1))[0, 1])


def _length(curve: Curve) -> float:
    return float(np.linalg.norm(np.diff(curve(np.array([0.0, 1.0])), axis=0)))


def _rising(points: Array) -> NDArray[np.bool_]:
    """For each chord, whether the tool grows neither lower nor narrower along it."""
    return np.asarray((np.diff(points, axis=0) >= -1e-11).all(axis=1))


def _regular(curve: Curve) -> Curve | None:
    """A curve as far down as the tool's tip, unless it folds back before it gets there."""
    u = _FINE[::4]
    points = curve(u)
    sunk = np.flatnonzero(points[:, 1] < -1e-9)
    first = int(sunk[-1]) if len(sunk) else 0
    if first == len(u) - 1 or not _rising(points[first + bool(len(sunk)) :]).all():
        return None
    if len(sunk) == 0:
        return curve
    return _part(curve, crossing(lambda v: curve(v)[:, 1], u[first], u[first + 1]), 1)


def _upper_pieces(setting: Setting, form_radius: float) -> list[Curve] | None:
    """The flank's envelope, carried on until the tool is clear of the worm's tip."""
    thread = setting.thread
    top = setting.depth + OVERRUN * thread.module
    furthest = min(thread.tip_radius + 4 * thread.module, thread.flank.reach)
    beyond = flank_wall(thread, thread.tip_radius, furthest)
    radii, points = beyond(_FINE[::5])[0], envelope(setting, beyond)(_FINE[::5])
    folded, clear = np.flatnonzero(~_rising(points)), points[:, 1] >= top
    last = max(int(folded[0]) - 2, 0) if len(folded) else len(radii) - 1
    last = min(last, int(clear.argmax())) if clear.any() else last
    flank = _regular(envelope(setting, flank_wall(thread, form_radius, float(radii[last]))))
    if flank is None:
        return None
    if clear[last]:
        return [_part(flank, 0, crossing(lambda u: flank(u)[:, 1] - top, 0, 1))]
    return [flank, line(points[last], (points[last, 0], top))]


def _rounding(above: Curve, module: float) -> list[Curve]:
    """Where no tool can follow the root: the largest arc that joins the edge to a flat tip."""
    (across, height), (next_across, next_height) = above(np.array([0, 1e-3]))
    lean = atan2(next_across - across, next_height - height)
    land, corner = 0.01 * module, across - height * tan(lean)
    if corner <= 2 * land:
        return [line((min(land, across), 0), (across, height))]
    sweep = pi / 2 - lean
    radius = min(height / (1 - sin(lean)), (corner - land) / tan(sweep / 2))
    start = corner - radius * tan(sweep / 2)

    def arc(u: Array) -> Array:
        return np.column_stack(
            [start + radius * np.sin(u * sweep), radius * (1 - np.cos(u * sweep))]
        )

    end = start + radius * cos(lean), radius * (1 - sin(lean))
    return [arc, line(end, (across, height))]
