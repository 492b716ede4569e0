"""The array type of the whole package, and the sampling of curves."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]


def sample(
    curve: Callable[[Array], Array], start: float, end: float, tolerance: float, least: int = 8
) -> Array:
    """Parameters from ``start`` to ``end`` whose chords stay within ``tolerance`` of a curve.

    ``curve`` maps n parameters to n points of any dimension. It must be smooth: sample the
    pieces between corners one by one.
    """
    t = np.linspace(start, end, least + 1)
    for _ in range(12):
        points, middle = curve(t), curve((t[:-1] + t[1:]) / 2)
        chord, offset = np.diff(points, axis=0), middle - points[:-1]
        along = (offset * chord).sum(axis=1) / np.maximum((chord**2).sum(axis=1), 1e-300)
        sag = np.linalg.norm(offset - along[:, None] * chord, axis=1)
        # The greatest sag need not be in the middle, hence the margin.
        if sag.max() <= 0.9 * tolerance:
            break
        pieces = np.maximum(np.ceil(np.sqrt(sag / (0.9 * tolerance))), 1)
        counted = np.concatenate([[0], np.cumsum(pieces)])
        t = np.interp(np.arange(counted[-1] + 1), counted, t)
    return t


def crossing(function: Callable[[Array], Array], low: float, high: float) -> float:
    """Where a function that rises from ``low`` to ``high`` passes zero, or the nearer end.

    Loading scipy's root finders takes longer than a whole report, hence this one.

    >>> round(crossing(lambda x: x**2 - 2, 0, 2), 9)
    1.414213562
    """
    for _ in range(7):
        x = np.linspace(low, high, 129)
        above = np.flatnonzero(function(x) >= 0)
        if len(above) == 0:
            return high
        if above[0] == 0:
            return low
        low, high = float(x[above[0] - 1]), float(x[above[0]])
    return (low + high) / 2
