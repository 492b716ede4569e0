"""A rigid machine on its springs, and two inertias on a coupling, each as one oscillator."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import log, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.rubber_spring.material import (
    HARDEST,
    MAX_COMPRESSION,
    MAX_SHEAR,
    MAX_STRETCH,
    SOFTEST,
    Rubber,
    hardness_of,
    shear_modulus_of,
)
from gonilo.geometry.rubber_spring.mounts import Cord, Mount, Rail

GRAVITY = 9.80665  # m/s²
MIN_FREQUENCY_RATIO = 2.0
# Between these frequency ratios an undamped spring at least doubles a force, or fails to lessen it.
RESONANCE = (sqrt(0.5), sqrt(2))
_CLOSE = 1e-7
STRAIN_LIMITS = {"compression": MAX_COMPRESSION, "shear": MAX_SHEAR, "stretch": MAX_STRETCH}


def transmissibility(frequency_ratio: ArrayLike, damping: float) -> Array:
    """The share of a force that gets through: √(1 + (2ζη)²) / √((1 − η²)² + (2ζη)²).

    >>> float(transmissibility(3, 0))
    0.125
    """
    ratio = np.asarray(frequency_ratio, dtype=float)
    loss = 2 * damping * ratio
    # Undamped resonance has no bound; a huge figure says so and can still be written down.
    return np.asarray(np.hypot(1, loss) / np.maximum(np.hypot(1 - ratio**2, loss), 1e-9))


def ratio_for(isolation: float, damping: float) -> float:
    """The frequency ratio at which the transmissibility falls to 1 − ``isolation``.

    >>> ratio_for(0.875, 0)
    3.0
    """
    excess = (1 - isolation) ** -2 - 1
    half = 1 + 2 * damping**2 * excess
    return sqrt(half + sqrt(half**2 + excess))


def natural_frequency(stiffness: float, weight: float) -> float:
    """√(g·k/W)/2π in Hz, from N/mm and N.

    >>> round(natural_frequency(1, 3), 2)
    9.1
    """
    return sqrt(1000 * GRAVITY * stiffness / weight) / (2 * pi)


def torsional_frequency(stiffness: float, inertias: tuple[float, float]) -> float:
    """√(k(J₁ + J₂)/J₁J₂)/2π in Hz, from N·mm/rad and kg·m²."""
    return sqrt(stiffness / 1000 * (1 / inertias[0] + 1 / inertias[1])) / (2 * pi)


@dataclass(frozen=True)
class Suspension:
    """One of the equal springs under a machine, with its share of the weight in N."""

    mount: Mount
    rubber: Rubber
    weight: float
    direction: str = "axial"

    @property
    def frequency(self) -> float:
        """Natural frequency along the load, in Hz."""
        tangent = self.mount.loading(self.direction, self.weight, self.rubber).stiffness
        return self._frequency_on(tangent)

    def _frequency_on(self, stiffness: float) -> float:
        return natural_frequency(stiffness * self.rubber.dynamic_factor, self.weight)

    def cross_frequencies(self) -> dict[str, float]:
        """Natural frequencies across the load, by the spring's direction."""
        if isinstance(self.mount, Cord):
            stretch = self.mount.loading("axial", self.weight, self.rubber).deflection
            # A pendulum: gravity restores it, so the compound's dynamic factor does not enter.
            return {"radial": natural_frequency(1, self.mount.length + stretch)}
        ways = [way for way in ("axial", "radial", "lengthwise") if way in self.mount.modes]
        return {
            way: self._frequency_on(self.mount.stiffness(way, self.rubber).value)
            for way in ways
            if way != self.direction
        }

    def with_modulus(self, shear_modulus: float) -> "Suspension":
        return replace(self, rubber=replace(self.rubber, shear_modulus=shear_modulus))

    def with_hardness(self, hardness: float) -> "Suspension":
        return self.with_modulus(shear_modulus_of(hardness))

    def hardness_for(self, frequency: float) -> float | None:
        """The hardest compound of the table that stays at or below a natural frequency."""
        moduli = shear_modulus_of(SOFTEST), shear_modulus_of(HARDEST)
        found = _greatest(lambda each: self.with_modulus(each).frequency / frequency, *moduli)
        return None if found is None else hardness_of(found)

    def length_for(self, frequency: float, shortest: float, longest: float) -> float | None:
        """The longest rail that stays at or below a natural frequency."""
        rail = self.mount
        assert isinstance(rail, Rail)

        def share(length: float) -> float:
            return replace(self, mount=replace(rail, length=length)).frequency / frequency

        return _greatest(share, shortest, longest)


def _greatest(share: Callable[[float], float], low: float, high: float) -> float | None:
    """The greatest value in a range at which a rising ``share`` is no more than 1.

    Each try may cost a finite-element solution. The share is close to a power of the value, so
    false position between logarithms needs only two or three.
    """
    below, above = log(share(low)), log(share(high))
    if below > 0 or above <= 0:
        return None if below > 0 else high
    for _ in range(100):
        value = low * float((high / low) ** (below / (below - above)))
        excess = log(share(value))
        if abs(excess) < _CLOSE:
            break
        if excess > 0:
            high, above = value, excess
        else:
            low, below = value, excess
    return value
