import re

import pytest
from pytest import approx

import gonilo
from tests.support import SAMPLES, failed_checks

SHAPER = {"crank": 100, "frame": 250}


def message(design, name):
    return next(check.message for check in gonilo.report(design).checks if check.name == name)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("linkage*.toml")), ids=lambda path: path.stem)
def test_the_samples_pass_their_checks(path):
    assert failed_checks(gonilo.load(path)) == set()


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("transmission_angle", {"crank": 40, "coupler": 110, "rocker": 72, "frame": 80}),
        (
            "ram_transmission_angle",
            {"type": "drag-link", "crank": 100, "frame": 40, "ram": {"link": 120}},
        ),
        ("centric", {"type": "twin-ram", "coupler": 187, "rocker": 295, **SHAPER}),
        ("collisions", {"type": "twin-ram", **SHAPER, "ram": {"arm": 150, "offset": -20}}),
        ("pin_pressure", {**SHAPER, "ram": {"force": 500}, "members": {"allowed_pressure": 0.1}}),
        ("stress", {**SHAPER, "torque": 50, "members": {"allowed_stress": 1}}),
        ("buckling", {**SHAPER, "torque": 10, "members": {"pin_diameter": 20, "thickness": 1}}),
    ],
)
def test_each_check_can_fail_on_its_own(name, keys):
    assert failed_checks(gonilo.Linkage(**keys)) == {name}


def test_the_allowed_force_is_the_most_that_passes():
    def design(force):
        return gonilo.Linkage(**SHAPER, ram={"force": force}, members={"pin_diameter": 16})

    allowed = gonilo.report(design(1)).results["forces"]["allowed_force"]
    assert failed_checks(design(allowed)) == set()
    assert len(failed_checks(design(1.001 * allowed))) == 1


def test_the_thickness_that_a_check_offers_passes_it():
    def design(**more):
        members = {"pin_diameter": 20, "allowed_pressure": 5, **more}
        return gonilo.Linkage(**SHAPER, ram={"force": 1500}, members=members)

    offer = re.search(r"members\.thickness (\S+) mm", message(design(), "pin_pressure"))
    assert failed_checks(design(thickness=float(offer[1]))) == set()


def test_default_pins_grow_to_carry_the_load():
    light, heavy = (gonilo.Linkage(**SHAPER, ram={"force": force}) for force in (500, 6000))
    pins = [gonilo.report(each).design["members"]["pin_diameter"] for each in (light, heavy)]
    assert pins[0] == 20 < pins[1]
    assert failed_checks(heavy) == set()


def test_power_and_efficiency():
    def results(**more):
        keys = {**SHAPER, "speed": 30, "ram": {"force": 1000, "stroke": 400}}
        return gonilo.report(gonilo.Linkage(**keys, **more)).results

    assert results(friction=0)["forces"]["power"] == approx(1000 * 0.4 * 0.5 / 1000)
    real = results()
    assert real["slotted_efficiency"] < real["efficiency"] < 1
    assert real["forces"]["power"] == approx(0.2 / real["efficiency"])
