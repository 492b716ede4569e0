"""The reference curves of the involute worm, and whole sections."""

from math import degrees, pi, radians

import numpy as np
import pytest
import shapely

from gonilo.geometry import flank_curve, tooth_profile, worm_thread
from gonilo.geometry.worm.sections import PLANES, section_points
from tests.worms import involute_half_thickness, screw_coordinates

THREAD = worm_thread(4, 2, 40, root_fillet=0)
RADII = np.array([16.0, 20, 24])
FOOT = radians(179.303244) / 2
"""The tabulated curves have the involute's foot on +X, this far from the tooth's middle."""


def pierce(plane, side):
    rows = np.column_stack([RADII, side * THREAD.half_thickness(RADII)])
    return section_points(THREAD, plane, rows)


def test_radial_flank():
    x, y, _ = pierce("radial", 1).T
    expected = [14.596485 + 6.553063j, 14.227863 + 14.055886j, 9.598620 + 21.996966j]
    assert (x + 1j * y) * np.exp(1j * FOOT) == pytest.approx(expected, abs=2e-6)


def test_axial_flank():
    z = pierce("axial", -1)[:, 2] + 4 * FOOT
    assert z == pytest.approx([1.687915, 3.117271, 4.637369], abs=1e-6)
    angles = np.degrees(np.arctan(-THREAD.flank.slope(RADII)))
    assert angles == pytest.approx([18.753338, 20.363831, 21.171015], abs=1e-6)


def test_tangential_flanks():
    _, y, z = pierce("tangential", 1).T
    assert y == pytest.approx([12.884011, 17.606753, 22.045356], abs=1e-6)
    # The table's plane is y = rb: a quarter turn on, and seen from the other side.
    assert 4 * (pi / 2 + FOOT) - z == pytest.approx([4.226708, 5.094163, 6.262902], abs=2e-6)
    _, y, z = pierce("tangential", -1).T
    assert np.degrees(np.arctan(np.diff(z) / np.diff(y))) == pytest.approx(22.861831, abs=1e-6)
    assert degrees(THREAD.flank.base_lead_angle) == pytest.approx(22.861831, abs=1e-6)


@pytest.mark.parametrize("plane", PLANES)
@pytest.mark.parametrize("hand", [1, -1])
def test_chords_stay_within_the_tolerance(plane, hand):
    thread = worm_thread(4, 4, 32, hand=hand)
    coarse, fine = (tooth_profile(thread, plane, tolerance) for tolerance in (0.001, 1e-6))
    flat = [0, 1] if plane == "radial" else [2, 0] if plane == "axial" else [2, 1]
    gap = shapely.distance(shapely.points(fine[::7, flat]), shapely.linestrings(coarse[:, flat]))
    assert 1e-4 < gap.max() <= 0.001


@pytest.mark.parametrize("plane", PLANES)
def test_a_left_hand_flank_is_the_mirror_image(plane):
    points = flank_curve(worm_thread(4, 2, 40, hand=-1, root_fillet=0), plane)
    radius, half = screw_coordinates(points, 4, 2, hand=-1)
    assert half == pytest.approx(involute_half_thickness(radius), abs=1e-9)
    if plane == "tangential":
        assert np.abs(screw_coordinates(points, 4, 2)[1] - half).max() > 1
