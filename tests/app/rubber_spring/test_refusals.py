"""Bad designs are refused by the key at fault, and an offered limit works."""

import re

import pytest

import gonilo
from tests.app.rubber_spring.test_results import BUSH, DISC, RAIL, RING, TYRE
from tests.support import refusal

CORD = {"type": "cord", "diameter": 10, "length": 100}


def design(keys):
    return {"kind": "rubber-spring", **keys}


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({**BUSH, "hardness": 80}, "hardness"),
        ({**BUSH, "hardness": 20}, "hardness"),
        ({**BUSH, "hardness": 50, "shear_modulus": 1}, "hardness"),
        ({**BUSH, "machine": {"mass": 10, "weight": 98}}, "machine.mass"),
        ({**BUSH, "machine": {"speed": 1450}}, "machine.mass"),
        ({**BUSH, "machine": {"mass": 10, "isolation": 0.8}}, "machine.speed"),
        ({**BUSH, "machine": {"mass": 10, "speed": 900, "isolation": 80}}, "machine.isolation"),
        ({**BUSH, "machine": {"mass": 1, "speed": 60, "isolation": 0.8}}, "machine.isolation"),
        ({**BUSH, "drive": {"torque": 10}}, "drive"),
        ({**BUSH, "height": 10}, "height"),
        ({**BUSH, "length": None}, "length"),
        ({**RING, "machine": {"mass": 10}}, "machine"),
        ({**RING, "bushes": 2}, "bushes"),
        ({**RING, "drive": {"speed": 1450}}, "drive.torque"),
        ({**RING, "drive": {"inertias": [1]}}, "drive.inertias"),
        ({**DISC, "width": 40}, "diameter"),
        ({**DISC, "thread": "M7"}, "thread"),
        ({**DISC, "thread": "M48"}, "thread"),
        ({"type": "block", "height": 20}, "diameter"),
        ({"type": "block", "height": 20, "width": 40}, "length"),
        ({**RAIL, "length": None}, "length"),
        ({**CORD, "machine": {"mass": 1, "direction": "radial"}}, "machine.direction"),
        ({**TYRE, "width": 0.2}, "width"),
    ],
)
def test_refusal_names_the_key(keys, key):
    assert refusal(design(keys)).key == key


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({**BUSH, "inner_diameter": 45}, "inner_diameter"),
        ({**BUSH, "inner_diameter": 40}, "inner_diameter"),
        ({**BUSH, "outer_diameter": 400, "length": 0.05}, "length"),
        ({**BUSH, "bore": 20}, "bore"),
        ({**DISC, "height": 5000}, "height"),
        ({**CORD, "length": 5}, "length"),
        ({**RING, "bushes": 17}, "pitch_diameter"),
        ({**RING, "bushes": 3, "pitch_diameter": 30}, "pitch_diameter"),
        ({**RING, "bore": 110}, "bore"),
        ({**RING, "inner_diameter": 2}, "inner_diameter"),
        ({**TYRE, "thickness": 35}, "thickness"),
        ({**TYRE, "thickness": 0.1}, "thickness"),
        ({**TYRE, "bore": 70}, "bore"),
    ],
)
def test_the_offered_limit_works(keys, key):
    error = refusal(design(keys))
    assert error.key == key
    limit = float(re.search(r"at (?:least|most) ([\d.]+) mm", error.message)[1])
    mended = gonilo.load(design({**keys, key: limit}))
    assert gonilo.report(mended).results["axial_stiffness"] > 0
    assert all(solid.Volume() > 0 for solid in gonilo.solids(mended).values())


@pytest.mark.parametrize("keys", [DISC, {**RAIL, "length": None}])
def test_the_offered_isolation_works(keys):
    machine = {"mass": 100, "speed": 1450, "isolation": 0.999}
    message = refusal(design({**keys, "machine": machine})).message
    machine["isolation"] = float(re.search(r"at most ([\d.]+),", message)[1])
    found = gonilo.report(gonilo.load(design({**keys, "machine": machine}))).results
    assert found["machine"]["isolation"] >= machine["isolation"]
