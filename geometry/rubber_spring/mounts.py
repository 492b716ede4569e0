"""Springs that carry a weight: bush, round and rectangular block, shear rail and cord.

Each lists its ``modes``, gives the `Stiffness` of any of them, and the `Loading` under a force
in the ``axial`` or the ``radial`` direction.
"""

from dataclasses import dataclass
from math import hypot, pi, sqrt

import numpy as np

from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.geometry.rubber_spring.meshes import HalfSection, bush_section, disc_section
from gonilo.geometry.rubber_spring.stiffness import Loading, Stiffness, by_elements

ROUND_MODES = ("axial", "radial", "torsional", "conical")


@dataclass(frozen=True)
class Bush:
    """A rubber tube bonded between two sleeves."""

    inner_diameter: float
    outer_diameter: float
    length: float
    modes = ROUND_MODES

    @property
    def wall(self) -> float:
        return (self.outer_diameter - self.inner_diameter) / 2

    def section(self, fineness: float) -> HalfSection:
        return bush_section(self.inner_diameter / 2, self.outer_diameter / 2, self.length, fineness)

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """In torsion 4πGL·a²b²/(b² − a²), which is exact; otherwise by finite elements.

        >>> round(Bush(20, 40, 20).stiffness("torsional", Rubber(1)).value)
        33510
        """
        if mode != "torsional":
            return by_elements(self, mode, rubber)
        compliance = self.inner_diameter**-2 - self.outer_diameter**-2
        return Stiffness(pi * rubber.shear_modulus * self.length / compliance, "exact formula")

    def loading(self, direction: str, force: float, rubber: Rubber) -> Loading:
        stiffness = self.stiffness(direction, rubber).value
        deflection = force / stiffness
        # Under a radial force, shear that varies as sin φ and carries half of it peaks at this too.
        shear = force / (pi * self.inner_diameter * self.length)
        stress, kind = (shear, "shear") if direction == "axial" else (pi * shear, "compression")
        return Loading(deflection, stiffness, stress, shear, deflection / self.wall, kind)


@dataclass(frozen=True)
class RoundBlock:
    """A rubber cylinder bonded between two plates that stay parallel in shear."""

    diameter: float
    height: float
    modes = ROUND_MODES

    @property
    def area(self) -> float:
        return pi * self.diameter**2 / 4

    @property
    def shape_factor(self) -> float:
        """One loaded face over the free area."""
        return self.diameter / (4 * self.height)

    @property
    def gyration_radius(self) -> float:
        return self.diameter / 4

    def section(self, fineness: float) -> HalfSection:
        return disc_section(self.diameter / 2, self.height, fineness)

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """In torsion G·πd⁴/32h, which is exact; otherwise by finite elements."""
        if mode != "torsional":
            return by_elements(self, mode, rubber)
        polar_moment = pi * self.diameter**4 / 32
        return Stiffness(rubber.shear_modulus * polar_moment / self.height, "exact formula")

    def loading(self, direction: str, force: float, rubber: Rubber) -> Loading:
        return _pad_loading(self, direction, force, rubber)


@dataclass(frozen=True)
class Block:
    """A rectangular pad between two plates: ``axial`` compresses it, ``radial`` shears it."""

    width: float
    length: float
    height: float
    modes = ("axial", "radial")

    @property
    def area(self) -> float:
        return self.width * self.length

    @property
    def shape_factor(self) -> float:
        """One loaded face over the free area."""
        return self.area / (2 * self.height * (self.width + self.length))

    @property
    def gyration_radius(self) -> float:
        """The lesser of the two."""
        return min(self.width, self.length) / sqrt(12)

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """Shear G·A/t. Compression 3G(1 + 2S²)·A/t, in series with the bulk modulus.

        >>> Block(25, 48, 6).stiffness("radial", Rubber(0.8)).value
        160.0
        """
        slab = self.area / self.height
        if mode == "radial":
            # The free edges carry no shear, and a thick layer bends. The first factor is fitted
            # to finite elements of a strip, and the second is that of a beam in plane strain.
            stoutness = self.height / min(self.width, self.length)
            error = hypot(0.235 * stoutness, stoutness**2 / 4)
            return Stiffness(rubber.shear_modulus * slab, "simple shear", error)
        modulus = 3 * rubber.shear_modulus * (1 + 2 * self.shape_factor**2)
        modulus = 1 / (1 / modulus + 1 / rubber.bulk_modulus)
        error = modulus / self._series_modulus(rubber) - 1
        return Stiffness(modulus * slab, "shape-factor formula", error)

    def _series_modulus(self, rubber: Rubber) -> float:
        """Compression modulus from the pressure in a thin layer, to judge the formula by.

        The pressure obeys ∇²p − 12Gp/Kt² = −12Gε/t², and its mean is a Fourier series across
        the shorter side. Plain compression adds from 3G for a square to 4G for a strip.
        """
        short, long = sorted((self.width, self.length))
        odd = np.arange(1, 400, 2)
        squeeze = 12 * rubber.shear_modulus / self.height**2
        decay = np.sqrt((odd * pi / short) ** 2 + squeeze / rubber.bulk_modulus)
        ends = 1 - np.tanh(decay * long / 2) / (decay * long / 2)
        pressure = float(np.sum(8 * squeeze * ends / (odd * pi * decay) ** 2))
        squareness = 2 * self.area / (short**2 + long**2)
        return pressure + rubber.shear_modulus * (4 - squareness)

    def loading(self, direction: str, force: float, rubber: Rubber) -> Loading:
        return _pad_loading(self, direction, force, rubber)


