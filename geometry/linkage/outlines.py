"""The members' outlines, as anticlockwise loops of lines and arcs."""

from cmath import phase, rect
from collections.abc import Sequence
from math import acos, asin, atan2, pi, sqrt, tan, tau

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import circle

#: A centre and a radius.
Disc = tuple[complex, float]


def _wrap(discs: Sequence[Disc]) -> list[tuple[Disc, float, float]]:
    """The discs that a taut band touches, with the directions in which it meets and leaves each."""
    discs = [
        (c, r)
        for c, r in discs
        if not any(r < s and abs(c - d) <= s - r + 1e-9 * s for d, s in discs)
    ]
    current = max(discs, key=lambda disc: (disc[0].real + disc[1], disc[0].imag))
    normal, visits = 0.0, []
    while True:
        turns = []
        for other in discs:
            step, shrink = other[0] - current[0], current[1] - other[1]
            if abs(step) > abs(shrink) + 1e-9 * current[1]:
                turn = (phase(step) - acos(shrink / abs(step)) - normal + 1e-9) % tau - 1e-9
                # Of several discs on one tangent, the farthest.
                turns.append((round(turn, 8), -abs(step), turn, other))
        _, _, turn, following = min(turns, key=lambda t: t[:2], default=(0, 0, tau, current))
        visits.append((current, normal, min(normal + turn, tau)))
        if normal + turn >= tau - 1e-8:
            break
        current, normal = following, normal + turn
    if len(visits) > 1 and visits[0][0] == visits[-1][0]:
        last = visits.pop()
        visits[0] = (last[0], last[1] - tau, visits[0][2])
    return [visit for visit in visits if visit[2] - visit[1] > 1e-7]


def hull(discs: Sequence[Disc]) -> Array:
    """The outline of a band round some discs.

    >>> hull([(0, 5), (20, 5)]).round(6) + 0
    array([[20., -5.,  1.],
           [20.,  5.,  0.],
           [ 0.,  5.,  1.],
           [ 0., -5.,  0.]])
    """
    visits, corners = _wrap(discs), []
    if len(visits) == 1:
        centre, radius = visits[0][0]
        return circle(radius, (centre.real, centre.imag))
    for (centre, radius), start, end in visits:
        first, last = centre + rect(radius, start), centre + rect(radius, end)
        corners += [(first.real, first.imag, tan((end - start) / 4)), (last.real, last.imag, 0.0)]
    return np.array(corners)


def box_corners(low: complex, high: complex) -> list[complex]:
    """Anticlockwise from the lower left."""
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def rounded_box(low: complex, high: complex, radius: float) -> Array:
    """A rectangle with round corners."""
    inset = radius * (1 + 1j)
    return hull([(corner, radius) for corner in box_corners(low + inset, high - inset)])


def eyed_link(length: float, eye: float, width: float) -> Array | None:
    """Eyes at 0 and ``length`` on a narrower shank, blended with the eyes' own radius.

    None if the shank is as wide as the eyes, or they leave no room for one.
    """
    radius, half = eye / 2, width / 2
    if width > 0.98 * eye:
        return None
    run = sqrt(eye**2 - (half + radius) ** 2)
    if length < 2 * run + radius:
        return None
    x, y = run / 2, (half + radius) / 2
    round_eye, blend = tan((pi - atan2(y, x)) / 2), -tan(asin(run / eye) / 4)
    side = [
        (x, -y, blend),
        (run, -half, 0),
        (length - run, -half, blend),
        (length - x, -y, round_eye),
    ]
    return np.array(side + [(length - u, -v, bulge) for u, v, bulge in side], dtype=float)
