import re
from math import pi
from typing import get_args

import numpy as np
import pytest

import gonilo
from gonilo.geometry.standards.screws import screws
from gonilo.ring_spring.design import ScrewSize
from tests.support import failed_checks


def design(**keys):
    return gonilo.RingSpring(**{"shaft_diameter": 40, **keys})


def results(**keys):
    return gonilo.report(design(**keys)).results


def message(name, **keys):
    return next(c.message for c in gonilo.report(design(**keys)).checks if c.name == name)


def test_from_a_force_to_the_torque():
    found = results(clamp_force=1e5, pairs=3)
    assert found["slip_torque"] == pytest.approx(2000 * 0.250968 * 1.77613, rel=1e-4)
    first = 1e5 * 0.250968 / 0.175 / (pi * 40 * 6.8)
    assert found["shaft_pressures"] == pytest.approx(first * 0.512979 ** np.arange(3), rel=1e-4)
    assert sum(found["pair_torques"]) == pytest.approx(found["slip_torque"])
    assert found["total_force"] == pytest.approx(1e5 + found["gap_force"])


def test_every_way_of_stating_the_load_gives_the_same_joint():
    first = results(torque=400, pairs=2)
    assert first["slip_torque"] == pytest.approx(600)
    pressure = first["shaft_pressures"][0]
    for way in (
        {"clamp_force": first["clamp_force"]},
        {"total_force": first["total_force"]},
        {"contact_pressure": pressure},
        {"allowed_pressure": pressure},
    ):
        assert results(pairs=2, **way)["rated_torque"] == pytest.approx(400)


@pytest.mark.parametrize(("torque", "pairs"), [(199, 1), (200, 2), (301, 2), (302, 3), (380, 4)])
def test_pairs_are_the_fewest_that_carry_the_torque(torque, pairs):
    assert results(torque=torque, allowed_pressure=100)["pairs"] == pairs
    assert not failed_checks(design(torque=torque, allowed_pressure=100))


def test_a_given_force_means_one_pair():
    assert results(torque=900, clamp_force=1e5)["pairs"] == 1


@pytest.mark.parametrize("series", ["Z1", "RfN 8004"])
@pytest.mark.parametrize("shaft", [6, 20, 40, 90, 320])
def test_a_bare_shaft_gets_the_most_that_passes_every_check(series, shaft):
    bare = design(shaft_diameter=shaft, series=series)
    assert not failed_checks(bare)
    more = 1.001 * gonilo.report(bare).results["clamp_force"]
    assert "shaft_yield" in failed_checks(
        design(shaft_diameter=shaft, series=series, clamp_force=more)
    )


def test_the_gap_force_in_the_papers_units():
    assert results(friction=0.15)["gap_force"] / 9.80665 == pytest.approx(1360, abs=5)
    assert results(shaft_gap=0, hub_gap=0)["gap_force"] == 0


def test_probes_and_arrays_give_the_same_stresses():
    hollow = design(shaft_bore=20, pairs=2, torque=300, stress={"probes": [[15, 5], [20, 900]]})
    near, far = gonilo.report(hollow).results["stress"]["probes"]
    field = hollow.stresses([[10], [15]], [0, 5, 10])
    assert field.principal.shape == (3, 2, 3)
    for name in set(near) - {"r", "z"}:
        assert near[name] == pytest.approx(getattr(field, name)[1, 1])
    assert far["tau_phiz"] == pytest.approx(-450e3 * 20 / (pi / 2 * (20**4 - 10**4)))


def test_when_the_hub_slips_first_the_shaft_carries_only_that_torque():
    rough = design(friction=0.35, clamp_force=1e5)
    found = gonilo.report(rough).results
    assert found["slip_torque"] == found["hub_slip_torque"]
    assert rough.stresses(20, 900).tau_phiz == pytest.approx(
        -found["slip_torque"] * 16e3 / pi / 40**3
    )


@pytest.mark.parametrize(
    "keys",
    [
        {"shaft_bore": 39.99, "torque": 100},
        {"shaft_diameter": 2500, "shaft_bore": 2499, "pairs": 12},
        {"shaft_diameter": 2500, "stress": {"edge_ramp": 0.001}},
        {"shaft_diameter": 4, "torque": 0.001},
        {"torque": 1e9},
    ],
)
def test_extreme_shafts_give_finite_numbers(keys):
    extreme = design(**keys)
    peak = gonilo.report(extreme).results["stress"]["max_von_mises"]
    r = np.linspace(extreme.shaft_bore, extreme.shaft_diameter, 4)[:, None] / 2
    assert 0 < extreme.stresses(r, [-1e5, 0, 1, 50]).von_mises.max() <= 1.001 * peak < np.inf


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("torque", {"torque": 500, "clamp_force": 5e4}),
        ("pressure", {"contact_pressure": 101, "allowed_pressure": 100}),
        ("shaft_yield", {"shaft_bore": 36, "contact_pressure": 60, "allowed_pressure": 100}),
        ("hub_yield", {"hub_diameter": 50, "contact_pressure": 100, "allowed_pressure": 100}),
        ("end_faces", {"contact_pressure": 20, "hub_yield": 25}),
        ("screws", {"contact_pressure": 100, "screws": 4, "screw_size": "M5"}),
        ("hub_slip", {"contact_pressure": 100, "friction": 0.27}),
        ("self_locking", {"contact_pressure": 50, "cone_angle": 9}),
        ("travel", {"contact_pressure": 100, "hub_bore": 50, "ring_width": 7.8}),
        ("pairs", {"contact_pressure": 100, "pairs": 5}),
    ],
)
def test_each_check_fails_on_its_own_fault(name, keys):
    assert failed_checks(design(**keys)) == {name}


@pytest.mark.parametrize(
    ("keys", "offered"),
    [
        ({"torque": 3000}, {"shaft_diameter", "torque"}),
        ({"torque": 3000, "pairs": 1, "shaft_bore": 30}, {"shaft_diameter", "torque"}),
        (
            {"torque": 600, "pairs": 1, "allowed_pressure": 200},
            {"pairs", "allowed_pressure", "torque"},
        ),
        ({"torque": 500, "total_force": 5e4}, {"total_force"}),
        ({"torque": 500, "contact_pressure": 50}, {"contact_pressure"}),
    ],
)
def test_whatever_is_offered_for_a_torque_out_of_reach_carries_it(keys, offered):
    assert "torque" in failed_checks(design(**keys))
    ways = dict(re.findall(r"(\w+) = (\d+(?:\.\d+)?)", message("torque", **keys)))
    assert set(ways) == offered
    for name, value in ways.items():
        assert not failed_checks(design(**keys | {name: float(value)}))


def test_the_shaft_offered_is_the_least():
    shaft = int(re.search(r"shaft_diameter = (\d+)", message("torque", torque=3000))[1])
    assert "torque" in failed_checks(design(torque=3000, shaft_diameter=shaft - 1, pairs=4))


def test_the_hub_diameter_offered_holds():
    keys = {"hub_diameter": 50, "contact_pressure": 100}
    least = float(re.search(r"at least (\d+\.\d+)", message("hub_yield", **keys))[1])
    assert not failed_checks(design(**keys | {"hub_diameter": least}))


def test_a_ring_in_proportion_is_said_to_be_no_catalogue_size():
    assert "no catalogue size" in message("ring_size", shaft_diameter=55)
    assert "no catalogue size" in message("ring_size", hub_bore=46)
    assert "no catalogue size" not in message("ring_size")


def test_every_screw_of_the_table_can_be_asked_for():
    assert get_args(ScrewSize) == tuple(screws())
