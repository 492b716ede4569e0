import random
import re
from math import radians, sin

import pytest
from pytest import approx

import gonilo
from tests.designs.linkage import random_design
from tests.support import refusal


def results(**keys):
    return gonilo.report(gonilo.Linkage(**keys)).results


def refused(**keys):
    return refusal({"kind": "linkage", **keys})


@pytest.mark.parametrize(
    "keys",
    [
        {"crank": 100, "frame": 250},
        {"crank": 100, "time_ratio": 1.7099528},
        {"frame": 250, "swing": 47.156357},
        {"coupler": 187.08287, "time_ratio": 1.7099528},
        {"crank": 100, "frame": 250, "rocker": 295.80399},
        {"swing": 47.156357, "ram": {"stroke": 1.5 * 295.80399 * 0.8}},
    ],
)
def test_every_way_to_lobes_crank_rocker(keys):
    found = results(**keys)
    lengths = [found[name] for name in ("crank", "coupler", "rocker", "frame")]
    assert lengths == approx([100, 187.0829, 295.8040, 250], abs=1e-3)
    assert found["min_transmission_angle"] == approx(25.3769, abs=1e-4)
    assert (found["grashof"], found["crank_direction"]) == (True, "anticlockwise")


def test_a_drag_link_from_its_time_ratio_or_its_arm():
    found = results(type="drag-link", crank=100, time_ratio=1.7099528)
    assert (found["frame"], found["coupler"]) == approx((40, 74.8331), abs=1e-4)
    assert found["reversal_angle"] == approx(129.23, abs=0.01)
    assert found["speed_ratios"] == approx([0.660, 1.741], abs=1e-3)
    assert results(type="drag-link", crank=100, frame=40, rocker=140)["coupler"] == approx(105.8301)


@pytest.mark.parametrize(
    "keys",
    [
        {"type": "crank-rocker", "swing": 70},
        {"type": "crank-rocker", "frame": 300, "ram": {"direction": 0, "link": 150}},
        {"type": "drag-link", "crank": 80, "ram": {"direction": 90}},
        {"type": "drag-link", "ram": {"offset": 40}},
        {"type": "slotted-lever"},
        {"type": "whitworth", "frame": 20, "ram": {"direction": 60}},
        {"type": "slider-crank"},
        {"type": "slider-crank", "coupler": 250},
        {"type": "slider-crank", "offset": 90},
    ],
    ids=str,
)
def test_a_wanted_time_ratio_and_stroke_are_met(keys):
    found = results(**keys | {"time_ratio": 1.3, "ram": {"stroke": 180, **keys.get("ram", {})}})
    assert (found["time_ratio"], found["stroke"]) == approx((1.3, 180))


def test_a_crank_that_cannot_turn_is_refused_with_lengths_that_mend_it():
    keys = {"crank": 100, "coupler": 120, "rocker": 150, "frame": 250}
    error = refused(**keys)
    assert "cannot turn fully" in error.message
    offers = re.findall(r"the (\w+) between (\S+) and (\S+) mm", error.message)
    assert [name for name, *_ in offers] == ["coupler", "rocker"]
    for name, *limits in offers:
        assert all(results(**keys | {name: float(limit)})["grashof"] for limit in limits)


def test_a_parallelogram_is_refused_with_its_folding_positions():
    error = refused(crank=30, coupler=80, rocker=30, frame=80)
    assert "folds flat at a crank angle of 0° and 180°" in error.message


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({}, "crank", "is missing"),
        ({"time_ratio": 1.2, "swing": 40}, "frame", "set the size"),
        ({"crank": 100, "frame": 40}, "crank", '"drag-link"'),
        ({"type": "whitworth", "crank": 40, "frame": 100}, "frame", '"slotted-lever"'),
        ({"frame": 100, "time_ratio": 1}, "time_ratio", "give swing too"),
        ({"frame": 100, "time_ratio": 3, "swing": 120}, "time_ratio", "The nearest"),
        ({"crank": 100, "frame": 250, "time_ratio": 2}, "time_ratio", "make it 1.70995"),
        ({"crank": 100, "frame": 250, "coupler": 90}, "coupler", "187.08"),
        ({"crank": 100, "frame": 250, "ram": {"arm": 100, "stroke": 200}}, "ram.stroke", "it 80."),
        ({"crank": 100, "frame": 250, "torque": 5, "ram": {}}, "torque", "ram.force"),
        ({"crank": 100, "frame": 250, "offset": 5}, "offset", "slider-crank"),
        (
            {"type": "whitworth", "crank": 90, "time_ratio": 2, "ram": {"direction": 0}},
            "time_ratio",
            "ram.direction",
        ),
        ({"crank": 0.1, "frame": 1e5}, "crank", "no room"),
        ({"crank": 4e4, "frame": 1e5}, "rocker", "smaller"),
        ({"type": "slider-crank", "crank": 50, "coupler": 100, "offset": 60}, "coupler", "220 mm"),
        ({"type": "slotted-lever", "crank": 50, "frame": 100, "rocker": 140}, "rocker", "150 mm"),
        ({"type": "uniform-ram", "crank": 100, "frame": 95}, "frame", "crank alone"),
        (
            {"type": "twin-ram", "crank": 50, "frame": 200, "ram": {"offset": 0}},
            "ram.offset",
            "rams",
        ),
    ],
)
def test_refusals_name_the_key_and_a_way_out(keys, key, words):
    error = refused(**keys)
    assert error.key == key
    assert words in error.message


@pytest.mark.parametrize(
    "keys",
    [
        {"type": "slider-crank", "crank": 50, "time_ratio": 3},
        {"type": "slotted-lever", "crank": 99, "frame": 100},
        {"crank": 100, "frame": 100.1},
        {"frame": 100, "swing": 170},
        {"crank": 100, "frame": 250, "members": {"pin_diameter": 80}},
        {"crank": 100, "frame": 250, "members": {"pin_diameter": 0.01}},
        {"crank": 100, "frame": 250, "members": {"pin_diameter": 20, "thickness": 0.5}},
    ],
    ids=str,
)
def test_a_limit_in_a_refusal_works_when_typed_in(keys):
    error = refused(**keys)
    limit = float(re.search(r"at (?:most|least) (\d+(?:\.\d+)?)", error.message)[1])
    table, _, name = error.key.rpartition(".")
    mended = {table: keys[table] | {name: limit}} if table else {name: limit}
    assert results(**keys | mended)["grashof"]


def test_random_designs_meet_what_they_ask_for():
    built = 0
    for seed in range(60):
        keys = random_design(random.Random(seed))
        try:
            report = gonilo.report(gonilo.load(keys))
        except gonilo.DesignError:
            continue
        built += 1
        wishes = keys | {"stroke": keys.get("ram", {}).get("stroke")}
        for name in ("crank", "coupler", "rocker", "frame", "time_ratio", "swing", "stroke"):
            assert not wishes.get(name) or report.results[name] == approx(wishes[name], rel=1e-4)
        assert report.results["time_ratio"] >= 1
        assert 0 < report.results["min_transmission_angle"] <= 90
    assert built > 45


@pytest.mark.parametrize("kind", ["crank-rocker", "slotted-lever", "twin-ram"])
@pytest.mark.parametrize("direction", [0, 90, 180, 270])
def test_a_level_or_upright_ram_gets_a_lever_that_is_square_to_it(kind, direction):
    found = results(type=kind, crank=80, frame=250, ram={"direction": direction, "arm": 200})
    assert found["stroke"] == approx(400 * sin(radians(found["swing"] / 2)))
