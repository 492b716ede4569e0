"""What was released keeps working. The JSON files here are never edited; a new format adds one."""

import json
from pathlib import Path

import pytest

import gonilo
import gonilo.geometry
from gonilo.keys import all_keys, choices_of
from gonilo.kinds import kind_named
from tests.support import flat

RELEASES = [json.loads(p.read_bytes()) for p in sorted(Path(__file__).parent.glob("format_*.json"))]
DESIGNS = [
    pytest.param(case, id=name) for release in RELEASES for name, case in release["designs"].items()
]


@pytest.mark.parametrize("case", DESIGNS)
def test_a_released_design_opens_whole(case):
    report = gonilo.report(gonilo.load(case["design"]))
    assert flat(case["design"]).keys() <= flat(report.design).keys()
    assert set(case["files"].split()) <= set(report.files)
    assert set(case["checks"].split()) <= {check.name for check in report.checks}


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: f"format {release['format']}")
def test_released_names_stay(release):
    assert set(release["python"].split()) <= {*gonilo.__all__, *gonilo.geometry.__all__}
    for name, released in release["kinds"].items():
        kind = kind_named(name)
        keys = dict(all_keys(kind.model))
        for path, (unit, *choices) in released["keys"].items():
            assert keys[path].unit == unit and set(choices) <= set(choices_of(keys[path].type))
        assert {path: kind.results[path].unit for path in released["results"]} == released[
            "results"
        ]
