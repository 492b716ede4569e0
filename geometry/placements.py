"""Where the parts of an assembly stand."""

from dataclasses import dataclass, field
from math import cos, sin
from typing import Literal

import numpy as np

from gonilo.geometry.arrays import Array


@dataclass(frozen=True, eq=False)
class Placement:
    """One occurrence of a part: its own name, the part's name, and a rigid 4 × 4 motion."""

    name: str
    part: str
    matrix: Array = field(default_factory=lambda: np.eye(4))


def shift(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Array:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def turn(axis: Literal["x", "y", "z"], angle: float) -> Array:
    """A right-handed turn about an axis through the origin. ``a @ b`` does b first."""
    i, j = {"x": (1, 2), "y": (2, 0), "z": (0, 1)}[axis]
    matrix = np.eye(4)
    matrix[[i, i, j, j], [i, j, i, j]] = cos(angle), -sin(angle), sin(angle), cos(angle)
    return matrix
