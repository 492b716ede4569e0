from math import atan, cos, pi, radians, sin, sqrt

import numpy as np
import pytest

from gonilo.geometry.worm import mesh, mesh_forces
from gonilo.geometry.worm.body import WormBody
from tests.geometry.worm.mesh_checks import depth_in, flank_grid, pair

ALPHA = radians(20)


@pytest.mark.parametrize(("teeth", "shift"), [(40, 0), (31, 0.5), (62, -0.5)])
def test_contact_ratio_of_a_za_pair_is_that_of_rack_and_pinion(teeth, shift):
    r = 2 * teeth
    recess = sqrt((r + 4 * (1 + shift)) ** 2 - (r * cos(ALPHA)) ** 2) - r * sin(ALPHA)
    expected = (recess + 4 * (1 - shift) / sin(ALPHA)) / (4 * pi * cos(ALPHA))
    za, zc = (
        mesh.contact_zone(pair(teeth=teeth, form=f, profile_shift=shift)) for f in ("ZA", "ZC")
    )
    assert za.contact_ratio == pytest.approx(expected, abs=0.002)
    assert zc.contact_ratio != pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize("keys", [{}, {"starts": 4, "teeth": 31, "hand": -1}, {"teeth": 14}])
def test_length_and_duration_of_contact_against_a_turned_worm(keys):
    wheel = pair(backlash=0, **keys)
    worm, zone = wheel.worm, mesh.contact_zone(wheel)
    z = wheel.heights(40)[:, None]
    radius = wheel.root(z) + (wheel.rim(z) - wheel.root(z)) * np.linspace(0, 1, 60)
    points = wheel.flank_points(radius, z).reshape(-1, 3)
    rolls = np.linspace(-1, 1, 500)[:, None]
    turned = (points @ (1, 1j, 0)) * np.exp(1j * rolls)
    seen = (wheel.centre_distance - turned.real + 1j * points[:, 2]) * np.exp(
        1j * worm.hand * rolls * wheel.teeth / worm.starts
    )
    depth = depth_in(worm, np.stack([seen.real, seen.imag, turned.imag], axis=-1))
    when = depth.argmax(axis=0)[depth.max(axis=0) > -2e-4]
    where = turned.imag[when, np.flatnonzero(depth.max(axis=0) > -2e-4)]
    assert zone.needed_length(WormBody(worm, 60)) == pytest.approx(
        2 * np.abs(where).max(), rel=0.03
    )
    assert zone.total_contact_ratio == pytest.approx(
        np.ptp(rolls[when]) / wheel.pitch_angle, rel=0.04
    )
    assert zone.total_contact_ratio > 1.15 * zone.contact_ratio


@pytest.mark.parametrize(("teeth", "shift"), [(17, 0), (18, 0), (25, -0.5), (26, -0.5), (10, 0.5)])
def test_undercut_begins_at_the_textbook_number_of_teeth(teeth, shift):
    wheel = pair(starts=1, teeth=teeth, form="ZA", profile_shift=shift)
    assert mesh.is_undercut(wheel) == (teeth < 2 * (1 - shift) / sin(ALPHA) ** 2)


def test_forces_are_a_normal_force_and_its_friction():
    """Summed as vectors on the flank, with no formula for the efficiency."""
    worm, friction = pair(starts=3).worm, 0.07
    rho = mesh_forces.friction_angle(worm, friction)
    forces = mesh_forces.tooth_forces(worm, 40, 250, rho)
    normal, helix = worm.flank_normals(20, 0), np.array([0, 20, 6]) / np.hypot(20, 6)
    driving, driven = (np.abs(normal - way * friction * helix) for way in (1, -1))
    listed = forces.radial, forces.worm_tangential, forces.wheel_tangential
    assert listed == pytest.approx(forces.normal * driving)
    assert forces.wheel_tangential * 0.080 == pytest.approx(250)
    assert mesh_forces.efficiency(worm.lead_angle, rho) == pytest.approx(
        driving[2] * 6 / (driving[1] * 20)
    )
    assert mesh_forces.back_driving_efficiency(worm.lead_angle, rho) == pytest.approx(
        driven[1] * 20 / (driven[2] * 6)
    )


def test_friction_follows_the_handbook_table():
    assert mesh_forces.tabled_friction_angle("tin-bronze", 5) == pytest.approx(atan(0.022))
    assert mesh_forces.tabled_friction_angle("cast-iron", 0.75) == pytest.approx(atan(0.08))
    assert mesh_forces.tabled_friction_angle("aluminium-bronze", 20) == pytest.approx(atan(0.03))
    assert mesh_forces.fastest_sliding("tin-bronze-soft-worm") == 15


def test_the_fly_cutter_starts_and_ends_clear_of_the_wheel():
    wheel = pair(starts=4)
    radius, _ = flank_grid(wheel)
    chord = 2 * sqrt(radius.max() ** 2 - wheel.root_radius**2)
    assert 0.8 * chord < mesh.fly_travel(wheel) - 4 * pi < 1.1 * chord
