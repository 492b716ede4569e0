"""What a simpler edge would cost: one straight line or one arc in place of the exact profile.

A cutter touches the flank along their common normal, so an error of its edge is, to first order,
the same error of the flank.
"""

from dataclasses import dataclass
from math import atan2, sqrt

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.cutter_edge import Edge


@dataclass(frozen=True, eq=False)
class Substitute:
    """A line or an arc through ``point`` (across, height), where it leans by ``angle``.

    ``radius`` is above zero for a convex tool and ``None`` for a line. ``errors`` is the metal
    that it leaves at the worm's ``radii``.
    """

    point: tuple[float, float]
    angle: float
    radius: float | None
    radii: Array
    errors: Array

    @property
    def error(self) -> float:
        return float(np.abs(self.errors).max())


def substitutes(edge: Edge) -> tuple[Substitute, Substitute]:
    """The line and the arc that come nearest to the working part of an edge."""
    u = np.linspace(0, 1, 201)
    points, radii = edge.working_part(u), edge.working_wall(u)[0]
    straight = _nearest(points, radii, curved=False)
    return straight, straight if edge.is_straight else _nearest(points, radii, curved=True)


def _nearest(points: Array, radii: Array, *, curved: bool) -> Substitute:
    """Fit y = a + bx + c(x² + y²) over the chord, with y toward the inside of the tool."""
    chain = points[:, 1] - 1j * points[:, 0]
    middle, half = (chain[0] + chain[-1]) / 2, (chain[-1] - chain[0]) / 2
    local = (chain - middle) / half
    terms = np.column_stack([np.ones(len(local)), local.real, np.abs(local) ** 2][: 2 + curved])
    # Lawson's reweighting turns least squares into the least greatest error.
    weights = np.ones(len(local))
    for _ in range(40):
        root = np.sqrt(weights)
        fit = np.linalg.lstsq(terms * root[:, None], local.imag * root, rcond=None)[0]
        miss = terms @ fit - local.imag
        weights = weights * (np.abs(miss) + 1e-15)
        weights = weights / weights.max() + 1e-12
    a, b, c = (*fit, 0.0)[:3]
    y = 2 * a / (1 + sqrt(1 - 4 * a * c))
    point, tangent = middle + half * 1j * y, half * (1 - 2 * c * y + 1j * b)
    scale = abs(half) * sqrt(1 + b * b - 4 * a * c)
    return Substitute(
        (float(-point.imag), float(point.real)),
        atan2(-tangent.imag, tangent.real),
        float(scale / (2 * c)) if c else None,
        radii,
        miss * abs(half) ** 2 / scale,
    )
