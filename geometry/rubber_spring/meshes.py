"""Meshes of the half sections, z ≥ 0, of round rubber parts.

Stress is singular where a bonded face meets a free one, so elements shrink geometrically toward
those corners. Their number grows only with the logarithm of the part's proportions.
"""

from dataclasses import dataclass
from math import ceil, inf

import numpy as np

from gonilo.geometry.arrays import Array

_SMALLEST = 0.004  # of the section's least size
_LARGEST = 1 / 6  # of the span


@dataclass(frozen=True, eq=False)
class HalfSection:
    """A grid of (r, z) points, (m, n, 2), whose first column lies on the mid-plane z = 0.

    With ``sleeved``, the first row is bonded to the sleeve that moves and the last to the one
    that stands. Otherwise the last column is bonded to a plate, which moves against its twin
    beyond the mid-plane.
    """

    points: Array
    sleeved: bool


def graded(
    span: float, least: float, fineness: float, largest: float = _LARGEST, radius: float = inf
) -> Array:
    """Stations from 0 to ``span`` that crowd toward 0; ``least`` is the detail to resolve.

    Where they lead away from a bore of some ``radius``, they also follow stress that falls as 1/r².
    """
    smallest = _SMALLEST * least / fineness**3
    samples = np.append(0.0, np.geomspace(smallest / 10, span, 400))
    count = np.log1p(samples / smallest) + np.log1p(samples / radius) + samples / (largest * span)
    steps = ceil(fineness * count[-1])
    return np.asarray(np.interp(np.linspace(0, count[-1], steps + 1), count, samples))


def _graded_both_ways(span: float, least: float, fineness: float, radius: float = inf) -> Array:
    start = graded(span / 2, min(least, radius), fineness, 2 * _LARGEST, radius)
    end = span - graded(span / 2, least, fineness, 2 * _LARGEST)
    return np.concatenate([start, end[-2::-1]])


def _grid(radii: Array, heights: Array) -> Array:
    return np.stack(np.meshgrid(radii, heights, indexing="ij"), axis=-1)


def bush_section(inner: float, outer: float, length: float, fineness: float) -> HalfSection:
    """A tube between two radii, bonded inside and outside."""
    least = min(outer - inner, length)
    radii = inner + _graded_both_ways(outer - inner, least, fineness, inner)
    heights = length / 2 - graded(length / 2, min(least, inner), fineness)[::-1]
    return HalfSection(_grid(radii, heights), sleeved=True)


def disc_section(radius: float, height: float, fineness: float) -> HalfSection:
    """A cylinder bonded at both ends."""
    least = min(radius, height)
    radii = radius - graded(radius, least, fineness)[::-1]
    heights = height / 2 - graded(height / 2, least, fineness)[::-1]
    return HalfSection(_grid(radii, heights), sleeved=False)


def arch_line(crown: float, bend: float, top: float, along: Array) -> tuple[Array, Array]:
    """Points (r, z) and outward normals of a tyre's mid-line, at distances from the mid-plane.

    The line runs along the radius ``top`` for ``crown``, turns through a quarter circle of
    radius ``bend``, and then runs straight toward the axis.
    """
    turn = np.clip((along - crown) / bend, 0, np.pi / 2)
    wall = np.maximum(along - crown - bend * np.pi / 2, 0)
    radii = top - bend * (1 - np.cos(turn)) - wall
    heights = np.minimum(along, crown) + bend * np.sin(turn)
    return np.column_stack([radii, heights]), np.column_stack([np.cos(turn), np.sin(turn)])


def tyre_section(
    crown: float, bend: float, top: float, foot: float, thickness: float, fineness: float
) -> HalfSection:
    """A wall of even thickness about `arch_line`, bonded at the radius ``foot``."""
    arc = bend * np.pi / 2
    length = crown + arc + (top - bend - foot)
    even = length - graded(length, min(thickness, foot), fineness, _LARGEST / 2)[::-1]
    turning = np.linspace(crown, crown + arc, ceil(12 * fineness) + 1)
    # Interleave the two gradings by count, so that no two stations fall together.
    samples = np.unique(np.concatenate([even, turning]))
    count = sum(np.interp(samples, each, np.arange(len(each))) for each in (even, turning))
    steps = np.linspace(0, np.max(count), len(even) + len(turning) - 1)
    line, normals = arch_line(crown, bend, top, np.interp(steps, count, samples))
    depths = _graded_both_ways(thickness, 5 * thickness, fineness) - thickness / 2
    return HalfSection(line + depths[:, None, None] * normals, sleeved=False)
