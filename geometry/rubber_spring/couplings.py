"""Shaft couplings: a ring of bushes, and a tyre. Torques are in N·mm and twists in radians."""

from dataclasses import dataclass
from math import pi, radians

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.rubber_spring.material import DENSITY, Rubber
from gonilo.geometry.rubber_spring.meshes import HalfSection, arch_line, tyre_section
from gonilo.geometry.rubber_spring.mounts import ROUND_MODES, Bush
from gonilo.geometry.rubber_spring.stiffness import Loading, Stiffness, body_of, by_elements

MAX_TYRE_TWIST = radians(20)
MAX_TYRE_GROWTH = 0.15  # of the arch's height; beyond it the shape is no longer the one solved


@dataclass(frozen=True)
class BushCoupling:
    """Three or more bushes on a circle, their axes parallel to the shafts."""

    bush: Bush
    bushes: int
    pitch_diameter: float
    modes = ROUND_MODES

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """Of the whole ring. In torsion n(k_r·R² + k_t); when tilted n(k_a·R²/2 + k_c)."""
        lever = self.pitch_diameter**2 / 4
        shares = {"torsional": {"radial": lever}, "conical": {"axial": lever / 2}}.get(mode, {})
        terms = [(self.bush.stiffness(m, rubber), f) for m, f in (shares | {mode: 1.0}).items()]
        value = self.bushes * sum(term.value * factor for term, factor in terms)
        return Stiffness(value, "finite elements", max(term.error for term, _ in terms))

    def pin_force(self, torque: float, rubber: Rubber) -> float:
        """The radial force on each bush."""
        twist = torque / self.stiffness("torsional", rubber).value
        return self.bush.stiffness("radial", rubber).value * twist * self.pitch_diameter / 2

    def loading(self, torque: float, rubber: Rubber) -> Loading:
        stiffness = self.stiffness("torsional", rubber).value
        one = self.bush.loading("radial", self.pin_force(torque, rubber), rubber)
        return Loading(
            torque / stiffness, stiffness, one.stress, one.bond_stress, one.strain, one.strain_kind
        )


@dataclass(frozen=True)
class TyreCoupling:
    """An arch of even thickness, whose two feet are bonded to the rims of two flanges.

    The arch is as round as its outline allows: a half circle on straight walls when it is tall,
    two quarter circles and a flat crown when it is wide.
    """

    outer_diameter: float
    flange_diameter: float
    width: float
    thickness: float
    modes = ROUND_MODES

    @property
    def top(self) -> float:
        """The mid-line's greatest radius."""
        return (self.outer_diameter - self.thickness) / 2

    @property
    def bend(self) -> float:
        """The radius of the mid-line's arcs."""
        return min((self.width - self.thickness) / 2, self.top - self.flange_diameter / 2)

    @property
    def crown(self) -> float:
        """Half the width of the flat between the arcs."""
        return (self.width - self.thickness) / 2 - self.bend

    def section(self, fineness: float) -> HalfSection:
        foot = self.flange_diameter / 2
        return tyre_section(self.crown, self.bend, self.top, foot, self.thickness, fineness)

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """In torsion 1/k = ∫ ds / (2π r³ t G) along the mid-line; otherwise by finite elements."""
        if mode != "torsional":
            return by_elements(self, mode, rubber)
        value = 2 * pi * self.thickness / self._compliance()
        error = value / body_of(self, 1.0).twist() - 1
        return Stiffness(value * rubber.shear_modulus, "thin-wall integral", error)

    def _compliance(self) -> float:
        """∫ ds / r³ from foot to foot."""
        arc = self.bend * pi / 2
        nodes, weights = np.polynomial.legendre.leggauss(64)
        points, _ = arch_line(self.crown, self.bend, self.top, self.crown + arc * (nodes + 1) / 2)
        wall = ((self.flange_diameter / 2) ** -2 - (self.top - self.bend) ** -2) / 2
        arcs = arc * float(weights @ points[:, 0] ** -3)
        return 2 * (self.crown / self.top**3 + wall) + arcs

    def loading(self, torque: float, rubber: Rubber) -> Loading:
        """Shear is greatest at the bond, where the radius is least."""
        stiffness = self.stiffness("torsional", rubber).value
        shear = 2 * torque / (pi * self.flange_diameter**2 * self.thickness)
        strain = shear / rubber.shear_modulus
        return Loading(torque / stiffness, stiffness, shear, shear, strain, "shear")

    def spun(self, speed: float, rubber: Rubber) -> Array:
        """Displacements of the half section's grid by centrifugal force, at ``speed`` in rad/s."""
        unit = body_of(self, 1.0).spin(rubber.compressibility)
        return unit * DENSITY * speed**2 / rubber.shear_modulus

    def growth(self, speed: float, rubber: Rubber) -> float:
        """The most that centrifugal force moves any point outward, over the arch's height."""
        rise = (self.outer_diameter - self.flange_diameter) / 2
        return float(self.spun(speed, rubber)[..., 0].max()) / rise


Coupling = BushCoupling | TyreCoupling
