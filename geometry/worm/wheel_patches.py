"""Spline surfaces and edges for the regions of a wheel's flank.

Every surface has the parameters (u, z), where u² is the height over the root in modules. In
those the flank is smooth even where it leaves the root at a tangent.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.interpolate import BSpline
from scipy.linalg import solveh_banded

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_least
from gonilo.geometry.splines import Spline, fitted
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_map import Border, FlankMap, Region, flank_map, region_outline

DEGREE = 5
_STIFFNESS = 1e-4
"""Keeps a surface tame outside its region, where nothing else holds it."""
_MOST_POLES, _MOST_ROUNDS = 5000, 28

Breaks = tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Patch:
    """A surface with poles of the shape (u, z, 3), and the most that it leaves the flank."""

    u: Spline
    z: Spline
    poles: Array
    miss: float


@dataclass(frozen=True, eq=False)
class Edge:
    """A border as splines of one parameter.

    ``turned`` has the angle about the wheel's axis, the height, and the angle about the worm's.
    """

    curve: Spline
    chart: Spline
    turned: Spline


@dataclass(frozen=True, eq=False)
class Flank:
    """A patch for each region of a map. ``gap`` is the most that an edge lies from its patches."""

    map: FlankMap
    patches: list[Patch]
    edges: dict[Border, Edge]
    node_angles: list[float]
    gap: float


def fitted_flank(wheel: Wheel, tolerance: float) -> Flank:
    """The flank that faces −Y in the first space, within ``tolerance`` of what the hob leaves."""
    allowed, tolerance = tolerance, min(tolerance, wheel.worm.module / 1000)
    plan = flank_map(wheel, 0.8 * tolerance)
    wheel = plan.wheel
    patches = [patch_of(wheel, region, 0.7 * tolerance) for region in plan.regions]
    miss = max(patch.miss for patch in patches)
    if miss > allowed:
        raise DesignError(
            "tolerance",
            "is finer than the undercut flanks of this wheel can be fitted. "
            f"Use at least {at_least(3 * miss, 1)} mm.",
        )
    error = 0.3 * tolerance
    try:
        edges = {border: edge_of(wheel, border, error) for border in plan.borders}
    except ArithmeticError:
        # Where a crease begins, the search for the flank can be less exact than that.
        error = tolerance
        edges = {border: edge_of(wheel, border, error) for border in plan.borders}
    angles = wheel.cut(*np.array(plan.nodes).T).angle.tolist()
    return Flank(plan, patches, edges, angles, miss + error + 0.3 * tolerance)


def _chart(wheel: Wheel, points: Array) -> Array:
    radius, z = points.T
    height = np.maximum(radius - wheel.root(z), 0) / wheel.worm.module
    return np.column_stack([np.sqrt(height), z])


def edge_of(wheel: Wheel, border: Border, error: float) -> Edge:
    m = wheel.worm.module
    # Scaled so that an error in any column moves the point by about as much.
    scales: Array = np.array([1, 1, 1, 3 * m, wheel.outside_radius, wheel.hob.tip_radius])

    def course(t: Array) -> Array:
        points = border.points(t)
        radius, z = points.T
        angle, wrap = wheel.cut(radius, z).angle, np.arctan2(z, wheel.centre_distance - radius)
        x, y, u = radius * np.cos(angle), radius * np.sin(angle), _chart(wheel, points)[:, 0]
        return np.column_stack([x, y, z, u, angle, wrap]) * scales

    spline = fitted(course, 0, 1, error)
    poles = spline.poles / scales
    return Edge(*(replace(spline, poles=poles[:, i]) for i in ([0, 1, 2], [3, 2], [4, 2, 5])))


def patch_of(wheel: Wheel, region: Region, error: float) -> Patch:
    """A least-squares surface over a region. Spans are halved the way that helps most.

    A surface that fits is proved on other and closer points.
    """
    outline = _chart(wheel, region_outline(region, 400))
    low, high = outline.min(axis=0), outline.max(axis=0)
    room = 1e-3 * (high - low) + error * np.array([1 / wheel.worm.module, 1])
    breaks = (
        np.array([low[0] - room[0], high[0] + room[0]]),
        np.array([low[1] - room[1], high[1] + room[1]]),
    )
    polygon = shapely.Polygon(outline)
    shapely.prepare(polygon)
    proving, rounds = False, 0
    while True:
        chart = _samples(polygon, outline, breaks, 7 if proving else 4)
        radius = wheel.root(chart[:, 1]) + wheel.worm.module * chart[:, 0] ** 2
        points = wheel.flank_points(radius, chart[:, 1])
        poles, miss = _fit(breaks, chart, points)
        if miss.max() > error and poles[..., 0].size <= _MOST_POLES and rounds < _MOST_ROUNDS:
            breaks, rounds = _refined(breaks, chart, points, miss, error), rounds + 1
        elif proving:
            u, z = (Spline(knots, DEGREE, poles) for knots in breaks)
            return Patch(u, z, poles, float(miss.max()))
        else:
            proving = True


def _refined(breaks: Breaks, chart: Array, points: Array, miss: Array, error: float) -> Breaks:
    bad = chart[miss > max(error, miss.max() / 2)]
    u, z = (_halved(knots, bad[:, i]) for i, knots in enumerate(breaks))
    trials = (u, breaks[1]), (breaks[0], z)
    left = [np.linalg.norm(_fit(trial, chart, points)[1], 4) for trial in trials]
    gains = np.linalg.norm(miss, 4) - np.array(left)
    return trials[int(gains.argmax())] if gains.max() > 2 * max(gains.min(), 0) else (u, z)


def _halved(breaks: Array, inside: Array) -> Array:
    spans = np.unique(np.searchsorted(breaks, inside))
    return np.sort(np.concatenate([breaks, (breaks[spans - 1] + breaks[spans]) / 2]))


def _samples(polygon: shapely.Polygon, outline: Array, breaks: Breaks, per_span: int) -> Array:
    """A grid inside the region that is finer where the spans are, and points along its outline."""
    steps = [max(per_span, 4 * per_span // (len(knots) - 1)) for knots in breaks]
    u, z = (
        np.concatenate([a + (b - a) * (np.arange(n) + 0.5) / n for a, b in pairwise(knots)])
        for knots, n in zip(breaks, steps, strict=True)
    )
    grid = np.stack(np.meshgrid(u, z), axis=-1).reshape(-1, 2)
    # A fit strays most on the outline, so that gets several points to each cell of the grid.
    cells = [np.interp(outline[:, i], at, np.arange(len(at))) for i, at in enumerate((u, z))]
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(cells)) + 0.005)])
    chosen = np.diff(np.floor(per_span / 2 * along), prepend=-1) > 0
    chosen[::400] = True
    return np.vstack([grid[shapely.contains_xy(polygon, *grid.T)], outline[chosen]])


def _fit(breaks: Breaks, chart: Array, points: Array) -> tuple[Array, Array]:
    """The poles, and the distance of each point from its place on the surface."""
    knots = [np.pad(each, DEGREE, mode="edge") for each in breaks]
    u, z = (BSpline.design_matrix(chart[:, i], knots[i], DEGREE) for i in range(2))
    rows, across, along, order = len(chart), u.shape[1], z.shape[1], DEGREE + 1
    values = u.data.reshape(rows, order, 1) * z.data.reshape(rows, 1, order)
    columns = u.indices.reshape(rows, order, 1) * along + z.indices.reshape(rows, 1, order)
    basis = sparse.csr_matrix(
        (values.ravel(), columns.ravel(), np.arange(rows + 1) * order**2), (rows, across * along)
    )
    sites = [np.convolve(each[1:-1], np.ones(DEGREE) / DEGREE, "valid") for each in knots]
    bending = sparse.kronsum(_bending(sites[1]), _bending(sites[0]))
    middle = points[:, :2].mean(axis=0)
    normal = sparse.tril(basis.T @ basis + _STIFFNESS**2 * bending, format="coo")
    bands = np.zeros((DEGREE * (along + 1) + 1, across * along))
    bands[normal.row - normal.col, normal.col] = normal.data
    # The least share of the diagonal keeps rounding from making the matrix indefinite.
    bands[0] *= 1 + 1e-13
    poles = solveh_banded(bands, basis.T @ (points[:, :2] - middle), lower=True) + middle
    miss = np.linalg.norm(basis @ poles - points[:, :2], axis=1)
    return np.column_stack([poles, np.tile(sites[1], across)]).reshape(across, along, 3), miss


def _bending(sites: Array) -> Array:
    """The quadratic form of how far each pole lies from the line through its neighbours."""
    slopes = np.diff(np.eye(len(sites)), axis=0) / np.diff(sites)[:, None]
    bends = np.diff(slopes, axis=0) * (sites[2:] - sites[:-2])[:, None] / 2
    return bends.T @ bends