def _pad_loading(pad: Block | RoundBlock, direction: str, force: float, rubber: Rubber) -> Loading:
    stiffness = pad.stiffness(direction, rubber).value
    deflection, stress = force / stiffness, force / pad.area
    strain = deflection / pad.height
    if direction == "radial":
        return Loading(deflection, stiffness, stress, stress, strain, "shear")
    # Bulging shears the bond by 6GSε at the edge, and by two thirds of that on average.
    bond = stress * 4 * pad.shape_factor / (3 * (1 + 2 * pad.shape_factor**2))
    return Loading(deflection, stiffness, stress, bond, strain, "compression")


def buckling_load(pad: Block | RoundBlock, rubber: Rubber) -> float:
    """The force P at which a block sways sideways (Haringx): P(P + GA) = GA·P_Euler."""
    shear = rubber.shear_modulus * pad.area
    bending = 3 * shear * (1 + 2 * pad.shape_factor**2 / 3) * pad.gyration_radius**2
    euler = pi**2 * bending / pad.height**2
    return (sqrt(shear**2 + 4 * shear * euler) - shear) / 2


@dataclass(frozen=True)
class Rail:
    """Two upright layers between two channels.

    ``axial`` is along their height and ``lengthwise`` along the rail, both in shear. ``radial``
    is across the rail: it compresses one layer and stretches the other.
    """

    thickness: float
    height: float
    length: float
    modes = ("axial", "radial", "lengthwise")

    @property
    def layer(self) -> Block:
        return Block(self.height, self.length, self.thickness)

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        one = self.layer.stiffness("axial" if mode == "radial" else "radial", rubber)
        return Stiffness(2 * one.value, one.method, one.error)

    def loading(self, direction: str, force: float, rubber: Rubber) -> Loading:
        one = self.layer.loading("axial" if direction == "radial" else "radial", force / 2, rubber)
        # A sideways force pulls one layer straight off its metal.
        return Loading(
            one.deflection, 2 * one.stiffness, one.stress, one.stress, one.strain, one.strain_kind
        )


@dataclass(frozen=True)
class Cord:
    """A round cord in tension, bonded to a cap at each end."""

    diameter: float
    length: float
    modes = ("axial", "torsional")

    @property
    def area(self) -> float:
        return pi * self.diameter**2 / 4

    def stiffness(self, mode: str, rubber: Rubber) -> Stiffness:
        """3G·A/L before it is stretched. The caps make it act 0.16 diameters shorter."""
        if mode == "torsional":
            return RoundBlock(self.diameter, self.length).stiffness(mode, rubber)
        value = 3 * rubber.shear_modulus * self.area / self.length
        return Stiffness(value, "neo-Hookean bar", -0.16 * self.diameter / self.length)

    def loading(self, direction: str, force: float, rubber: Rubber) -> Loading:
        """The stretch λ from F = G·A(λ − 1/λ²).

        >>> round(Cord(10, 100).loading("axial", 1.75 * 25 * pi, Rubber(1)).deflection, 6)
        100.0
        """
        stress = force / self.area
        load = stress / rubber.shear_modulus
        # Newton's steps climb to the root, since the force is concave in the strain.
        strain = 0.0
        for _ in range(50):
            slope = 1 + 2 / (1 + strain) ** 3
            strain += (load - strain * (1 + (2 + strain) / (1 + strain) ** 2)) / slope
        tangent = rubber.shear_modulus * self.area * slope / self.length
        return Loading(strain * self.length, tangent, stress, stress, strain, "stretch")


Mount = Bush | RoundBlock | Block | Rail | Cord
