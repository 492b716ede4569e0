from math import degrees, pi, radians

import numpy as np
import pytest

from gonilo.geometry.worm.comparison import other_forms
from gonilo.geometry.worm.inspection import chordal_tooth, wire_of, wire_touching
from gonilo.geometry.worm.sizing import worm_thread

RADII = (16, 18, 20, 22, 24)
TABLE = [
    ({}, (4.57095, 3.87184, 3.14159, 2.38952, 1.62150), 50.4984),
    ({"form": "ZA", "angle_key": "normal_pressure_angle"},
     (4.62631, 3.88395, 3.14159, 2.39924, 1.65688), 50.5024),
    ({"form": "ZA"}, (4.59747, 3.86953, 3.14159, 2.41365, 1.68571), 50.5241),
    ({"form": "ZN"}, (4.60816, 3.87251, 3.14159, 2.41412, 1.68923), 50.5231),
    ({"form": "ZK", "tool_diameter": 100}, (4.58060, 3.87195, 3.14159, 2.39809, 1.64690), 50.5063),
    ({"form": "ZK", "tool_diameter": 300}, (4.57483, 3.87188, 3.14159, 2.39291, 1.63152), 50.5015),
    ({"form": "ZC", "tool_diameter": 100}, (5.14118, 4.00283, 3.14159, 2.51316, 2.07533), None),
]  # fmt: skip


@pytest.mark.parametrize(("keys", "half_thicknesses", "over_wires"), TABLE)
def test_reference_table(keys, half_thicknesses, over_wires):
    thread = worm_thread(4, 2, 40, **keys)
    found = thread.flank_half_thickness(RADII)
    assert found == pytest.approx(half_thicknesses, abs=6e-6)
    for _, other, _ in TABLE:
        assert other is half_thicknesses or np.abs(found - other).max() > 0.005
    if over_wires:
        assert wire_of(thread, 7).over_wires == pytest.approx(over_wires, abs=6e-5)


@pytest.mark.parametrize(("keys", "angle"), [({"form": "ZN"}, 20.027), (TABLE[4][0], 20.255)])
def test_the_surfaces_own_angle_differs_from_the_tools(keys, angle):
    thread = worm_thread(4, 2, 40, **keys)
    assert degrees(thread.axial_pressure_angle) == pytest.approx(angle, abs=6e-4)


@pytest.mark.parametrize("keys", [row[0] for row in TABLE if "angle_key" not in row[0]])
@pytest.mark.parametrize("key", ["normal_pressure_angle", "axial_pressure_angle"])
def test_the_surfaces_own_angle_can_be_asked_for(keys, key):
    thread = worm_thread(4, 3, 40, pressure_angle=radians(22), angle_key=key, **keys)
    assert degrees(getattr(thread, key)) == pytest.approx(22, abs=1e-6)


def test_zk_tends_to_zi_as_its_disc_grows():
    involute = worm_thread(4, 2, 40).flank_half_thickness(RADII)
    discs = [worm_thread(4, 2, 40, form="ZK", tool_diameter=d) for d in (1e2, 1e3, 1e4, 1e5)]
    gaps = np.array([np.abs(disc.flank_half_thickness(RADII) - involute).max() for disc in discs])
    assert gaps[0] > 0.02 and gaps[-1] < 5e-5
    assert (gaps[:-1] / gaps[1:] > 7).all()


def test_a_steep_zk_is_what_its_disc_leaves():
    """The space is the widest that any point of the cone makes it, with no contact condition."""
    thread = worm_thread(4, 4, 40, form="ZK", tool_diameter=120)
    distance, lead, radius = thread.root_radius + 60, thread.lead_angle, 22.0
    height, turn = np.meshgrid(np.linspace(-5, 6, 4001), np.linspace(-0.1, 0.1, 401))
    rho, width = distance - 20 - height, thread.flank.tool_half_width + height * np.tan(radians(20))
    x, along = distance - rho * np.cos(turn), rho * np.sin(turn)
    y, z = along * np.cos(lead) - width * np.sin(lead), along * np.sin(lead) + width * np.cos(lead)
    rows = zip(np.hypot(x, y), z - thread.advance * np.arctan2(y, x), strict=True)
    half = 2 * pi - max(np.interp(radius, r, space) for r, space in rows)
    assert thread.half_thickness(radius) == pytest.approx(half, abs=2e-5)
    assert abs(worm_thread(4, 4, 40).half_thickness(radius) - half) > 0.01


def test_below_the_base_cylinder_the_flank_is_radial():
    thread = worm_thread(4, 4, 32, root_fillet=0)
    assert 2 * thread.flank.foot == pytest.approx(24.819, abs=6e-4)
    assert np.ptp(thread.half_thickness([11.2, 12, thread.flank.foot])) < 1e-12
    assert thread.half_thickness(13) < thread.half_thickness(12) - 0.01


@pytest.mark.parametrize("keys", [row[0] for row in TABLE])
def test_the_fillet_is_tangent_to_root_and_flank(keys):
    thread = worm_thread(4, 2, 40, **keys)
    fillet, flank = (piece(np.array([0, 1e-6, 1 - 1e-6, 1])) for piece in thread.pieces)
    assert fillet[0, 0] == pytest.approx(15.2) and fillet[-1] == pytest.approx(flank[0], abs=1e-9)
    leaving, arriving, going_on = fillet[1] - fillet[0], fillet[3] - fillet[2], flank[1] - flank[0]
    assert abs(leaving[0] / leaving[1]) < 1e-5
    assert arriving[1] / arriving[0] == pytest.approx(going_on[1] / going_on[0], abs=1e-4)


def test_the_default_fillet_shrinks_to_what_fits():
    assert worm_thread(4, 2, 40).fillet_radius == pytest.approx(1.2)
    for keys in ({"clearance": 0.1}, {"pressure_angle": radians(30)}):
        thread = worm_thread(4, 2, 40, **keys)
        assert 0.2 < thread.fillet_radius < 1.1
        assert thread.root_land > 0 and thread.fillet_intrusion() <= 0.0005


def test_the_best_wire_touches_at_the_mean_diameter():
    thread = worm_thread(4, 2, 40)
    best = wire_touching(thread, 20)
    assert wire_of(thread, best.diameter).contact_radius == pytest.approx(20, abs=1e-8)
    # The handbook's wire ignores the twist of the flank, and is a little off.
    handbook = 2 * pi * np.cos(thread.lead_angle) / np.cos(radians(20))
    assert 0.001 < abs(best.diameter - handbook) < 0.03


def test_chordal_sizes_agree_with_the_handbook():
    thread = worm_thread(4, 2, 40, thinning=0.2)
    thickness = (2 * pi - 0.2) * np.cos(thread.lead_angle)
    height = 4 + thickness / 2 * np.tan(
        np.arcsin(thickness * np.sin(thread.lead_angle) ** 2 / 40) / 2
    )
    assert chordal_tooth(thread) == pytest.approx((thickness, height), abs=1e-4)


def test_other_forms_are_measured_along_the_normal():
    thread = worm_thread(4, 2, 40)
    found = other_forms(thread)
    assert [name[:2] for name in found] == ["ZA", "ZN", "ZK", "ZC"]
    assert found["ZA"][-1] == pytest.approx(
        (24, (1.65688 - 1.62150) * np.cos(radians(22.861831))), abs=2e-5
    )
