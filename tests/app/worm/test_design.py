"""Results, checks and refusals of worm designs."""

import re

import pytest

import gonilo
from tests.support import failed_checks, refusal
from tests.worms import REFERENCE, worm

STEP = [{"diameter": 25, "length": 30}]


def results(**keys):
    return gonilo.report(worm(**keys)).results


def test_reference_results():
    expected = {
        "lead_angle": 11.309932,
        "base_lead_angle": 22.861831,
        "base_diameter": 18.973905,
        "base_tooth_angle": 179.303244,
        "tangential_height": 22.045356,
        "axial_pressure_angle": 20.363831,
        "normal_pressure_angle": 20,
        "tip_diameter": 48,
        "root_diameter": 30.4,
        "lead": 25.132741,
    }
    found = results()
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=1e-6)
    assert "base_diameter" not in results(form="ZA")


def test_motts_inch_worm():
    found = results(module=None, diametral_pitch=6, starts=3, mean_diameter="2 in")
    assert found["lead_angle"] == pytest.approx(14.04, abs=0.005)


def test_diametral_pitch_is_not_threads_per_inch():
    found = results(module=None, diametral_pitch=24, starts=1, length="2 1/4 in")
    assert found["axial_pitch"] == pytest.approx(3.3249, abs=5e-5)
    assert (found["diametral_pitch"], found["threads_per_inch"]) == pytest.approx(
        (24, 7.63944), abs=1e-5
    )
    assert found["overall_length"] == pytest.approx(57.15)


@pytest.mark.parametrize("size", [{"normal_module": 3.922322703}, {"axial_pitch": 12.566370614}])
@pytest.mark.parametrize("diameter", [{}, {"mean_diameter": None, "diameter_quotient": 10}])
def test_every_way_to_give_the_size(size, diameter):
    found = results(module=None, **size, **diameter)
    assert (found["module"], found["mean_diameter"]) == pytest.approx((4, 40))


def test_thinning_moves_both_flanks():
    assert results()["axial_thickness"] - results(thinning=0.3)["axial_thickness"] == pytest.approx(
        0.3
    )


def test_the_least_size_over_wires_is_that_of_the_thinnest_thread():
    inspection = {"wire_diameter": 7, "thickness_tolerance": 0.08}
    least = results(inspection=inspection)["inspection"]["over_wires_min"]
    assert least == pytest.approx(
        results(inspection=inspection, thinning=0.08)["inspection"]["over_wires"]
    )


@pytest.mark.parametrize(
    ("keys", "failed"),
    [
        ({}, set()),
        ({"starts": 4, "mean_diameter": 32}, {"base_cylinder"}),
        ({"pressure_angle": 30, "addendum": 1.2, "clearance": 0.05}, {"tip_thickness"}),
        ({"bore": 26}, {"wall_thickness"}),
        ({"bore": 22}, set()),
        ({"bore": 22, "keyway": True}, {"wall_thickness"}),
        ({"root_fillet": 0.45}, {"root_fillet"}),
        ({"inspection": {"wire_diameter": 6}}, {"wire"}),
        ({"inspection": {"wire_diameter": 1}}, {"wire"}),
        ({"inspection": {"wire_diameter": 30}}, {"wire"}),
        ({"form": "ZA", "starts": 6}, set()),
    ],
)
def test_checks(keys, failed):
    assert failed_checks(worm(**keys)) == failed


def test_a_wire_that_bottoms_gets_a_range_that_works():
    keys = {"addendum": 0.4, "clearance": 0.1}
    report = gonilo.report(worm(**keys, inspection={"wire_diameter": 6.5}))
    (message,) = (check.message for check in report.checks if not check.passed)
    assert "bottoms" in message and "over_wires" not in report.results["inspection"]
    for wire in re.search(r"from (\S+) to (\S+) mm", message).groups():
        assert failed_checks(worm(**keys, inspection={"wire_diameter": wire})) == set()


@pytest.mark.parametrize(
    ("keys", "note"),
    [({"module": 3.7}, "preferred_module"), ({"mean_diameter": 42}, "preferred_diameter")],
)
def test_an_unusual_size_is_a_note_and_no_failure(keys, note):
    report = gonilo.report(worm(**keys))
    assert report.passed and note in {check.name for check in report.checks}
    assert note not in {check.name for check in gonilo.report(worm()).checks}


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"mean_diameter": None, "mean_diamter": 40}, "mean_diamter", "mean_diameter"),
        ({"length": None}, "length", "missing"),
        ({"module": None}, "module", "diametral_pitch"),
        ({"length": -60}, "length", "negative"),
        ({"axial_pitch": 12}, "module", "axial_pitch"),
        ({"pressure_angle": 40}, "pressure_angle", "pointed"),
        ({"mean_diameter": None, "diameter_quotient": 2}, "diameter_quotient", "core"),
        ({"tool_diameter": 100}, "tool_diameter", "ZK"),
        ({"keyway": True}, "keyway", "bore"),
        ({"keyway_width": 5}, "keyway_width", "keyway"),
        ({"bore": 5, "keyway": True}, "keyway", "keyway_width"),
        ({"bore": 10, "bore_fit": "tight"}, "bore_fit", "H7"),
        ({"form": "ZC", "tool_diameter": 100, "tool_arc_radius": 3}, "tool_arc_radius", "larger"),
    ],
)
def test_refusals_name_the_key_and_a_way_out(keys, key, words):
    error = refusal(REFERENCE | keys)
    assert error.key == key and words in error.message


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"mean_diameter": 9}, "mean_diameter"),
        ({"starts": 20}, "mean_diameter"),
        ({"mean_diameter": None, "diameter_quotient": 2}, "diameter_quotient"),
        ({"mean_diameter": None, "diameter_quotient": 4, "starts": 8}, "diameter_quotient"),
        ({"module": None, "normal_module": 4, "starts": 12}, "mean_diameter"),
        ({"form": "ZK"}, "tool_diameter"),
        ({"form": "ZK", "tool_diameter": 10}, "tool_diameter"),
        ({"addendum": 2, "pressure_angle": 22, "clearance": 0}, "addendum"),
        ({"thinning": 4}, "thinning"),
        ({"root_fillet": 0.9}, "root_fillet"),
        ({"bore": 31}, "bore"),
        ({"bore": 26, "keyway": True}, "bore"),
        ({"bore": 26, "shaft": {"left": STEP}}, "bore"),
        ({"chamfer": 70}, "chamfer"),
        ({"chamfer": 8, "length": 10}, "chamfer"),
        ({"chamfer": 12, "shaft": {"left": STEP}}, "chamfer"),
        ({"module": 0.2, "length": 9000}, "length"),
    ],
)
def test_the_limit_in_a_message_works(keys, key):
    error = refusal(REFERENCE | keys)
    assert error.key == key
    limit = float(re.search(r"at (?:most|least) ([\d.]*\d)", error.message)[1])
    design = worm(**keys | {key: limit})
    if key != "length":
        assert gonilo.solids(design)["worm"].Volume() > 0
