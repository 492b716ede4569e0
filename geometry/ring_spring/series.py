"""One term of the Fourier-Bessel series for a cylinder under a load sin λz on its outside.

After Muršič, "Porazdelitev napetosti v gredeh pri grednih vezeh z obročnimi vzmetmi". With
x = λr, his constants multiply I(x) and K(x), which overflow. Here every I is divided by e^(λR)
and every K multiplied by e^(λa), for outer radius R and bore radius a; the constants take up
these factors, and λ³ as well.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import i0e, i1e, k0e, k1e

from gonilo.geometry.arrays import Array

#: Which of σr, σφ, σz, τrz, τrφ, τφz go with sin λz. The others go with cos λz.
WITH_SINE = np.array([True, True, True, False, True, False])


@dataclass(frozen=True)
class Cylinder:
    radius: float
    bore_radius: float
    poisson_ratio: float

    @property
    def wall(self) -> float:
        return self.radius - self.bore_radius

    @property
    def polar_moment(self) -> float:
        return np.pi / 2 * (self.radius**4 - self.bore_radius**4)

    @property
    def decay_length(self) -> float:
        """End effects fall by e within this length: exactly so in a thin tube, sooner otherwise."""
        mean_radius = self.radius - self.wall / 2
        return float(np.sqrt(mean_radius * self.wall) / (3 * (1 - self.poisson_ratio**2)) ** 0.25)

    def rows(self, waves: Array, r: Array | float) -> tuple[Array, Array]:
        """The factors of the constants, as [component, constant, ...].

        First σr, σφ, σz, τrz by A, B, C, D, then τrφ, τφz by A′, B′. A solid shaft has no C, D, B′.
        """
        nu, x = self.poisson_ratio, np.maximum(waves * r, 1e-150)
        fade = np.exp(-waves * (self.radius - r))
        i0, i1 = i0e(x) * fade, i1e(x) * fade
        pressure = [
            [i0 - i1 / x, (1 - 2 * nu) * i0 + x * i1],
            [i1 / x, (1 - 2 * nu) * i0],
            [-i0, -2 * (2 - nu) * i0 - x * i1],
            [i1, 2 * (1 - nu) * i1 + x * i0],
        ]
        torsion = [[i0 - 2 * i1 / x], [i1]]
        if self.bore_radius:
            fade = np.exp(-waves * (r - self.bore_radius))
            k0, k1 = k0e(x) * fade, k1e(x) * fade
            pressure[0] += [k0 + k1 / x, x * k1 - (1 - 2 * nu) * k0]
            pressure[1] += [-k1 / x, -(1 - 2 * nu) * k0]
            pressure[2] += [-k0, 2 * (2 - nu) * k0 - x * k1]
            pressure[3] += [-k1, 2 * (1 - nu) * k1 - x * k0]
            torsion[0] += [-k0 - 2 * k1 / x]
            torsion[1] += [k1]
        return np.array(pressure), np.array(torsion)

    def constants(self, waves: Array) -> tuple[Array, Array]:
        """[constant, term] for a unit pressure and for a unit shear, with a free bore."""
        faces = [self.radius, self.bore_radius] if self.bore_radius else [self.radius]
        rows = [self.rows(waves, r) for r in faces]
        pressure = np.concatenate([face[0][[0, 3]] for face in rows])
        torsion = np.concatenate([face[1][[0]] for face in rows])
        return -_unit_solution(pressure), _unit_solution(torsion)

    def amplitudes(self, waves: Array, constants: tuple[Array, Array], r: Array) -> Array:
        """The six stresses as [component, radius, term], to be multiplied by sin λz or cos λz."""
        rows = self.rows(waves, r[:, None])
        pairs = zip(rows, constants, strict=True)
        return np.concatenate([np.einsum("ckrn,kn->crn", *pair) for pair in pairs])


def _unit_solution(conditions: Array) -> Array:
    """The constants that make the first boundary condition 1 and the others 0."""
    wanted = np.eye(len(conditions))[:, :1]
    return np.linalg.solve(np.moveaxis(conditions, -1, 0), wanted)[..., 0].T
