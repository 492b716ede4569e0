"""An axisymmetric finite-element model of a loaded tube, which shares no code with the series."""

import itertools

import numpy as np
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementQuad2, ElementVector, FacetBasis, LinearForm, MeshQuad


def graded(marks, finest, growth):
    """Grid lines through the marks, with steps that grow away from each of them."""
    lines = [marks[0]]
    for start, end in itertools.pairwise(marks):
        lines += list(start + steps((end - start) / 2, finest, growth)[1:])
        lines += list(end - steps((end - start) / 2, finest, growth)[-2::-1])
    return np.array(lines)


def steps(length, finest, growth):
    count = max(int(np.ceil(np.log1p(length / finest * (growth - 1)) / np.log(growth))), 1)
    return length * (growth ** np.arange(count + 1) - 1) / (growth**count - 1)


def band_grid(bore, radius, kinks, finest, growth):
    """Radii and places for a shaft that runs on for four radii past its load."""
    kinks = np.unique(np.round(kinks, 9))
    away = steps(4 * radius, finest, growth)[1:]
    z = np.concatenate([kinks[0] - away[::-1], graded(kinks, finest, growth), kinks[-1] + away])
    # Across the wall and within a radius of the load, the steps stop growing.
    largest = 0.3 * (growth - 1) * np.sqrt(radius * (radius - bore))
    near = (z[1:] > kinks[0] - radius) & (z[:-1] < kinks[-1] + radius)
    depths = split(steps(radius - bore, finest, growth), largest)
    return radius - depths[::-1], split(z, np.where(near, largest, 4 * radius))


def split(lines, largest):
    counted = np.concatenate([[0], np.cumsum(np.ceil(np.diff(lines) / largest))])
    return np.interp(np.arange(counted[-1] + 1), counted, lines)


class Tube:
    """Biquadratic elements on a grid, held at the +z end. The shear modulus is 1."""

    def __init__(self, r, z, pressure, grip, poisson_ratio=0.3, in_bore=False):
        self.r, self.z = r, z
        self.lame = 2 * poisson_ratio / (1 - 2 * poisson_ratio)
        mesh = MeshQuad.init_tensor(r, z)
        loaded, inward = (r[0], 1) if in_bore else (r[-1], -1)
        face = mesh.facets_satisfying(lambda x: np.isclose(x[0], loaded, rtol=1e-12))
        plane = Basis(mesh, ElementVector(ElementQuad2()), intorder=4)
        twist = plane.with_element(ElementQuad2())

        def load(basis, form):
            return LinearForm(form).assemble(FacetBasis(mesh, basis.elem, facets=face))

        def held(basis):
            return basis.get_dofs(lambda x: np.isclose(x[1], z[-1]))

        squeeze = load(plane, lambda v, w: inward * pressure(w.x[1]) * v[0] * w.x[0])
        shear = load(twist, lambda v, w: grip * pressure(w.x[1]) * v * w.x[0] ** 2)
        # The plane problem's load has no axial resultant, so one node holds it.
        fixed = [held(plane).nodal["u^2"][:1]]
        if r[0] == 0:
            fixed.append(plane.get_dofs(lambda x: x[0] == 0).all("u^1"))
        moved = solve(BilinearForm(self.plane_energy).assemble(plane), squeeze, np.hstack(fixed))
        turned = solve(BilinearForm(twist_energy).assemble(twist), shear, held(twist).all())
        order = np.lexsort(twist.doflocs.round(10)[::-1])
        fields = [moved[dofs] for dofs in plane.split_indices()] + [turned]
        self.nodal = np.array([f[order].reshape(2 * len(r) - 1, -1) for f in fields])

    def plane_energy(self, u, v, w):
        def strains(u):
            return u.grad[0, 0], u[0] / w.x[0], u.grad[1, 1], u.grad[0, 1] + u.grad[1, 0]

        a, b = strains(u), strains(v)
        normal = 2 * (a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
        return (self.lame * sum(a[:3]) * sum(b[:3]) + normal + a[3] * b[3]) * w.x[0]

    def stresses(self, r, z):
        """σr, σφ, σz, τrz, τrφ, τφz on the grid of these radii and places."""
        r = np.maximum(r, 1e-6 * self.r[-1])
        (across, d_across), (along, d_along) = shapes(self.r, r), shapes(self.z, z)
        u = across @ self.nodal[0] @ along.T
        by_r, by_z = d_across @ self.nodal @ along.T, across @ self.nodal @ d_along.T
        strains = np.array([by_r[0], u / r[:, None], by_z[1]])
        normal = self.lame * strains.sum(axis=0) + 2 * strains
        return np.array([*normal, by_z[0] + by_r[1], r[:, None] * by_r[2], r[:, None] * by_z[2]])


def twist_energy(u, v, w):
    """The unknown is the angle of twist."""
    return (u.grad[0] * v.grad[0] + u.grad[1] * v.grad[1]) * w.x[0] ** 3


def solve(stiffness, load, fixed):
    free = np.setdiff1d(np.arange(len(load)), fixed)
    factors = splu(
        stiffness[free][:, free].tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True},
    )
    solution = np.zeros(len(load))
    solution[free] = factors.solve(load[free])
    return solution


def shapes(lines, points):
    """Matrices that take nodal values to values and slopes at points along one axis."""
    cell = np.clip(np.searchsorted(lines, points) - 1, 0, len(lines) - 2)
    size = np.diff(lines)[cell]
    t = (points - lines[cell]) / size
    values, slopes = np.zeros((2, len(points), 2 * len(lines) - 1))
    where = np.arange(len(points)), 2 * cell + np.arange(3)[:, None]
    values[where] = [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)]
    slopes[where] = np.array([4 * t - 3, 4 - 8 * t, 4 * t - 1]) / size
    return values, slopes
