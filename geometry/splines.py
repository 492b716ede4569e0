"""B-splines that follow a curve within a stated error."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

from gonilo.geometry.arrays import Array

_PER_SPAN = 16


@dataclass(frozen=True, eq=False)
class Spline:
    """A clamped B-spline: its distinct knots, its degree, and one row for each pole."""

    breaks: Array
    degree: int
    poles: Array


def straight(start: float, end: float, poles: Array) -> Spline:
    """The line between two poles, over the parameters from ``start`` to ``end``."""
    return Spline(np.array([start, end]), 1, poles)


def fitted(
    curve: Callable[[Array], Array], start: float, end: float, error: float, degree: int = 5
) -> Spline:
    """A least-squares spline with the curve's own parameter and ends, within ``error`` of it.

    ``curve`` maps n parameters to n rows. Spans are halved where the error is large, so a
    singular end gets small ones.
    """
    breaks = np.array([start, end], dtype=float)
    for _ in range(40):
        t = np.interp(
            np.arange((len(breaks) - 1) * _PER_SPAN + 1), np.arange(len(breaks)) * _PER_SPAN, breaks
        )
        knots = np.concatenate([[start] * degree, breaks, [end] * degree])
        basis, points = BSpline.design_matrix(t, knots, degree).toarray(), curve(t)
        ends = points[[0, -1]]
        inner = np.linalg.lstsq(basis[:, 1:-1], points - basis[:, [0, -1]] @ ends, rcond=None)[0]
        poles = np.vstack([ends[:1], inner, ends[1:]])
        miss = np.linalg.norm(basis @ poles - points, axis=1)[1:].reshape(-1, _PER_SPAN).max(axis=1)
        if miss.max() <= error:
            return Spline(breaks, degree, poles)
        halved = miss > max(error, miss.max() / 8)
        breaks = np.sort(np.concatenate([breaks, ((breaks[:-1] + breaks[1:]) / 2)[halved]]))
        if len(breaks) > 1000:
            break
    raise ArithmeticError("no spline follows the curve closely enough")
