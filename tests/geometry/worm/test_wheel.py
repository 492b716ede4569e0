from dataclasses import replace
from math import acos, cos, pi, radians, tan

import numpy as np
import pytest

from gonilo.geometry.worm.hob_thread import hob_thread
from gonilo.geometry.worm.sizing import worm_thread
from gonilo.geometry.worm.wheel_seams import WEAKEST_CREASE, seam_at
from gonilo.geometry.worm.wheel_sizing import thinnest_tip
from tests.geometry.worm.mesh_checks import deepest, depth_in, flank_grid, pair

FORMS = ("ZI", "ZA", "ZN", "ZK", "ZC")


def involute_space(radius, teeth, shift, backlash):
    """Half the angle of a spur gear's space, from any textbook."""
    module, angle = 4, radians(20)
    reference = teeth * module / 2
    thickness = module * (pi / 2 + 2 * shift * tan(angle)) - backlash
    local = np.arccos(reference * cos(angle) / radius)
    return pi / teeth - (thickness / 2 / reference + tan(angle) - angle - np.tan(local) + local)


@pytest.mark.parametrize(("teeth", "shift"), [(40, 0), (31, 0.5), (62, -0.5), (400, 0)])
def test_mid_plane_of_a_za_wheel_is_the_involute(teeth, shift):
    radius = 2 * teeth + 4 * (shift + np.linspace(-0.6, 1, 30))
    expected = involute_space(radius, teeth, shift, 0.16)
    za, zi = (pair(teeth=teeth, form=form, profile_shift=shift) for form in ("ZA", "ZI"))
    assert np.abs(radius * (za.cut(radius, 0).angle - expected)).max() < 1e-6
    assert np.abs(radius * (zi.cut(radius, 0).angle - expected)).max() > 0.01


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize("form", FORMS)
def test_the_worm_touches_the_flank_and_never_enters_it(form, hand):
    wheel = pair(starts=4, teeth=31, form=form, hand=hand, backlash=0, profile_shift=-0.5)
    radius, z = flank_grid(wheel)
    points = wheel.flank_points(radius, z)
    depth = deepest(wheel.worm, 31, wheel.centre_distance, points)
    conjugate = wheel.cut(radius, z).hob_radius < wheel.worm.tip_radius - 0.2
    assert depth.max() < 1e-5
    assert conjugate.mean() > 0.4
    assert depth[conjugate].min() > -2e-4
    other = replace(wheel.worm, hand=-hand)
    assert deepest(other, 31, wheel.centre_distance, points, 50).max() > 1


@pytest.mark.parametrize("backlash", [0, 0.2])
def test_backlash_is_the_play_on_the_reference_circle(backlash):
    wheel = pair(backlash=backlash)
    points = wheel.flank_points(*flank_grid(wheel, 9, 9))
    for play, enters in ((backlash - 0.002, False), (backlash + 0.002, True)):
        depth = deepest(wheel.worm, 40, 100, points, lag=-play / 2 / 80)
        assert (depth.max() > 0) == enters


def test_a_thinned_worm_keeps_the_backlash_that_is_asked_for():
    nominal = hob_thread(worm_thread(4, 2, 40, thinning=0.3), 0.3)
    assert nominal.half_thickness(20) == pytest.approx(pi)


@pytest.mark.parametrize("form", FORMS)
def test_the_hob_holds_the_whole_worm(form):
    hob = pair(form=form, backlash=0).hob
    radius = np.linspace(hob.worm.throat_radius, hob.worm.tip_radius, 200)
    assert hob.half_thickness(radius) == pytest.approx(hob.worm.flank_half_thickness(radius))
    assert hob.tip_radius == pytest.approx(24.8)
    assert hob.half_thickness(24.8) < hob.worm.flank_half_thickness(24.8) - 0.3


@pytest.mark.parametrize("hand", [1, -1])
def test_the_placements_stay_in_mesh(hand):
    wheel = pair(starts=3, teeth=32, hand=hand, backlash=0)
    flank = wheel.flank_points(*flank_grid(wheel, 41, 41)) @ (1, 1j, 0)
    z = flank_grid(wheel, 41, 41)[1]
    around = np.concatenate([flank, flank.conj()]) * np.exp(2j * pi * np.arange(32) / 32)[:, None]
    points = np.stack(np.broadcast_arrays(around.real, around.imag, np.r_[z, -z], 1.0), axis=-1)

    def entered(worm_angle, wheel_angle):
        worm, turned = wheel.placements(worm_angle)[0], wheel.placements(wheel_angle)[1]
        assert np.linalg.det(worm.matrix) == pytest.approx(1)
        moved = points @ (np.linalg.inv(worm.matrix) @ turned.matrix).T
        return depth_in(wheel.worm, moved[..., :3]).max()

    for angle in (0, 0.4, 2.5, -17, 100):
        assert abs(entered(angle, angle)) < 1e-4
    assert entered(0.4, -0.4) > 1


def test_an_undercut_flank_has_its_crease_just_above_the_base_circle():
    few, many = (pair(starts=1, teeth=teeth, form="ZA") for teeth in (12, 40))
    (radius,), (jump,) = seam_at(few, np.zeros(1))
    assert jump > 10 * WEAKEST_CREASE > 10 * seam_at(many, np.zeros(1))[1][0]
    assert 0 < acos(24 * cos(radians(20)) / radius) < 0.15
    above, below = radius + 0.05, radius - 0.02
    assert few.cut(above, 0).angle == pytest.approx(involute_space(above, 12, 0, 0.16), abs=1e-8)
    assert few.cut(below, 0).angle > involute_space(below, 12, 0, 0.16) + 1e-5


@pytest.mark.parametrize("shift", [-1, 0, 1])
@pytest.mark.parametrize(("starts", "teeth"), [(1, 20), (1, 82), (2, 29), (4, 24), (6, 31)])
def test_the_default_rim_keeps_the_tips_sound(starts, teeth, shift):
    wheel = pair(starts=starts, teeth=teeth, profile_shift=shift)
    assert thinnest_tip(wheel) >= 0.8
    assert wheel.outside_radius <= wheel.centre_distance - 16 + 4
    assert thinnest_tip(replace(wheel, outside_radius=wheel.centre_distance - 6)) < 0.8
