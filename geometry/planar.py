"""Plane outlines of lines and arcs.

A *path* is an (n, 2) array of corners, or an (n, 3) array whose third column is the bulge of
the piece that starts at that corner: tan(sweep / 4), positive anticlockwise, 0 for a line.
A *loop* is a path that closes on its first corner, which is not repeated.
"""

from math import acos, atan, atan2, ceil, cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array

Point = tuple[float, float]


def as_path(points: ArrayLike) -> Array:
    """Any path as an (n, 3) array."""
    path = np.asarray(points, dtype=float)
    return path if path.shape[1] == 3 else np.column_stack([path, np.zeros(len(path))])


def xy(point: complex) -> Point:
    """A complex number as a point."""
    return point.real, point.imag


def polar(radius: float, angle: float, centre: Point = (0.0, 0.0)) -> Point:
    """The point at a distance and an angle from a centre."""
    return centre[0] + radius * cos(angle), centre[1] + radius * sin(angle)


def circle(radius: float, centre: Point = (0.0, 0.0)) -> Array:
    """An anticlockwise loop of two half circles."""
    x, y = centre
    return np.array([[x + radius, y, 1.0], [x - radius, y, 1.0]])


def rectangle(x0: float, y0: float, x1: float, y1: float) -> Array:
    """The loop with these opposite corners."""
    return as_path([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])


def moved(points: ArrayLike, by: Point = (0.0, 0.0), angle: float = 0.0) -> Array:
    """A path turned about the origin, then shifted."""
    path = as_path(points)
    turn = np.array([[cos(angle), sin(angle)], [-sin(angle), cos(angle)]])
    return np.column_stack([path[:, :2] @ turn + by, path[:, 2]])


def mirrored(points: ArrayLike, axis: str = "x") -> Array:
    """A path reflected in the X or the Y axis."""
    return np.asarray(as_path(points) * ((1, -1, -1) if axis == "x" else (-1, 1, -1)))


def arc_of(start: ArrayLike, end: ArrayLike, bulge: float) -> tuple[Point, float, float, float]:
    """Centre, radius, start angle and signed sweep of a bulged piece."""
    (x0, y0), (x1, y1) = np.asarray(start)[:2], np.asarray(end)[:2]
    rise = (1 / bulge - bulge) / 4
    x, y = (x0 + x1) / 2 - (y1 - y0) * rise, (y0 + y1) / 2 + (x1 - x0) * rise
    return (x, y), hypot(x0 - x, y0 - y), atan2(y0 - y, x0 - x), 4 * atan(bulge)


def flattened(points: ArrayLike, tolerance: float, *, closed: bool = True) -> Array:
    """A path as (n, 2) corners, its arcs replaced by chords within ``tolerance``."""
    path = as_path(points)
    pieces, done = [], 0
    for i in np.flatnonzero(path[: len(path) if closed else -1, 2]):
        centre, radius, start, sweep = arc_of(path[i], path[(i + 1) % len(path)], path[i, 2])
        step = 2 * acos(1 - min(tolerance / max(radius, 1e-12), 0.02))
        angles = start + np.linspace(0, sweep, ceil(abs(sweep) / max(step, 1e-6)) + 1)[1:-1]
        arc = np.column_stack([np.cos(angles), np.sin(angles)]) * radius + centre
        pieces += [path[done : i + 1, :2], arc]
        done = int(i) + 1
    return np.vstack([*pieces, path[done:, :2]])
