"""The load of the rings on the shaft: bands of pressure with ramped edges."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exp1

from gonilo.geometry.arrays import Array


@dataclass(frozen=True)
class Bands:
    """Band i presses from z = i·``pitch`` over ``width``.

    A sharp edge would make τφz infinite, so each edge rises over ``ramp``, centred on it.
    """

    pressures: tuple[float, ...]
    pitch: float
    width: float
    ramp: float

    @property
    def centres(self) -> Array:
        return np.arange(len(self.pressures)) * self.pitch + self.width / 2

    @property
    def end(self) -> float:
        return float(self.centres[-1] + self.width / 2)

    @property
    def kinks(self) -> tuple[Array, Array]:
        """Where the pressure's slope jumps, and by how much."""
        offsets = (np.array([-1, -1, 1, 1]) * self.width + np.array([-1, 1, -1, 1]) * self.ramp) / 2
        jumps = np.outer(self.pressures, [1, -1, -1, 1]) / self.ramp
        return np.add.outer(self.centres, offsets).ravel(), jumps.ravel()

    def pressure(self, z: ArrayLike) -> Array:
        inside = self.width / 2 - np.abs(np.subtract.outer(np.asarray(z), self.centres))
        return np.asarray(np.clip(inside / self.ramp + 0.5, 0, 1) @ np.array(self.pressures))

    def sine_series(self, waves: Array, start: float, length: float) -> Array:
        """bₙ, such that the pressure is Σ bₙ sin λ(z − start) over that length."""
        shape = np.sinc(waves * self.width / (2 * np.pi)) * np.sinc(waves * self.ramp / (2 * np.pi))
        phases = np.sin(np.outer(waves, self.centres - start)) @ np.array(self.pressures)
        return np.asarray(2 / length * self.width * shape * phases)

    def short_waves(self, cut: float, depth: Array, z: Array, poisson_ratio: float) -> Array:
        """The six stresses from all terms with λ above ``cut``, for a shear equal to the pressure.

        At the surface the series converges only as 1/n. But short waves meet a shaft as they would
        a flat half-space, where each term is e^(−λ·depth) times 1 or λ·depth, and the sum of those
        over each kink of the load is an exponential integral.
        """
        places, jumps = self.kinks
        u = cut * (depth[:, None] - 1j * (z[:, None] - places))
        first, second = _exponential_integrals(u)
        plain, deep = second @ jumps / (np.pi * cut), depth * (first @ jumps) / np.pi
        return np.array(
            [
                plain.real + deep.real,
                2 * poisson_ratio * plain.real,
                plain.real - deep.real,
                -deep.imag,
                -plain.real,
                plain.imag,
            ]
        )


def _exponential_integrals(u: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """E₁ and E₂. Far from 0, three levels of the continued fraction are enough, and quicker."""
    fade = np.exp(-u)
    first = fade / (u + 1 - 1 / (u + 3 - 4 / (u + 5)))
    second = fade / (u + 2 - 2 / (u + 4 - 6 / (u + 6)))
    near = np.abs(u) < 20
    first[near] = exp1(u[near] + 1e-300)
    second[near] = fade[near] - u[near] * first[near]
    return first, second
