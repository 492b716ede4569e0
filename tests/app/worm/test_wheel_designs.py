import re
from math import pi

import pytest

import gonilo
from gonilo.job import job_of
from tests.support import SAMPLES, dimensions, failed_checks, refusal, sheet_faults

WORM = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 60}


def values(keys=None, **wheel):
    return WORM | {"wheel": {"teeth": 40, **wheel}} | (keys or {})


def results(design):
    return gonilo.report(gonilo.load(design)).results


# Matched pairs of GB 10085-1988.
@pytest.mark.parametrize(
    ("distance", "module", "diameter", "starts", "teeth", "shift", "lead"),
    [
        (40, 2, 22.4, 6, 29, -0.1, 28.1786),
        (63, 3.15, 35.5, 1, 29, -0.1349, 5.0708),
        (125, 6.3, 63, 4, 31, -0.6587, 21.8014),
        (200, 10, 90, 6, 31, 0, 33.69),
        (500, 25, 200, 1, 31, 0.5, 7.125),
    ],
)
def test_standard_pairs(distance, module, diameter, starts, teeth, shift, lead):
    keys = {"module": module, "mean_diameter": diameter, "starts": starts}
    design = gonilo.load(values(keys, teeth=teeth, centre_distance=distance))
    found = gonilo.report(design).results
    assert found["wheel"]["profile_shift"] == pytest.approx(shift, abs=1e-4)
    assert found["lead_angle"] == pytest.approx(lead, abs=3e-4)
    assert "wheel_tip_thickness" not in failed_checks(design)
    assert len(gonilo.solids(design)["wheel"].Faces()) > 8 * teeth


def test_inch_pairs():
    # Mott, Machine Elements in Mechanical Design.
    mott = {"kind": "worm", "diametral_pitch": 6, "starts": 3, "mean_diameter": "2 in"}
    wheel = results(mott | {"length": 60, "wheel": {"teeth": 52}})["wheel"]
    assert wheel["reference_diameter"] / 25.4 == pytest.approx(8.667, abs=5e-4)
    assert wheel["centre_distance"] / 25.4 == pytest.approx(5.333, abs=5e-4)
    screw = {"kind": "worm", "axial_pitch": "1/12 in", "mean_diameter": 11, "length": 20}
    wheel = results(screw | {"wheel": {"teeth": 60}})["wheel"]
    assert wheel["reference_diameter"] == pytest.approx(40.425, abs=5e-4)


def test_results_of_the_reference_pair():
    found = results(values({"operation": {"speed": 1500, "torque": 200, "friction": 0.05}}))
    sizes = [found["wheel"][f"{name}_diameter"] for name in ("reference", "throat", "root")]
    assert sizes == pytest.approx([160, 168, 150.4])
    mesh = found["mesh"]
    assert mesh["ratio"] == 20 and mesh["wheel_speed"] == 75 and mesh["self_locking"] is False
    assert mesh["sliding_speed"] == pytest.approx(pi * 1.04**0.5)
    assert mesh["efficiency"] == pytest.approx(0.78146, abs=1e-5)
    assert mesh["wheel_power"] == pytest.approx(pi / 2)
    assert mesh["worm_tangential_force"] * 0.02 == pytest.approx(mesh["worm_torque"])
    driven = {"speed": 1500, "power": mesh["worm_power"], "friction": 0.05}
    assert results(values({"operation": driven}))["mesh"]["wheel_torque"] == pytest.approx(200)
    assert {"ratio", "contact_ratio"} <= results(values())["mesh"].keys() - {"efficiency"}


def test_the_report_warns_of_what_it_does_not_promise():
    design = gonilo.load(values({"starts": 1, "operation": {"speed": 500}}))
    report = gonilo.report(design)
    notes = {check.name: check.message for check in report.checks}
    assert report.results["mesh"]["self_locking"] is False
    assert "at rest" in notes["self_locking"] and "no safety brake" in notes["self_locking"]
    assert "load capacity is not rated" in notes["load_capacity"]
    locked = results(values({"starts": 1, "operation": {"friction": 0.12}}))["mesh"]
    assert locked["self_locking"] is True and locked["back_driving_efficiency"] == 0


