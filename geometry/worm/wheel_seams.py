"""The lines across a wheel's flank at which one smooth face must end and the next begin.

On a *form line* the work passes from one piece of the hob's profile to the next, and the
curvature jumps. On a *crease* two distant parts of the hob meet, as above an undercut.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.wheel import Wheel

WEAKEST_CREASE = 0.004
"""In radians of bearing. A weaker one is left to the splines."""
_RADII = np.linspace(0.02, 1, 28) ** 1.5
_OVERSHOOT = 0.1
"""In modules: seams are followed this far past the rim, so that they cross it cleanly."""


@dataclass(frozen=True)
class Break:
    """A point of a seam. ``jump`` is how far the bearing jumps there."""

    z: float
    radius: float
    jump: float

    @property
    def is_crease(self) -> bool:
        return self.jump > WEAKEST_CREASE


@dataclass(frozen=True, eq=False)
class Seam:
    """A radius for each height from ``low`` to ``high``."""

    low: float
    high: float
    radius: Callable[[Array], Array]


def breaks_at(wheel: Wheel, z: Array, halvings: int = 18) -> list[list[Break]]:
    """For each height, the seams that cross it, from the root outward."""
    worm, root = wheel.worm, wheel.root(z)[:, None]
    radii = root + (np.maximum(wheel.rim(z)[:, None] - root, 0) + _OVERSHOOT * worm.module) * _RADII
    cut = wheel.cut(radii, z[:, None])
    fall = -np.diff(cut.bearing)
    steeper = np.diff(fall, prepend=-np.inf, append=-np.inf) > 0
    cells = {np.nan: steeper[:, :-1] & ~steeper[:, 1:] & (fall > WEAKEST_CREASE)}
    for form in (wheel.hob.form_radius, worm.flank.foot):
        if form > worm.throat_radius:
            cells[form] = np.diff(cut.hob_radius > form)
    row, column = np.hstack([np.nonzero(found) for found in cells.values()])
    forms = np.concatenate([np.full(found.sum(), form) for form, found in cells.items()])
    ends = np.stack([radii, cut.bearing, cut.hob_radius])
    low, high = _halved(
        wheel, z[row], ends[:, row, column], ends[:, row, column + 1], forms, halvings
    )
    radius, jump = (low[0] + high[0]) / 2, np.abs(high[1] - low[1])
    rows: list[list[Break]] = [[] for _ in z]
    for i in np.flatnonzero((jump > WEAKEST_CREASE) | ~np.isnan(forms)):
        if all(abs(radius[i] - other.radius) > 1e-3 * worm.module for other in rows[row[i]]):
            rows[row[i]].append(Break(float(z[row[i]]), float(radius[i]), float(jump[i])))
    return [sorted(found, key=lambda point: point.radius) for found in rows]


def _halved(
    wheel: Wheel, z: Array, low: Array, high: Array, forms: Array, halvings: int
) -> tuple[Array, Array]:
    """Narrow brackets of (radius, bearing, hob radius) onto a form radius, or else onto a jump."""
    for _ in range(halvings if len(z) else 0):
        radius = (low[0] + high[0]) / 2
        cut = wheel.cut(radius, z)
        middle = np.stack([radius, cut.bearing, cut.hob_radius])
        above = np.where(
            np.isnan(forms),
            low[1] - middle[1] < middle[1] - high[1],
            (low[2] > forms) == (middle[2] > forms),
        )
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return low, high


def seams_of(wheel: Wheel, error: float) -> list[Seam]:
    """All seams, so near their true course that no crease costs more than ``error``."""
    m = wheel.worm.module
    z = np.linspace(-1, 1, 97) * (wheel.run_out + 1e-3 * m)
    rows = dict(zip(z.tolist(), breaks_at(wheel, z), strict=True))
    for _ in range(3):
        changes = [
            np.linspace(a, b, 7)[1:-1]
            for a, b in pairwise(sorted(rows))
            if not _alike(rows[a], rows[b], 0.1 * m)
        ]
        if changes:
            z = np.concatenate(changes[:40])
            rows |= zip(z.tolist(), breaks_at(wheel, z), strict=True)
    chains = _chains([rows[height] for height in sorted(rows)], m)
    return [_seam(chain, error) for chain in chains if chain[-1].z - chain[0].z > 0.005 * m]


def _alike(first: list[Break], second: list[Break], reach: float) -> bool:
    return len(first) == len(second) and all(
        abs(a.radius - b.radius) < reach for a, b in zip(first, second, strict=True)
    )


def _chains(rows: list[list[Break]], module: float) -> list[list[Break]]:
    """Join each row's breaks to the nearest of the row before. Where two merge, a crease goes on."""
    chains: list[list[Break]] = []
    running: list[list[Break]] = []
    for row in rows:
        links = sorted(
            (apart + 0.02 * module * (chain[-1].is_crease != point.is_crease), i, j)
            for i, chain in enumerate(running)
            for j, point in enumerate(row)
            if (apart := abs(chain[-1].radius - point.radius))
            < min(0.1 * module, 0.005 * module + 50 * (point.z - chain[-1].z))
        )
        follows: dict[int, int] = {}
        for _, i, j in links:
            if j not in follows and i not in follows.values():
                follows[j] = i
        running = [running[follows[j]] if j in follows else [] for j in range(len(row))]
        chains += [chain for chain in running if not chain]
        for chain, point in zip(running, row, strict=True):
            chain.append(point)
    return chains


def _seam(chain: list[Break], error: float) -> Seam:
    from scipy.interpolate import BSpline, splrep

    z, radius, jump = np.array([(point.z, point.radius, point.jump) for point in chain]).T
    # Missing a crease by d costs d times its angle; a form line may be missed by far more.
    weight = np.clip(2 * jump, 0.005, 1) / error
    spline, *_ = splrep(z, radius, weight, k=min(5, len(z) - 1), s=0.1 * len(z), full_output=True)
    return Seam(float(z[0]), float(z[-1]), BSpline(*spline))
