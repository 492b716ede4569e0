"""Results and checks, as a user gets them."""

import subprocess
import sys
from math import degrees, pi, sqrt

import pytest

import gonilo
from tests.support import SAMPLES, failed_checks

BUSH = {"type": "bush", "inner_diameter": 20, "outer_diameter": 40, "length": 20}
RAIL = {"type": "rail", "thickness": 6, "height": 25, "length": 50}
DISC = {"type": "block", "diameter": 50, "height": 25}
RING = {**BUSH, "type": "bush-coupling", "bushes": 6, "pitch_diameter": 160}
TYRE = {"type": "tyre-coupling", "outer_diameter": 200, "flange_diameter": 120}
TYRE |= {"width": 60, "thickness": 12}
UNIT = {"shear_modulus": 1, "bulk_modulus": 1e9}


def results(**keys):
    return gonilo.report(gonilo.RubberSpring(**keys)).results


def test_kozinas_example_in_its_own_units():
    report = gonilo.report(gonilo.load(SAMPLES / "rubber_spring_rail.toml"))
    machine = report.results["machine"]
    assert machine["stress"] == pytest.approx(0.04 * 9.80665)
    assert machine["static_deflection"] == pytest.approx(3)
    assert machine["natural_frequency"] == pytest.approx(9.10, abs=0.005)
    assert machine["frequency_ratio"] == pytest.approx(2.66, abs=0.005)
    assert report.passed


def test_one_kilopond_more_than_kozinas_example_is_too_much():
    machine = {"weight": "401 kp", "speed": 1450}
    design = gonilo.RubberSpring(**RAIL, shear_modulus="0.08 kp/mm^2", machine=machine)
    assert "strain" in failed_checks(design)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("rubber_spring*.toml")), ids=lambda p: p.stem)
def test_samples_pass_their_checks(path):
    assert failed_checks(gonilo.load(path)) == set()


def test_stiffnesses_come_in_the_users_units_with_their_methods():
    found = results(**BUSH, **UNIT)
    stiffnesses = [found[f"{m}_stiffness"] for m in ("axial", "radial", "torsional", "conical")]
    assert stiffnesses == pytest.approx([161.0, 687.9, 33.51, 34.383], rel=1e-3)
    assert found["method"]["radial"] == "finite elements, within 0.1%"
    assert found["method"]["torsional"] == "exact formula"


def test_a_machine_on_bushes_loaded_radially():
    machine = {"mass": 120, "mounts": 3, "speed": 3000, "direction": "radial", "damping": 0}
    found = results(**BUSH, **UNIT, dynamic_factor=1.3, machine=machine)["machine"]
    frequency = sqrt(1.3 * 687.9e3 / 40) / (2 * pi)
    assert found["static_deflection"] == pytest.approx(40 * 9.80665 / 687.9, rel=1e-3)
    assert found["natural_frequency"] == pytest.approx(frequency, rel=1e-3)
    assert found["cross_frequency"] == pytest.approx(frequency * sqrt(161 / 687.9), rel=1e-3)
    assert found["transmissibility"] == pytest.approx(1 / ((50 / frequency) ** 2 - 1), rel=1e-3)


def test_a_bush_coupling_between_two_inertias():
    drive = {"torque": 150, "speed": 1450, "inertias": [0.2, 0.6]}
    found = results(**RING, **UNIT, drive=drive)
    stiffness = 6 * (687.9 * 80**2 + 33510) / 1000
    assert found["torsional_stiffness"] == pytest.approx(stiffness, rel=1e-3)
    assert found["bush"]["radial_stiffness"] == pytest.approx(687.9, rel=1e-3)
    assert found["drive"]["twist"] == pytest.approx(degrees(150 / stiffness), rel=1e-3)
    frequency = sqrt(stiffness * 0.8 / 0.12) / (2 * pi)
    assert found["drive"]["natural_frequency"] == pytest.approx(frequency, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "found"),
    [
        ({**RAIL, "length": None, "hardness": 55}, "length"),
        (RAIL, "hardness"),
        (DISC, "hardness"),
        ({**BUSH, "length": 40}, "hardness"),
    ],
)
def test_a_wanted_isolation_is_just_met(keys, found):
    machine = {"mass": 200, "speed": 1600, "isolation": 0.8}
    report = gonilo.report(gonilo.RubberSpring(**keys, machine=machine))
    assert 0.8 <= report.results["machine"]["isolation"] < 0.8003
    assert gonilo.report(gonilo.load(report.design)).results == report.results
    stiffer = {**report.design, found: report.design[found] + 0.1}
    assert "isolation" in failed_checks(gonilo.load(stiffer))


@pytest.mark.parametrize(
    "keys",
    [
        {**DISC, "machine": {"mass": 5000, "speed": 1450}},
        {**BUSH, "machine": {"mass": 2000, "speed": 1450, "direction": "radial"}},
        {"type": "cord", "diameter": 10, "length": 100, "machine": {"mass": 100, "speed": 1450}},
        {**RING, "drive": {"torque": 5000, "speed": 100, "inertias": [1, 1]}},
        {**TYRE, "drive": {"torque": 500, "speed": 1450, "inertias": [1, 1]}},
    ],
)
def test_an_overload_is_never_a_confident_figure(keys):
    design = gonilo.RubberSpring(**keys)
    found = gonilo.report(design).results
    assert {"strain", "resonance"} <= failed_checks(design)
    assert "do not rely" in (found.get("machine") or found["drive"])["validity"]


@pytest.mark.parametrize(
    ("keys", "failed"),
    [
        ({**RAIL, "machine": {"mass": 300, "speed": 1450}}, set()),
        ({**RAIL, "machine": {"mass": 300, "speed": 1000}}, {"resonance"}),
        ({**RAIL, "machine": {"mass": 300, "speed": 2400}}, {"cross_resonance"}),
        ({**RAIL, "hardness": 65, "machine": {"mass": 450}}, {"stress"}),
        ({**RAIL, "thickness": 30}, {"proportions"}),
        ({**DISC, "height": 200, "machine": {"mass": 80}}, {"stability"}),
        ({**TYRE, "hardness": 40, "drive": {"torque": 59}}, {"twist"}),
        ({**TYRE, "drive": {"torque": 10, "speed": 6000}}, {"centrifugal_growth"}),
        ({**TYRE, "drive": {"speed": 480, "inertias": [0.15, 0.6]}}, {"resonance"}),
    ],
)
def test_each_check_fails_on_its_own(keys, failed):
    assert failed_checks(gonilo.RubberSpring(**keys)) == failed


def test_a_report_loads_neither_the_cad_kernel_nor_matplotlib():
    code = (
        "import sys, gonilo; gonilo.report(gonilo.load(sys.argv[1]));"
        "print(*(name in sys.modules for name in ('skfem', 'cadquery', 'matplotlib')))"
    )
    command = [sys.executable, "-c", code, SAMPLES / "rubber_spring_bush.toml"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["True", "False", "False"]
