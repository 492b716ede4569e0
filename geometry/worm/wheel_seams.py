"""The seam across a wheel's flank, at which the face of the root ends and the next begins.

On the *form line* the work passes from the hob's rounding to its flank, and the curvature jumps.
On a *crease* two distant parts of the hob meet, as above an undercut. No smooth face can cross
a crease, so the seam follows that where there is one, and the form line elsewhere.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.wheel import Wheel

WEAKEST_CREASE = 0.004
"""In radians of bearing. A weaker one is left to the splines."""
_RADII = np.linspace(0.02, 1, 28) ** 1.5
_OVERSHOOT = 0.1
"""In modules: the seam is followed this far past the rim, so that it crosses that cleanly."""


@dataclass(frozen=True, eq=False)
class Stretch:
    """A smooth part of the seam: a radius for each height from ``low`` to ``high``."""

    low: float
    high: float
    radius: Callable[[Array], Array]


def seam_at(wheel: Wheel, z: Array, halvings: int = 18) -> tuple[Array, Array]:
    """The seam's radius at these heights, and how far the bearing jumps there."""
    root, form = wheel.root(z)[:, None], wheel.hob.form_radius
    depth = np.maximum(wheel.rim(z)[:, None] - root, 0) + _OVERSHOOT * wheel.worm.module
    radii = root + depth * _RADII
    cut = wheel.cut(radii, z[:, None])
    fall = -np.diff(cut.bearing)
    steeper = np.diff(fall, prepend=-np.inf, append=-np.inf) > 0
    falls = steeper[:, :-1] & ~steeper[:, 1:] & (fall > WEAKEST_CREASE)
    kind, row, column = np.nonzero([np.diff(cut.hob_radius > form), falls])
    ends = np.stack([radii, cut.bearing, cut.hob_radius])
    low, high = ends[:, row, column], ends[:, row, column + 1]
    for _ in range(halvings if len(row) else 0):
        radius = (low[0] + high[0]) / 2
        cut = wheel.cut(radius, z[row])
        middle = np.stack([radius, cut.bearing, cut.hob_radius])
        above = np.where(
            kind, low[1] - middle[1] < middle[1] - high[1], (low[2] > form) == (middle[2] > form)
        )
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    jump = np.abs(high[1] - low[1])
    is_crease = jump > WEAKEST_CREASE
    seam, jumps = radii[:, -1].copy(), np.zeros_like(z)
    # The best comes last: the strongest crease, or else the lowest form line.
    for i in np.lexsort((-column, jump * is_crease)):
        if is_crease[i] or not kind[i]:
            seam[row[i]], jumps[row[i]] = (low[0, i] + high[0, i]) / 2, jump[i]
    return seam, jumps


def seam_of(wheel: Wheel, error: float) -> list[Stretch]:
    """The seam for rising z, so near any crease that missing that costs no more than ``error``.

    It leaps where a crease begins away from the form line. Straight lines bridge those gaps.
    """
    m = wheel.worm.module
    z = np.linspace(-1, 1, 97) * (wheel.run_out + 1e-3 * m)
    rows = _rows(wheel, z, error)
    for _ in range(3):
        z, radius, leeway = rows
        bend = np.abs(np.diff(np.gradient(radius, z)) - np.gradient(np.diff(radius) / np.diff(z)))
        # Where two estimates of the bend disagree, the rows lie too far apart.
        doubtful = bend * np.diff(z) > np.minimum(leeway[:-1], leeway[1:])
        coarse = np.flatnonzero((np.convolve(doubtful, np.ones(3), "same") > 0) | _leaps(rows, m))
        if len(coarse):
            between = np.linspace(z[coarse], z[coarse + 1], 5)[1:-1].ravel()
            rows = np.hstack([rows, _rows(wheel, between, error)])
            rows = rows[:, rows[0].argsort()]
    runs = np.split(rows, np.flatnonzero(_leaps(rows, m)) + 1, axis=1)
    found = [_stretch(run) for run in runs if run.shape[1] > 3 and np.ptp(run[0]) > 0.01 * m]
    first, last = (Stretch(z, z, np.poly1d([r])) for z, r, _ in rows[:, [0, -1]].T.tolist())
    return [
        *[first] * (not found or found[0].low > first.low),
        *found,
        *[last] * (not found or found[-1].high < last.high),
    ]


def _rows(wheel: Wheel, z: Array, error: float) -> Array:
    """Heights, the seam's radii there, and how far those may be missed."""
    radius, jump = seam_at(wheel, z)
    # Missing a crease by d costs d times its angle, and missing a form line about d² / m.
    loose = np.minimum(np.sqrt(error * wheel.worm.module), 0.1 * (radius - wheel.root(z)))
    return np.array([z, radius, 1 / np.maximum(jump / error, 1 / loose)])


def _leaps(rows: Array, module: float) -> NDArray[np.bool_]:
    return np.abs(np.diff(rows[1])) > 0.02 * module + 2 * np.diff(rows[0])  # type: ignore[no-any-return]


def _stretch(run: Array) -> Stretch:
    """The plainest spline within the leeway. It follows a local interpolant, which cannot swing."""
    from scipy.interpolate import CubicHermiteSpline, make_lsq_spline

    z, radius, leeway = run
    through = CubicHermiteSpline(z, radius, np.gradient(radius, z, edge_order=2))
    breaks = z[[0, -1]]
    for _ in range(12):
        at = np.interp(np.arange(16 * len(breaks) - 15), 16 * np.arange(len(breaks)), breaks)
        weight = np.interp(at, z, 1 / leeway)
        spline = make_lsq_spline(at, through(at), np.pad(breaks, 5, mode="edge"), 5, weight)
        dense = np.union1d(at, z)
        miss = np.abs(spline(dense) - through(dense)) * np.interp(dense, z, 1 / leeway)
        if miss.max() <= 1:
            break
        spans = np.searchsorted(breaks, dense[miss > max(1, miss.max() / 8)]).clip(1)
        breaks = np.union1d(breaks, (breaks[spans - 1] + breaks[spans]) / 2)
    return Stretch(float(z[0]), float(z[-1]), spline)
