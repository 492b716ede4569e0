import re

import pytest

import gonilo
from tests.support import refusal

SHAFT = {"kind": "ring-spring", "shaft_diameter": 40}


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"hub_bore": 38}, "hub_bore", "not above the shaft"),
        ({"hub_bore": 40}, "hub_bore", "not above the shaft"),
        ({"hub_bore": 42}, "hub_bore", "thin ends vanish"),
        ({"pair_width": 20}, "hub_bore", "thin ends vanish"),
        ({"cone_angle": 30}, "hub_bore", "thin ends vanish"),
        ({"hub_bore": 450}, "hub_bore", "proportion"),
        ({"pair_width": 8, "ring_width": 9}, "ring_width", "more than the pair"),
        ({"pair_width": 8, "ring_width": 3}, "ring_width", "hardly overlap"),
        ({"total_force": 5000}, "total_force", "does not close the gaps"),
        ({"total_force": 1e8}, "total_force", "no steel bears"),
        ({"clamp_force": 1e8}, "clamp_force", "no steel bears"),
        ({"shaft_bore": 40}, "shaft_bore", "no wall"),
        ({"shaft_bore": 0.001}, "shaft_bore", "too fine"),
        ({"hub_diameter": 45}, "hub_diameter", "no wall"),
        ({"shaft_gap": 5}, "shaft_gap", "cannot stretch"),
        ({"stress.edge_ramp": 9}, "stress.edge_ramp", "wider than a ring"),
    ],
)
def test_a_refusal_offers_a_limit_that_works(keys, key, cause):
    error = refusal(SHAFT | keys)
    assert error.key == key
    assert cause in error.message
    limit = float(re.search(r"at (?:least|most) (\d+(?:\.\d+)?)", error.message)[1])
    assert gonilo.report(gonilo.load(SHAFT | keys | {key: limit})).results["slip_torque"] > 0


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"stress": {"probes": [[21, 0]]}}, "stress.probes", "from 0 to 20"),
        ({"stress": {"probes": [[-1, 0]]}}, "stress.probes", "from 0 to 20"),
        ({"shaft_bore": 20, "stress": {"probes": [[5, 0]]}}, "stress.probes", "from 10 to 20"),
        ({"stress": {"edge_ramp": 0}}, "stress.edge_ramp", "too small"),
        ({"clamp_force": 1e5, "contact_pressure": 100}, "clamp_force", "Keep one"),
        ({"screws": 2}, "screws", "tilt"),
        ({"screws": 1, "shaft_bore": 20}, "screws", "hollow"),
        ({"screws": 1, "screw_size": "M30"}, "screw_size", "Take M24"),
    ],
)
def test_other_refusals(keys, key, cause):
    error = refusal(SHAFT | keys)
    assert error.key == key
    assert cause in error.message
