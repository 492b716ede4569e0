"""The space between two teeth, as tools see it.

Tools are worked out for a right-hand space centred on +X at z = 0, whose wall toward +Z is
z = pθ + s(r). The other wall is that one turned half about X, and a left hand is the mirror image.
"""

from collections.abc import Callable
from math import atan, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.thread import LEAST_LAND, Thread

Wall = Callable[[Array], Array]
"""A smooth piece of the wall: from n parameters, 0 to 1, to the four rows r, s and their unit
tangent in the axial plane."""

FLANK_ERROR = 0.0005
"""In mm: the most that a tool may miss the flank by, which leaves as much again for its files."""


def half_space(thread: Thread, radius: ArrayLike) -> Array:
    return thread.axial_pitch / 2 - thread.half_thickness(radius)


def lowest_working_radius(thread: Thread) -> float:
    """Down to here a tool must finish the flank."""
    return max(thread.working_radius, thread.form_radius)


def flank_rows(thread: Thread, radius: Array) -> Array:
    lean = np.arctan(-thread.flank.slope(radius))
    space = thread.axial_pitch / 2 - thread.flank_half_thickness(radius)
    return np.array([radius, space, np.cos(lean), np.sin(lean)])


def flank_wall(thread: Thread, low: float, high: float) -> Wall:
    """The flank between two radii. A flank bends without limit at its foot, hence the roots."""
    foot = min(thread.flank.foot, low)
    start, end = sqrt(low - foot), sqrt(high - foot)
    return lambda u: flank_rows(thread, foot + (start + (end - start) * u) ** 2)


def walls_below(thread: Thread, radius: float) -> list[Wall]:
    """The pieces from a radius on the flank down to the root; each runs upward."""
    least = LEAST_LAND * thread.module
    stops = [radius]
    if thread.form_radius + least < thread.flank.foot < radius - least:
        stops.append(thread.flank.foot)
    if thread.form_radius < stops[-1]:
        stops.append(thread.form_radius)
    walls = [flank_wall(thread, stops[i + 1], stops[i]) for i in range(len(stops) - 1)]
    sweep = pi / 2 + atan(thread.flank.slope(thread.form_radius))

    def fillet(u: Array) -> Array:
        sine, cosine = np.sin(u * sweep), np.cos(u * sweep)
        r = thread.root_radius + thread.fillet_radius * (1 - cosine)
        return np.array([r, thread.root_land / 2 + thread.fillet_radius * sine, sine, cosine])

    return [*walls, fillet] if thread.fillet_radius else walls


def wall_normals(thread: Thread, rows: Array) -> Array:
    """Unit normals into the metal at θ = 0, as the rows x, y, z."""
    r, _, outward, along = rows
    normals = np.array([-along, -thread.advance * outward / r, outward])
    unit: Array = normals / np.linalg.norm(normals, axis=0)
    return unit


def least(function: Callable[[Array], Array], low: Array, high: Array, first: int = 65) -> Array:
    """The minima of n functions at once, each over its own interval.

    ``function`` maps an (n, k) array of arguments to as many values.
    """
    rows, count = np.arange(len(low)), first
    for _ in range(7):
        x = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, count)
        values = function(x)
        best = values.argmin(axis=1)
        low, high = x[rows, np.maximum(best - 1, 0)], x[rows, np.minimum(best + 1, count - 1)]
        count = 21
    found: Array = values[rows, best]
    return found