@pytest.mark.parametrize(
    ("check", "design"),
    [
        ("wheel_undercut", values(teeth=12)),
        ("wheel_tip_thickness", values(teeth=24, outside_diameter=112)),
        ("wheel_wall_thickness", values(bore=145)),
        ("worm_length", values({"length": 40})),
        ("contact_ratio", values({"addendum": 0.3}, face_width=6)),
        ("wheel_face_width", values(face_width=70)),
        ("sliding_speed", values({"operation": {"speed": 1450, "materials": "cast-iron"}})),
        ("hob_length", values({"cutters": {"hob": {"length": 50}}})),
        ("hob_facets", values({"cutters": {"hob": {"flutes": 3}}})),
        ("fly_cutter_bar", values({"cutters": {"fly": {"bar_diameter": 14}}})),
    ],
)
def test_each_check_can_fail(check, design):
    assert check in failed_checks(gonilo.load(design))
    assert not failed_checks(gonilo.load(values({"cutters": {"hob": {}, "fly": {}}}, bore=40)))


def with_key(design, path, value):
    head, _, rest = path.partition(".")
    return design | {head: with_key(design.get(head, {}), rest, value) if rest else value}


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("wheel.centre_distance", 112),
        ("wheel.outside_diameter", 190),
        ("wheel.outside_diameter", 150),
        ("wheel.face_width", 0.5),
        ("wheel.backlash", 5),
        ("wheel.chamfer", 12),
        ("wheel.chamfer", 0.001),
        ("wheel.bore", 151),
        ("clearance", 0),
        ("clearance", 1),
        ("tolerance", 1e-5),
        ("cutters.hob.length", 5),
        ("cutters.hob.length", 5000),
        ("cutters.hob.shank_diameter", 30),
        ("cutters.hob.bore", 27),
        ("cutters.fly.bar_diameter", 40),
        ("cutters.fly.thickness", 50),
        ("cutters.fly.feed", 5),
    ],
)
def test_refusals_offer_limits_that_work(key, value):
    design = values(outside_diameter=174) if key == "wheel.chamfer" else values()
    error = refusal(with_key(design, key, value))
    assert error.key == key
    offers = re.findall(r"(?:at most|at least|Use|\d to) (\d+\.?\d*(?:e-\d+)?)", error.message)
    assert offers
    for offer in offers:
        gonilo.load(with_key(design, key, float(offer)))


@pytest.mark.parametrize(
    ("key", "design"),
    [
        ("operation", WORM | {"operation": {"speed": 100}}),
        ("cutters.hob", WORM | {"cutters": {"hob": {}}}),
        ("cutters.fly", WORM | {"cutters": {"fly": {}}}),
        ("operation.speed", values({"operation": {}})),
        ("operation.speed", values({"operation": {"power": 1, "friction": 0.05}})),
        ("wheel.teeth", values({"pressure_angle": 8}, teeth=10, profile_shift=-1)),
        ("wheel.outside_diameter", values(outside_diameter=174, face_width=10)),
        ("shaft.left", values({"length": 20, "shaft": {"left": [{"diameter": 45, "length": 9}]}})),
    ],
)
def test_refusals_name_their_key(key, design):
    assert refusal(design).key == key


@pytest.mark.parametrize("wheel", [{}, {"teeth": 14, "profile_shift": 1}, {"face_width": 8}])
def test_the_values_used_give_the_same_pair(wheel):
    first = gonilo.report(gonilo.load(values({"cutters": {"hob": {}, "fly": {}}}, **wheel)))
    again = gonilo.report(gonilo.load(first.design))
    for part in ("wheel", "mesh", "hob", "fly_cutter"):
        assert again.results[part] == first.results[part]


def test_the_sheets_give_the_blank_and_their_own_materials(tmp_path):
    design = gonilo.load(values({"drawing": {"material": "16MnCr5"}}, bore=40, keyway=True))
    gonilo.build(design, tmp_path, only="wheel.dxf")
    sizes = {round(size, 3) for _, size in dimensions(tmp_path / "wheel.dxf")}
    assert {174, 168, 160, 150.4, 100, 36, 16, 2, 40, 12, 43.3} <= sizes
    text = (tmp_path / "wheel.dxf").read_text(errors="ignore")
    assert "Tin bronze" in text and "16MnCr5" not in text


@pytest.mark.parametrize("wheel", [{"teeth": 400}, {"teeth": 12, "face_width": 70, "chamfer": 0}])
def test_sheets_are_clean(wheel):
    assert sheet_faults(gonilo.load(values({"cutters": {"hob": {}, "fly": {}}}, **wheel))) == []


def test_the_report_draws_the_contact_lines():
    job = job_of(gonilo.load(SAMPLES / "worm_pair.toml"))
    (draw,) = (draw for caption, draw in job.figures if caption.startswith("Contact lines"))
    assert 12 <= draw().count("stroke-width: 1.3") <= 18
