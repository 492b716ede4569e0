"""A stiffness with its provenance, and what a load does to a spring."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Protocol

from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.geometry.rubber_spring.meshes import HalfSection

if TYPE_CHECKING:
    from gonilo.geometry.rubber_spring.elements import RoundBody, Solution

_COARSE = 0.7


@dataclass(frozen=True)
class Stiffness:
    """A static, small-strain stiffness in N/mm or N·mm/rad.

    ``error`` estimates the share by which ``method`` misses the exact elastic value; it is
    positive where the figure is too stiff. The scatter of real compounds comes on top.
    """

    value: float
    method: str
    error: float = 0.0


@dataclass(frozen=True)
class Loading:
    """One spring under a static force, or one coupling under a torque.

    ``stiffness`` is the tangent at that load. ``stress`` is the load over the area that carries
    it, and ``bond_stress`` the part that tears at the bond. ``strain`` is nominal, of the kind
    ``compression``, ``shear`` or ``stretch``.
    """

    deflection: float
    stiffness: float
    stress: float
    bond_stress: float
    strain: float
    strain_kind: str


class Round(Protocol):
    """A hashable part that can mesh its own section."""

    def section(self, fineness: float) -> HalfSection: ...
    def __hash__(self) -> int: ...


@lru_cache(maxsize=4)
def body_of(part: Round, fineness: float = 1.0) -> "RoundBody":
    """The finite-element model of a round part."""
    # scikit-fem and scipy.sparse load only for the parts that need them.
    from gonilo.geometry.rubber_spring.elements import RoundBody

    return RoundBody(part.section(fineness))


@lru_cache(maxsize=64)
def solved(part: Round, mode: str, compressibility: float, fineness: float) -> "Solution":
    """One load case of a round part, per unit shear modulus."""
    return body_of(part, fineness).solve(mode, compressibility)


def by_elements(part: Round, mode: str, rubber: Rubber) -> Stiffness:
    """Stiffness by finite elements. The error is twice the step from a coarser mesh."""
    fine, coarse = (
        solved(part, mode, rubber.compressibility, fineness).stiffness
        for fineness in (1.0, _COARSE)
    )
    return Stiffness(fine * rubber.shear_modulus, "finite elements", 2 * abs(coarse / fine - 1))
