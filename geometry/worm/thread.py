"""A worm thread: one axial profile in screw motion."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan, cos, pi, sin

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array, crossing, sample
from gonilo.geometry.search import last_true
from gonilo.geometry.worm.forms import Flank, Helix, normal_angle

Piece = Callable[[Array], Array]
"""A smooth piece of the profile: from n parameters, 0 to 1 and rising, to n rows (radius, h)."""

LEAST_LAND = 0.002
"""In modules: the narrowest root or tip land that is still a face."""


@dataclass(frozen=True)
class Thread(Helix):
    """An endless thread on axis Z, with a tooth centred on +X at z = 0. Lengths are in mm.

    A point (r, θ, z) is in a tooth when |z − hand·p·θ|, modulo the axial pitch, is below
    ``half_thickness(r)``. ``hand`` is 1 for right and −1 for left: the mirror image in y = 0.
    The root fillet is a circular arc in the axial plane.
    """

    form: str
    flank: Flank
    hand: int
    tip_radius: float
    root_radius: float
    fillet_radius: float
    thinning: float
    tangential_radius: float
    """Distance of the tangential plane from the axis: the base radius of a ZI worm."""

    @property
    def axial_pressure_angle(self) -> float:
        return atan(-self.flank.slope(self.mean_radius))

    @property
    def normal_pressure_angle(self) -> float:
        return normal_angle(self.axial_pressure_angle, self.lead_angle)

    @property
    def throat_radius(self) -> float:
        """How near the wheel's tips come to the axis: one addendum below the mean radius."""
        return 2 * self.mean_radius - self.tip_radius

    @property
    def working_radius(self) -> float:
        """The working flank runs from here to the tip."""
        return max(self.throat_radius, self.flank.foot)

    def flank_half_thickness(self, radius: ArrayLike) -> Array:
        """Half the axial thickness as if there were no fillet, no root and no tip."""
        return self.flank.half_thickness(radius) - self.thinning / 2

    @cached_property
    def form_radius(self) -> float:
        """Where the fillet meets the flank."""
        top = self.root_radius + self.fillet_radius
        return crossing(
            lambda r: r - self.fillet_radius * np.sin(np.arctan(self.flank.slope(r))) - top,
            self.root_radius,
            top,
        )

    @cached_property
    def root_half_thickness(self) -> float:
        """Half the axial thickness where the fillet meets the root."""
        angle = atan(-self.flank.slope(self.form_radius))
        return float(self.flank_half_thickness(self.form_radius)) + self.fillet_radius * cos(angle)

    @property
    def root_land(self) -> float:
        return self.axial_pitch - 2 * self.root_half_thickness

    @property
    def tip_land(self) -> float:
        return 2 * float(self.flank_half_thickness(self.tip_radius))

    @property
    def normal_tip_land(self) -> float:
        return self.tip_land * cos(atan(self.advance / self.tip_radius))

    def half_thickness(self, radius: ArrayLike) -> Array:
        """Half the axial thickness between root and tip, with the fillet."""
        r, fillet = np.asarray(radius, dtype=float), self.fillet_radius
        below = np.clip(self.root_radius + fillet - r, 0, fillet)
        arc = self.root_half_thickness - np.sqrt(fillet**2 - below**2)
        return np.where(r < self.form_radius, arc, self.flank_half_thickness(r))

    def flank_points(self, radius: ArrayLike, angle: ArrayLike, side: int = 1) -> Array:
        """Points (…, 3) of the first tooth's flank that faces +Z (``side`` 1) or −Z (−1)."""
        r, theta = np.broadcast_arrays(np.asarray(radius, float), np.asarray(angle, float))
        z = self.hand * self.advance * theta + side * self.flank_half_thickness(r)
        return np.stack([r * np.cos(theta), r * np.sin(theta), z], axis=-1)

    def flank_normals(self, radius: ArrayLike, angle: ArrayLike, side: int = 1) -> Array:
        """Unit normals out of the metal at ``flank_points``."""
        r, theta = np.broadcast_arrays(np.asarray(radius, float), np.asarray(angle, float))
        radial, around = -self.flank.slope(r), -side * self.hand * self.advance / r
        x = radial * np.cos(theta) - around * np.sin(theta)
        y = radial * np.sin(theta) + around * np.cos(theta)
        normals = np.stack([x, y, np.full_like(r, side)], axis=-1)
        unit: Array = normals / np.linalg.norm(normals, axis=-1, keepdims=True)
        return unit

    @cached_property
    def pieces(self) -> list[Piece]:
        """One side of a tooth from root to tip: fillet, flank below its foot, flank."""
        radii = [self.form_radius, self.tip_radius]
        if self.flank.foot > self.form_radius + LEAST_LAND * self.module:
            radii.insert(1, self.flank.foot)
        flanks = [self._flank_piece(*radii[i : i + 2]) for i in range(len(radii) - 1)]
        return [self._fillet_piece, *flanks] if self.fillet_radius else flanks

    def _flank_piece(self, low: float, high: float) -> Piece:
        def piece(t: Array) -> Array:
            radius = low + (high - low) * t
            return np.column_stack([radius, self.flank_half_thickness(radius)])

        return piece

    def _fillet_piece(self, t: Array) -> Array:
        turn = t * (pi / 2 + atan(self.flank.slope(self.form_radius)))
        arc = np.column_stack([1 - np.cos(turn), -np.sin(turn)]) * self.fillet_radius
        return np.asarray(arc + np.array([self.root_radius, self.root_half_thickness]))

    def profile(self, tolerance: float = 0.001) -> Array:
        """Rows (radius, h) from root to tip, with chords within ``tolerance``."""
        rows = [piece(sample(piece, 0, 1, tolerance)) for piece in self.pieces]
        return np.vstack([rows[0], *(row[1:] for row in rows[1:])])

    def fillet_intrusion(self) -> float:
        """How far the fillet stands proud of the flank where the wheel's tips pass."""
        radius = self.throat_radius
        return float(self.half_thickness(radius) - self.flank_half_thickness(radius))

    def largest_fillet(self, intrusion: float = np.inf) -> float:
        """The largest fillet radius that leaves a root land and intrudes no more than this."""
        angle = atan(-self.flank.slope(self.tip_radius))

        def fits(radius: float) -> bool:
            trial = replace(self, fillet_radius=radius)
            return (
                trial.root_land >= LEAST_LAND * self.module
                and trial.fillet_intrusion() <= intrusion
            )

        return last_true(
            fits, 0.0, 0.9 * (self.tip_radius - self.root_radius) / (1 - sin(angle)), 16
        )
