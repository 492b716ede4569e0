"""A worm's curves in its radial (z = 0), axial (y = 0) and tangential (x = rb) planes."""

from math import pi, sqrt
from typing import Literal

import numpy as np

from gonilo.geometry.arrays import Array, crossing, sample
from gonilo.geometry.worm.thread import Piece, Thread

Plane = Literal["radial", "axial", "tangential"]
PLANES: tuple[Plane, ...] = ("radial", "axial", "tangential")
PLANE_AXES: dict[Plane, list[int]] = {"radial": [0, 1], "axial": [2, 0], "tangential": [2, 1]}
"""Which of x, y, z are across and up when a plane is drawn."""


def section_points(thread: Thread, plane: Plane, profile: Array) -> Array:
    """Where the helices through rows (radius, z at θ = 0) pierce a plane, as rows (x, y, z).

    The axial plane is taken at x > 0 and the tangential plane at y > 0.
    """
    radius, offset = profile.T
    advance = thread.hand * thread.advance
    if plane == "radial":
        angle = -offset / advance
    elif plane == "axial":
        angle = np.zeros_like(radius)
    else:
        angle = np.arccos(np.minimum(thread.tangential_radius / radius, 1))
    z = np.zeros_like(radius) if plane == "radial" else advance * angle + offset
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z])


def lowest_radius(thread: Thread, plane: Plane) -> float:
    """The least radius of a tooth in a plane."""
    return max(thread.root_radius, thread.tangential_radius if plane == "tangential" else 0)


def _sampled(thread: Thread, plane: Plane, piece: Piece, side: int, tolerance: float) -> Array:
    """The part of a piece of the profile that reaches the plane."""
    low = lowest_radius(thread, plane)
    start = crossing(lambda t: piece(t)[:, 0] - low, 0, 1)
    if start > 1 - 1e-9:
        return np.empty((0, 3))
    # In the tangential plane y grows as the square root of the height above rb.
    power = 2 if plane == "tangential" else 1

    def curve(t: Array) -> Array:
        return section_points(thread, plane, piece(start + (1 - start) * t**power) * (1, side))

    return curve(sample(curve, 0, 1, tolerance))


def _joined(curves: list[Array]) -> Array:
    curves = [curve for curve in curves if len(curve)]
    return np.vstack([curves[0], *(curve[1:] for curve in curves[1:])])


def flank_curve(thread: Thread, plane: Plane, side: int = 1, tolerance: float = 0.001) -> Array:
    """Rows (x, y, z) of one flank, from the fillet to the tip, with chords within ``tolerance``.

    ``side`` is 1 for the flank that faces +Z and −1 for the other. One row is at the mean radius.
    """
    low = min(thread.form_radius, thread.throat_radius)
    radii = sorted({low, max(low, thread.flank.foot), thread.mean_radius, thread.tip_radius})

    def between(i: int) -> Piece:
        def piece(t: Array) -> Array:
            radius = radii[i] + (radii[i + 1] - radii[i]) * t
            return np.column_stack([radius, thread.half_thickness(radius)])

        return piece

    return _joined(
        [_sampled(thread, plane, between(i), side, tolerance) for i in range(len(radii) - 1)]
    )


def both_flanks(thread: Thread, plane: Plane, tolerance: float = 0.001) -> Array:
    """Up the flank that faces −Z, then down the other."""
    up, down = (flank_curve(thread, plane, side, tolerance) for side in (-1, 1))
    return np.vstack([up, down[::-1]])


def tooth_profile(thread: Thread, plane: Plane, tolerance: float = 0.001) -> Array:
    """Rows (x, y, z) around one tooth, from the middle of one space to the middle of the next.

    Where the tangential plane passes above the root, they run from y = 0 over the tip to y = 0.
    """
    pitch, root, tip = thread.axial_pitch, thread.root_half_thickness, thread.tip_land / 2

    def land(radius: float, start: float, end: float) -> Array:
        def curve(offset: Array) -> Array:
            rows = np.column_stack([np.full_like(offset, radius), offset])
            return section_points(thread, plane, rows)

        return curve(sample(curve, start, end, tolerance, least=4 if plane == "radial" else 1))

    up = [_sampled(thread, plane, piece, -1, tolerance) for piece in thread.pieces]
    down = [_sampled(thread, plane, piece, 1, tolerance)[::-1] for piece in thread.pieces[::-1]]
    curves = [*up, land(thread.tip_radius, -tip, tip), *down]
    if lowest_radius(thread, plane) == thread.root_radius:
        radius = thread.root_radius
        curves = [land(radius, -pitch / 2, -root), *curves, land(radius, root, pitch / 2)]
    return _joined(curves)


def base_tooth_angle(thread: Thread) -> float:
    """The angle that a ZI tooth takes up on the base circle: ξ = π/z₁ + 2 inv αsm, if unthinned."""
    return 2 * float(thread.flank_half_thickness(thread.flank.foot)) / thread.advance


def tangential_height(thread: Thread) -> float:
    """How far the tangential plane reaches into the worm: g = √(ra² − rb²)."""
    return sqrt(thread.tip_radius**2 - thread.tangential_radius**2)


def radial_outline(thread: Thread, tolerance: float = 0.001) -> Array:
    """All teeth in the radial plane, as a loop of rows (x, y)."""
    x, y, _ = tooth_profile(thread, "radial", tolerance)[:-1].T
    turns = np.exp(-2j * pi * thread.hand * np.arange(thread.starts) / thread.starts)
    points = np.outer(turns, x + 1j * y).ravel()
    return np.column_stack([points.real, points.imag])
