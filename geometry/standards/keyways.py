"""Parallel keys after DIN 6885-1, and the bores that hold them."""

from dataclasses import dataclass
from math import asin, hypot, pi, sqrt, tan

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import circle

SMALLEST_KEYED, LARGEST_KEYED = 6.0, 500.0

# Up to and including this diameter: width, depth in the shaft, depth in the hub.
_SIZES = {
    8: (2, 1.2, 1.0), 10: (3, 1.8, 1.4), 12: (4, 2.5, 1.8), 17: (5, 3.0, 2.3),
    22: (6, 3.5, 2.8), 30: (8, 4.0, 3.3), 38: (10, 5.0, 3.3), 44: (12, 5.0, 3.3),
    50: (14, 5.5, 3.8), 58: (16, 6.0, 4.3), 65: (18, 7.0, 4.4), 75: (20, 7.5, 4.9),
    85: (22, 9.0, 5.4), 95: (25, 9.0, 5.4), 110: (28, 10.0, 6.4), 130: (32, 11.0, 7.4),
    150: (36, 12.0, 8.4), 170: (40, 13.0, 9.4), 200: (45, 15.0, 10.4), 230: (50, 17.0, 11.4),
    260: (56, 20.0, 12.4), 290: (63, 20.0, 12.4), 330: (70, 22.0, 14.4), 380: (80, 25.0, 15.4),
    440: (90, 28.0, 17.4), 500: (100, 31.0, 19.5),
}  # fmt: skip


@dataclass(frozen=True)
class Keyway:
    """A keyway on +X. Its depth counts from the cylinder, on the keyway's centre line."""

    width: float
    depth: float

    @property
    def depth_tolerance(self) -> float:
        return 0.1 if self.width <= 6 else 0.2 if self.width <= 32 else 0.3


def standard_keyway(diameter: float, *, in_hub: bool) -> Keyway | None:
    """The keyway for a shaft of this diameter, if the standard has one.

    >>> standard_keyway(20, in_hub=True)
    Keyway(width=6, depth=2.8)
    """
    if not SMALLEST_KEYED <= diameter <= LARGEST_KEYED:
        return None
    width, shaft, hub = next(size for limit, size in _SIZES.items() if diameter <= limit)
    return Keyway(width, hub if in_hub else shaft)


def largest_keyed_bore(reach: float) -> float | None:
    """The largest bore whose standard keyway stays within ``reach`` of the axis."""
    best, low = None, SMALLEST_KEYED
    for limit, (width, _, depth) in _SIZES.items():
        bore = min(2 * (sqrt(max(reach**2 - width**2 / 4, 0)) - depth), limit)
        if bore > low + 0.1 or (best is None and bore >= low):
            best = bore
        low = limit
    return best


@dataclass(frozen=True)
class Bore:
    """A through bore on axis Z."""

    diameter: float
    fit: str = "H7"
    keyway: Keyway | None = None

    @property
    def top(self) -> float:
        """The greatest x of the hole."""
        return self.diameter / 2 + (self.keyway.depth if self.keyway else 0)

    @property
    def reach(self) -> float:
        """The greatest distance of the hole from the axis."""
        return hypot(self.top, self.keyway.width / 2 if self.keyway else 0)

    def outline(self) -> Array:
        """The hole's section, as an anticlockwise loop."""
        radius = self.diameter / 2
        if self.keyway is None:
            return circle(radius)
        y = self.keyway.width / 2
        x, bulge = sqrt(radius**2 - y**2), tan((pi - asin(y / radius)) / 4)
        return np.array(
            [(x, y, bulge), (-radius, 0, bulge), (x, -y, 0), (self.top, -y, 0), (self.top, y, 0)]
        )
