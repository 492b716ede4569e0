import re

import pytest
from pytest import approx

import gonilo
from gonilo.job import job_of
from tests.support import dimensions, sheet_faults

LEVER = {"type": "slotted-lever", "crank": 100, "frame": 250, "ram": {"arm": 500}}


@pytest.mark.parametrize(
    ("keys", "part", "wanted"),
    [
        ({"crank": 100, "frame": 250}, "coupler", {"±0.03": 187.08287, "F7": 20}),
        (LEVER, "crank", {"±0.02": 100, "S7": 20, "P7": 30, "h9": 16}),
        (LEVER, "lever", {"±0.04": 500, "H7": 32}),
        (LEVER, "block", {"f7": 32, "F7": 20}),
        (LEVER, "frame", {"±0.03": 250, "F7": 30}),
        (LEVER, "ram", {"f7": 11, "S7": 20}),
        (LEVER, "guide", {"H7": 11}),
        (LEVER, "pin", {"h6": 20, "js9": 16 + 6 + 16 + 0.2}),
        (LEVER, "crank_shaft", {"h6": 30, "N9": 8, "0/-0.2": 26}),
    ],
)
def test_mating_sizes_are_toleranced_and_measure_true(tmp_path, keys, part, wanted):
    found = dimensions(gonilo.build(gonilo.Linkage(**keys), tmp_path, only=f"{part}.dxf")[0])
    for tolerance, size in wanted.items():
        sizes = [value for text, value in found if text.endswith(tolerance.replace("±", "%%p"))]
        assert sizes and sizes == approx([size] * len(sizes), abs=1e-5), tolerance


@pytest.mark.parametrize(
    "keys",
    [
        {"type": "scotch-yoke", "crank": 3},
        {"type": "whitworth", "crank": 900, "frame": 500, "ram": {"link": 1500, "arm_angle": 40}},
        {"crank": 80, "frame": 220, "ram": {"stroke": 160, "direction": 270, "arm_angle": -120}},
        {"type": "drag-link", "crank": 100, "frame": 40, "coupler": 20_000},
        {"type": "slotted-lever", "crank": 98, "frame": 100},
    ],
    ids=str,
)
def test_sheets_stay_clean_and_every_part_has_a_balloon(keys):
    design = gonilo.Linkage(**keys)
    assert sheet_faults(design) == []
    job = job_of(design)
    callouts = [each for view in job.assembly.sheet().views for each in view.callouts]
    items = [int(each.text) for each in callouts if re.fullmatch(r"\d+", each.text)]
    assert sorted(items) == list(range(1, len(job.parts) + 1))
