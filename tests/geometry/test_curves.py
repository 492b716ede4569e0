"""Sampling, splines, arcs and loops."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import BSpline

from gonilo.geometry.arcs import fitted_loop
from gonilo.geometry.errors import at_least, at_most
from gonilo.geometry.planar import circle, flattened, mirrored, moved
from gonilo.geometry.splines import fitted
from gonilo.geometry.standards.keyways import Bore, largest_keyed_bore, standard_keyway

QUICK = settings(derandomize=True, max_examples=25, deadline=None, database=None)


def gap(first, second):
    """The greatest distance between two closed polygons, both ways."""
    rings = [shapely.segmentize(shapely.linearrings(p), 0.2) for p in (first, second)]
    return max(
        shapely.distance(shapely.points(shapely.get_coordinates(a)[::3]), b).max()
        for a, b in (rings, rings[::-1])
    )


@QUICK
@given(st.integers(2, 7), st.floats(0.05, 0.5), st.sampled_from([0.01, 0.003]), st.booleans())
def test_arcs_stay_within_the_tolerance(lobes, depth, tolerance, mirror):
    angle = np.linspace(0, 2 * np.pi, 700, endpoint=False)
    radius = 5 * (1 + depth * np.abs(np.sin(lobes * angle / 2)))
    points = np.column_stack([radius * np.cos(angle), radius * np.sin(angle) * (-1) ** mirror])
    loop = fitted_loop(points, tolerance)
    assert len(loop) < 100
    assert gap(points, flattened(loop, tolerance / 50)) <= 1.03 * tolerance
    assert gap(points, flattened(loop * (1, 1, -1), tolerance / 50)) > 3 * tolerance


def test_corners_of_a_coarse_polygon_are_not_taken_for_an_arc():
    angle = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    loop = fitted_loop(50 * np.column_stack([np.cos(angle), np.sin(angle)]), 0.001)
    assert len(loop) == 40 and not loop[:, 2].any()


def test_moved_and_mirrored_loops_keep_their_arcs():
    half_disc = np.array([(2, 0, 1), (-2, 0, 0)])
    area = shapely.Polygon(flattened(mirrored(moved(half_disc, (0, 5))), 1e-6))
    assert area.bounds == pytest.approx((-2, -7, 2, -5), abs=1e-5)
    assert shapely.Polygon(flattened(circle(3), 1e-6)).area == pytest.approx(9 * np.pi, abs=1e-4)


def test_a_spline_follows_a_singular_end():
    def curve(t):
        return np.column_stack([t, t**1.5])

    spline = fitted(curve, 0, 1, 1e-6)
    knots = np.concatenate([[0] * 5, spline.breaks, [1] * 5])
    t = np.linspace(0, 1, 3001) ** 3
    assert np.abs(BSpline(knots, spline.poles, 5)(t) - curve(t)).max() < 1.5e-6
    assert len(spline.poles) < 30


@QUICK
@given(st.floats(1e-4, 1e6))
def test_offered_limits_lie_on_the_side_that_works(limit):
    assert 0.998 * limit < float(at_most(limit)) <= limit * (1 + 1e-11)
    assert limit * (1 - 1e-11) <= float(at_least(limit)) < 1.002 * limit


@pytest.mark.parametrize(
    ("diameter", "width", "shaft", "hub"),
    [(12, 4, 2.5, 1.8), (12.1, 5, 3, 2.3), (30, 8, 4, 3.3), (100, 28, 10, 6.4)],
)
def test_keyways_of_din_6885(diameter, width, shaft, hub):
    found = [standard_keyway(diameter, in_hub=in_hub) for in_hub in (False, True)]
    assert [(k.width, k.depth) for k in found] == [(width, shaft), (width, hub)]


@QUICK
@given(st.floats(4.2, 250))
def test_the_largest_keyed_bore_fits(reach):
    bore = float(at_most(largest_keyed_bore(reach)))
    assert Bore(bore, keyway=standard_keyway(bore, in_hub=True)).reach <= reach + 1e-9
    assert Bore(bore + 1, keyway=standard_keyway(bore + 1, in_hub=True)).reach > reach
