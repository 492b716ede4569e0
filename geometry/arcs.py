"""Lines and arcs that follow a fine chain of points within a tolerance."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from gonilo.geometry.arrays import Array

CORNER = 0.2
"""In radians: a sharper turn between two chords always ends a piece."""

Chain = NDArray[np.complex128]


def fitted_loop(points: Array, tolerance: float) -> Array:
    """A loop with bulges that stays within ``tolerance`` of the closed polygon ``points``."""
    chain = points[:, 0] + 1j * points[:, 1]
    chain = chain[np.abs(chain - np.roll(chain, 1)) > 1e-4 * tolerance]
    chords = np.roll(chain, -1) - chain
    corners = np.flatnonzero(np.abs(np.angle(chords / np.roll(chords, 1))) > CORNER)
    first = int(corners[0]) if len(corners) else 0
    chain = np.append(np.roll(chain, -first), chain[first])
    stops = sorted({0, *(corners - first).tolist(), len(chain) - 1})
    # Teeth repeat, so most runs have been fitted before.
    known: dict[bytes, list[tuple[int, float]]] = {}
    rows = []
    for start, end in pairwise(stops):
        run = chain[start : end + 1]
        shape = (np.round((run - run[0]) / (1e-3 * tolerance)) + 0.0j).tobytes()
        if shape not in known:
            known[shape] = _fitted_run(run, tolerance)
        rows += [(run[i].real, run[i].imag, bulge) for i, bulge in known[shape]]
    return np.array(rows)


def _fitted_run(run: Chain, tolerance: float) -> list[tuple[int, float]]:
    """Where each piece starts and its bulge, each piece as long as a bisection finds it can be."""
    pieces, start = [], 0
    while start < len(run) - 1:
        good, bulge, bad, step = start + 1, 0.0, len(run), 16
        while bad - good > 1:
            trial = min(good + step, bad - 1) if bad == len(run) else (good + bad) // 2
            found = _bulge(run[start : trial + 1], tolerance)
            if found is None:
                bad = trial
            else:
                good, bulge, step = trial, found, 2 * step
        pieces.append((start, bulge))
        start = good
    return pieces


def _bulge(run: Chain, tolerance: float) -> float | None:
    """The bulge of a line or arc between a run's ends that all of it stays near, if any."""
    half = abs(run[-1] - run[0]) / 2
    if half < tolerance:
        return None
    local = (run - (run[0] + run[-1]) / 2) * 2 * half / (run[-1] - run[0])
    if np.abs(local.real).max() > half * (1 + 1e-9):
        return None
    if np.abs(local.imag).max() <= tolerance / 20:
        return 0.0
    middle = local[1 + np.abs(local.real[1:-1]).argmin()]
    bulge = float(np.tan(np.angle((half - middle) / (middle + half)) / 2))
    if not 1e-9 < abs(bulge) <= 1:
        return None
    centre = 1j * half * (1 / bulge - bulge) / 2
    # A chord comes nearest to the centre at the foot of the perpendicular, not at a corner.
    chords = np.diff(local)
    feet = local[:-1] + chords * np.clip(((centre - local[:-1]) / chords).real, 0, 1)
    off = np.abs(np.concatenate([local, feet]) - centre) - abs(half - centre)
    return bulge if np.abs(off).max() <= tolerance else None
