from dataclasses import replace

import numpy as np
import pytest

from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.capacity import allowed_force, allowed_torque, fewest_pairs
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.geometry.standards.screws import screws
from tests.geometry.ring_spring.finite_elements import Tube, graded
from tests.geometry.ring_spring.joints import joint, members, stack


@pytest.mark.parametrize(
    "limits",
    [{}, {"bore": 25}, {"hub_yield": 120}, {"hub_diameter": 55}, {"shaft_yield": 200}],
)
@pytest.mark.parametrize("pairs", [1, 3])
def test_the_allowed_force_brings_the_weakest_place_to_its_yield(limits, pairs):
    parts, rings = members(**limits), stack(pairs=pairs)
    loaded = Joint(rings, parts, allowed_force(rings, parts), "8.8")
    on_shaft = max(loaded.peak.von_mises, loaded.shaft_pressures[0]) / parts.shaft_yield
    on_hub = max(loaded.hub_stress, loaded.hub_pressures[0]) / parts.hub_yield
    assert max(on_shaft, on_hub) == pytest.approx(1)


def test_fewest_pairs_within_an_allowed_pressure():
    parts = members(allowed_pressure=100)
    one_pair = 0.175 * 100 * np.pi * 40 * 6.8 * 0.02
    assert allowed_torque(stack(), parts) == pytest.approx(one_pair)
    gains = [1, 1.001, 1.51, 1.52, 1.9, 1.95, 2.1]
    found = [fewest_pairs(stack(), parts, gain * one_pair) for gain in gains]
    assert found == [1, 2, 2, 3, 4, 5, None]


def test_least_hub_diameter_by_lame():
    one = joint(pressure=200)
    relieved = 0.6 * one.hub_pressures[0]
    assert one.least_hub_diameter == pytest.approx(
        45 * np.sqrt((350 + relieved) / (350 - relieved))
    )
    least = replace(one, members=members(hub_diameter=one.least_hub_diameter))
    assert least.hub_stress == pytest.approx(350)


def test_a_lightly_pressed_hub_must_still_take_the_screws_force():
    one = joint(pressure=1)
    area = np.pi / 4 * (one.least_hub_diameter**2 - 45**2)
    assert one.total_force / area == pytest.approx(350)


def hoop_stress_in_hub(one, outside):
    """The greatest, by finite elements, in a plain tube as long as the hub."""
    rings, layout = one.stack.rings, Layout(one)
    bands = Bands(
        tuple(one.hub_pressures), rings.pair_width, rings.ring_width, rings.ring_width / 10
    )
    first = layout.ring_places(outer=True)[0]
    marks = np.array([layout.hub_start, *bands.kinks[0] + first, layout.hub_end])
    z = graded(marks, rings.ring_width / 15, 1.5)
    r = graded([rings.hub_bore / 2, outside / 2], rings.ring_width / 20, 1.4)
    tube = Tube(r, z, lambda z: bands.pressure(z - first), grip=0, in_bore=True)
    return tube.stresses(r[:1], z)[1].max()


@pytest.mark.parametrize("shaft", [12, 25, 40, 100, 320])
@pytest.mark.parametrize(
    ("pairs", "pressure"), [(1, 15), (1, 60), (1, 330), (2, 15), (2, 120), (4, 60), (4, 250)]
)
def test_the_least_hub_holds_by_finite_elements(shaft, pairs, pressure):
    one = joint(shaft, pairs, pressure)
    assert hoop_stress_in_hub(one, one.least_hub_diameter) < 350


def test_a_hub_with_half_that_wall_does_not():
    one = joint(40, 2, 120)
    assert hoop_stress_in_hub(one, (one.least_hub_diameter + 45) / 2) > 350


@pytest.mark.parametrize(
    ("wish", "central"),
    [
        ({"shaft": 30}, True),
        ({"shaft": 31}, False),
        ({"shaft": 25, "bore": 8}, False),
        ({"shaft": 25, "pressure": 330}, False),
        ({"shaft": 25, "count": 4}, False),
        ({"shaft": 40, "count": 1}, True),
    ],
)
def test_a_central_screw_serves_small_solid_shafts_that_bear_it(wish, central):
    assert joint(**wish).screws.central == central
    assert joint(**wish).screws.hold


def test_a_central_screw_adds_its_pull_to_the_shafts_stress():
    one = joint(25)
    assert one.shaft_stress > 1.2 * one.peak.von_mises


@pytest.mark.parametrize("shaft", [8, 35, 60, 170, 320, 800])
@pytest.mark.parametrize("pressure", [20, 150, 350])
def test_a_bolt_circle_holds_and_its_heads_clear_each_other_and_the_shaft(shaft, pressure):
    one = joint(shaft, pressure=pressure, bore=shaft / 4)
    fixing = one.screws
    assert fixing.count * fixing.screw.greatest_preload("8.8") >= one.total_force
    assert fixing.circle * np.sin(np.pi / fixing.count) > fixing.screw.head_diameter
    assert fixing.circle - fixing.screw.head_diameter > one.stack.rings.hub_bore
    assert fixing.circle + 2 * fixing.screw.diameter < one.hub_diameter


def test_a_slim_hub_gets_more_and_smaller_screws():
    free, slim = joint(pressure=150).screws, joint(pressure=150, hub_diameter=74).screws
    assert slim.seat_diameter <= 74 < free.seat_diameter
    assert slim.count > free.count


def test_screws_that_were_asked_for_may_be_too_weak():
    assert not joint(pressure=200, count=4, size=screws()["M5"]).screws.hold
