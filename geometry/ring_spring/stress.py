"""The stress field in a long solid or hollow shaft under the rings, at slip."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError
from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.series import WITH_SINE, Cylinder

#: A term counts until it has faded by e to this power below the surface.
_FADED = 14.0
#: Only a wall of foil asks for more, and its hoop stress dwarfs the terms left out.
_MOST_TERMS = 12000
_BLOCK = 256
_POINTS = 2000


@dataclass(frozen=True)
class Stresses:
    """The stress tensor in MPa at some points: six arrays of one shape, tension positive."""

    sigma_r: Array
    sigma_phi: Array
    sigma_z: Array
    tau_rz: Array
    tau_rphi: Array
    tau_phiz: Array

    @property
    def von_mises(self) -> Array:
        r, phi, z = self.sigma_r, self.sigma_phi, self.sigma_z
        shear = self.tau_rz**2 + self.tau_rphi**2 + self.tau_phiz**2
        return np.sqrt(((r - phi) ** 2 + (phi - z) ** 2 + (z - r) ** 2) / 2 + 3 * shear)

    @property
    def principal(self) -> Array:
        """σ₁ ≥ σ₂ ≥ σ₃, along a new first axis."""
        tensor = np.array(
            [
                [self.sigma_r, self.tau_rphi, self.tau_rz],
                [self.tau_rphi, self.sigma_phi, self.tau_phiz],
                [self.tau_rz, self.tau_phiz, self.sigma_z],
            ]
        )
        rising = np.linalg.eigvalsh(np.moveaxis(tensor, (0, 1), (-2, -1)))
        return np.moveaxis(rising, -1, 0)[::-1]

    @property
    def tresca(self) -> Array:
        """σ₁ − σ₃."""
        return np.asarray(np.ptp(self.principal, axis=0))


@dataclass(frozen=True)
class ShaftStress:
    """Bands of pressure, each with a shear ``grip`` times as great. The torque leaves toward +z.

    ``tension`` is a uniform axial stress on top. ``refinement`` multiplies the number of terms.
    """

    cylinder: Cylinder
    bands: Bands
    grip: float
    tension: float = 0.0
    refinement: float = 1.0

    @cached_property
    def span(self) -> tuple[float, float]:
        """The stretch that the series covers. Beyond it, only the plain torsion is left."""
        margin = 11 * self.cylinder.decay_length + self.bands.ramp
        return -margin, self.bands.end + margin

    @cached_property
    def waves(self) -> Array:
        """λ = nπ/l of the terms that are summed one by one.

        They go on until the wall is many waves deep and the surface's curvature no longer shows:
        what is then left out falls as 1/(λ²·ramp·R), or as 1/(λR) for a sharp edge.
        """
        radius, length = self.cylinder.radius, self.span[1] - self.span[0]
        flat = min(sqrt(4000 / (self.bands.ramp * radius)), 2000 / radius)
        terms = max(flat, _FADED / self.cylinder.wall) * length / pi
        count = ceil(self.refinement * min(max(terms, 2 * _BLOCK), _MOST_TERMS))
        return np.arange(1, count + 1) * pi / length

    @cached_property
    def _constants(self) -> tuple[Array, Array]:
        start, end = self.span
        load = self.bands.sine_series(self.waves, start, end - start)
        pressure, torsion = self.cylinder.constants(self.waves)
        return pressure * load, torsion * load

    def at(self, r: ArrayLike, z: ArrayLike) -> Stresses:
        """The stresses at radii and axial places in mm, which broadcast against each other."""
        r, z = np.broadcast_arrays(np.asarray(r, dtype=float), np.asarray(z, dtype=float))
        shape, z = r.shape, z.ravel()
        r = self._inside(r.ravel(), z)
        within = np.clip(z, *self.span)
        field = self._series(r, within) + self._short_waves(r, within)
        # The series' torque averages zero, so that some would leave through the free end.
        field[5] += self._plain_torsion(r, self._mean_share)
        field[:, z != within] = 0
        field[5] += self._plain_torsion(r, 1) * (z > within)
        field[4:] *= self.grip
        field[2] += self.tension
        return Stresses(*field.reshape(6, *shape))

    def _inside(self, r: Array, z: Array) -> Array:
        bore, radius = self.cylinder.bore_radius, self.cylinder.radius
        inside = np.clip(r, bore, radius)
        outside = ~(np.isclose(r, inside, rtol=0, atol=1e-9 * radius) & np.isfinite(z))
        if outside.any():
            raise DesignError(
                "stress.probes",
                f"r = {r[outside][0]:g}, z = {z[outside][0]:g} lies outside the shaft. "
                f"Give a radius from {bore:.12g} to {radius:.12g}.",
            )
        return inside

    @property
    def _mean_share(self) -> float:
        """The share of the whole torque that the shaft carries, averaged over the span."""
        start, end = self.span
        centre = np.average(self.bands.centres, weights=self.bands.pressures)
        return float((end - centre) / (end - start))

    def _plain_torsion(self, r: Array, share: float) -> Array:
        torque = 2 * pi * self.cylinder.radius**2 * self.bands.width * sum(self.bands.pressures)
        return -share * torque * r / self.cylinder.polar_moment

    def _series(self, r: Array, z: Array) -> Array:
        """A grid shares its Bessel functions along rows and its sines along columns."""
        radii, row = np.unique(r, return_inverse=True)
        places, column = np.unique(z, return_inverse=True)
        if len(radii) * len(places) <= 8 * len(r) and max(len(radii), len(places)) <= _POINTS:
            return self._sum(radii, places, grid=True)[:, row, column]
        if len(r) <= _POINTS:
            return self._sum(r, z, grid=False)
        half = len(r) // 2
        return np.hstack([self._series(r[:half], z[:half]), self._series(r[half:], z[half:])])

    def _sum(self, r: Array, z: Array, *, grid: bool) -> Array:
        total = np.zeros((6, len(r), len(z)) if grid else (6, len(r)))
        for first in range(0, len(self.waves), _BLOCK):
            terms = slice(first, first + _BLOCK)
            waves = self.waves[terms]
            felt = waves[0] * (self.cylinder.radius - r) < _FADED
            if not felt.any():
                break
            constants = self._constants[0][:, terms], self._constants[1][:, terms]
            amplitudes = self.cylinder.amplitudes(waves, constants, r[felt])
            phase = np.outer((z if grid else z[felt]) - self.span[0], waves)
            for chosen, factor in ((WITH_SINE, np.sin(phase)), (~WITH_SINE, np.cos(phase))):
                part = amplitudes[chosen]
                total[np.ix_(chosen, felt)] += part @ factor.T if grid else (part * factor).sum(-1)
        return total

    def _short_waves(self, r: Array, z: Array) -> Array:
        cut, depth = float(self.waves[-1] + self.waves[0] / 2), self.cylinder.radius - r
        felt = np.flatnonzero(cut * depth < _FADED)
        rest = np.zeros((6, len(r)))
        for some in np.array_split(felt, len(felt) // _POINTS + 1):
            rest[:, some] = self.bands.short_waves(
                cut, depth[some], z[some], self.cylinder.poisson_ratio
            )
        return rest
