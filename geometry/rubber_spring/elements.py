"""Linear elasticity of a round, nearly incompressible body, by finite elements.

A rigid movement of a bonded face stirs one Fourier harmonic round the axis, so the section
alone is meshed. With n = 0 (axial) or n = 1 (radial, conical) the displacements are

    u_r = U cos nφ,    u_φ = (D − U) sin nφ,    u_z = W cos nφ.

D is an unknown in place of the hoop amplitude because it must vanish on the axis. Displacements
are biquadratic and the pressure bilinear (Taylor–Hood), which does not lock as the bulk modulus
grows. Everything here is for a shear modulus of 1.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import pi
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementQuad1, ElementQuad2, LinearForm, MeshQuad

from gonilo.geometry.arrays import Array
from gonilo.geometry.rubber_spring.meshes import HalfSection

U, D, W = range(3)
BY_R, BY_Z, OVER_R = range(3)
_OPERATORS = (
    lambda field, at: field.grad[0],
    lambda field, at: field.grad[1],
    lambda field, at: field / at.x[0],
)


@dataclass(frozen=True, eq=False)
class Solution:
    """A stiffness, and the displacements (u_r, u_z) at φ = 0 of the half section's grid.

    Both are for a unit movement, in mm or radians, of one metal part against the other.
    ``mirror`` turns a displacement into that of the point's twin beyond the mid-plane.
    """

    stiffness: float
    displacements: Array
    mirror: tuple[int, int]


def _strains(harmonic: int) -> Array:
    """ε_r, ε_φ, ε_z, γ_rz, γ_rφ, γ_φz as factors on each operator of each unknown."""
    strain = np.zeros((6, 3, 3))
    strain[0, U, BY_R] = strain[2, W, BY_Z] = strain[3, U, BY_Z] = strain[3, W, BY_R] = 1
    strain[1, D if harmonic else U, OVER_R] = 1
    if harmonic:
        strain[4, U, BY_R] = strain[4, D, OVER_R] = strain[5, U, BY_Z] = strain[5, W, OVER_R] = 1
        strain[4, D, BY_R] = strain[5, D, BY_Z] = -1
    return strain


def _solve(matrix: Any, load: Array, start: Array, known: Any) -> Array:
    """Fill in the entries of ``start`` that are not ``known``."""
    free = np.flatnonzero(~known)
    system = matrix[free][:, free]
    # Elements differ in size by many orders, and the pressure has next to no diagonal.
    scale = sparse.diags(1 / np.sqrt(_pivots(system)))
    factors = splu(
        (scale @ system @ scale).tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=1e-3,
        options={"SymmetricMode": True},
    )
    solution: Array = start.copy()
    for _ in range(2):
        solution[free] += scale @ factors.solve(scale @ (load - matrix @ solution)[free])
    return solution


def _pivots(system: Any) -> Array:
    """The size of each pivot: the diagonal, or for a pressure that of the Schur complement."""
    diagonal = system.diagonal()
    inverse = np.divide(1, diagonal, out=np.zeros_like(diagonal), where=diagonal > 0)
    return np.asarray(np.where(diagonal > 0, diagonal, system.power(2) @ inverse - diagonal))


class RoundBody:
    """A half section's matrices, which all its load cases share."""

    def __init__(self, section: HalfSection) -> None:
        self.section = section
        rows, columns, _ = section.points.shape
        self._grid = grid = np.arange(rows * columns).reshape(rows, columns)
        cells = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]])
        mesh = MeshQuad(section.points.reshape(-1, 2).T.copy(), cells.reshape(4, -1))
        self._basis = Basis(mesh, ElementQuad2(), intorder=5)
        self._pressures = self._basis.with_element(ElementQuad1())

    def _edge(self, vertices: Any) -> Any:
        """The nodes along one side of the grid."""
        on_edge = np.isin(self._basis.mesh.facets, vertices).all(axis=0)
        return self._basis.get_dofs(np.flatnonzero(on_edge)).all()

    @cached_property
    def _products(self) -> dict[tuple[int, int], Any]:
        """∫ (operator i on the test function) (operator j on the trial function) r dA."""

        def integral(test: Any, trial: Any) -> Any:
            form = BilinearForm(lambda u, v, at: test(v, at) * trial(u, at) * at.x[0])
            return form.assemble(self._basis)

        pairs = [(i, j) for i in range(3) for j in range(i + 1)]
        lower = {(i, j): integral(_OPERATORS[i], _OPERATORS[j]) for i, j in pairs}
        return {(j, i): matrix.T for (i, j), matrix in lower.items()} | lower

    @cached_property
    def _pressure_products(self) -> list[Any]:
        """∫ pressure · (each operator on a displacement) r dA, then ∫ pressure² r dA."""

        def integral(trial: Any, basis: Any) -> Any:
            form = BilinearForm(lambda u, q, at: q * trial(u, at) * at.x[0])
            return form.assemble(basis, self._pressures)

        swelling = [integral(operator, self._basis) for operator in _OPERATORS]
        return [*swelling, integral(lambda field, at: field, self._pressures)]

    def _matrix(self, harmonic: int, compressibility: float) -> Any:
        """The mixed form 2 ε′:ε′ + 2 p div u − p² G/K, in blocks U, D, W, p."""
        strain = _strains(harmonic)
        swelling = strain[:3].sum(axis=0)
        energy = np.einsum("s,sai,sbj->abij", [2, 2, 2, 1, 1, 1], strain, strain)
        energy -= 2 / 3 * np.einsum("ai,bj->abij", swelling, swelling)
        by_r, by_z, over_r, mass = self._pressure_products

        def block(factors: Array) -> Any:
            pairs = [pair for pair in product(range(3), repeat=2) if factors[pair]] or [(0, 0)]
            return sum(factors[i, j] * self._products[i, j] for i, j in pairs)

        coupling = [a * by_r + b * by_z + c * over_r for a, b, c in swelling]
        blocks = [[*map(block, energy[a]), coupling[a].T] for a in range(3)]
        return sparse.bmat([*blocks, [*coupling, -compressibility * mass]], format="csr")

    def _bonds(self) -> tuple[Any, Any]:
        """The nodes that move with the metal, and all the bonded nodes."""
        if not self.section.sleeved:
            return (plate := self._edge(self._grid[:, -1])), plate
        inner = self._edge(self._grid[0])
        return inner, np.append(inner, self._edge(self._grid[-1]))

    def _known(self, harmonic: int, flat_middle: bool) -> Any:
        """Which unknowns the bonds, the mid-plane and the axis fix."""
        known = np.zeros((3, self._basis.N), dtype=bool)
        known[:, self._bonds()[1]] = True
        known[np.ix_([W] if flat_middle else [U, D], self._edge(self._grid[:, 0]))] = True
        if not self.section.points[0, :, 0].any():
            known[np.ix_([D, W] if harmonic else [U], self._edge(self._grid[0]))] = True
        known[D] |= harmonic == 0
        return np.append(known, np.zeros(self._pressures.N, dtype=bool))

    def _with_pressure(self, fields: Array) -> Array:
        return np.append(fields, np.zeros(self._pressures.N))

    def _on_grid(self, solution: Array) -> Array:
        fields = solution[: 3 * self._basis.N].reshape(3, -1)
        return np.stack([fields[U][self._grid], fields[W][self._grid]], axis=-1)

    def solve(self, mode: str, compressibility: float) -> Solution:
        """Move one metal part against the other: ``axial``, ``radial`` or ``conical``."""
        harmonic, sleeved = int(mode != "axial"), self.section.sleeved
        flat_middle = (mode == "radial") == sleeved
        moving = self._bonds()[0]
        r, z = self._basis.doflocs[:, moving]
        start = np.zeros((3, self._basis.N))
        movement = {"axial": (0, 1), "radial": (1, 0), "conical": (z, -r)}[mode]
        start[U, moving], start[W, moving] = movement
        start = self._with_pressure(start if sleeved else start / 2)
        matrix = self._matrix(harmonic, compressibility)
        solution = _solve(matrix, 0 * start, start, self._known(harmonic, flat_middle))
        stiffness = (2 if harmonic else 4) * pi * float(solution @ (matrix @ solution))
        return Solution(stiffness, self._on_grid(solution), (1, -1) if flat_middle else (-1, 1))

    def twist(self) -> float:
        """Torsional stiffness. The angle of twist ψ alone varies, and stores ½ r² |∇ψ|²."""
        form = BilinearForm(lambda u, v, at: (u.grad * v.grad).sum(axis=0) * at.x[0] ** 3)
        matrix = form.assemble(self._basis)
        moving, bonded = self._bonds()
        start, known = np.zeros(self._basis.N), np.zeros(self._basis.N, dtype=bool)
        start[moving], known[bonded] = 1.0 if self.section.sleeved else 0.5, True
        known[self._edge(self._grid[:, 0])] |= not self.section.sleeved
        angle = _solve(matrix, 0 * start, start, known)
        return 4 * pi * float(angle @ (matrix @ angle))

    def spin(self, compressibility: float) -> Array:
        """Displacements of the grid under centrifugal force, for ρω²/G = 1."""
        load = np.zeros((3, self._basis.N))
        load[U] = LinearForm(lambda v, at: v * at.x[0] ** 2).assemble(self._basis)
        load = self._with_pressure(load)
        matrix = self._matrix(0, compressibility)
        return self._on_grid(_solve(matrix, load, 0 * load, self._known(0, flat_middle=True)))
