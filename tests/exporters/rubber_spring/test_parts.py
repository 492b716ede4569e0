"""Solids against closed forms and against each other, and sheets read back from their files."""

import random
from itertools import combinations
from math import pi

import ezdxf
import pytest

import gonilo
from gonilo.exporters.solids import location_of
from gonilo.job import job_of
from tests.app.rubber_spring.test_results import BUSH, DISC, RAIL, RING, TYRE
from tests.designs.rubber_spring import random_design
from tests.support import dimensions, read_step, sheet_faults

BLOCK = {"type": "block", "width": 40, "length": 90, "height": 20}
CORD = {"type": "cord", "diameter": 4, "length": 100}
WIDE_TYRE = {**TYRE, "width": 120}

# By Pappus: a half ring of mid-radius 24 about r = 70, on two walls from r = 60.
_ARCH = pi * (30**2 - 18**2) / 2 * 70 + 2 * (30**3 - 18**3) / 3 + 2 * 12 * 10 * 65
# Two quarter rings of mid-radius 34 about r = 60, and a crown 40 wide.
_WIDE = pi * (40**2 - 28**2) / 2 * 60 + 2 * (40**3 - 28**3) / 3 + 40 * 12 * 94

CASES = {
    "bush": (BUSH, pi * 300 * 20, pi * 60 * 20),
    "disc": (DISC, pi * 625 * 25, 2 * pi * 625),
    "block": (BLOCK, 40 * 90 * 20, 2 * 40 * 90),
    "rail": (RAIL, 6 * 25 * 50, 2 * 25 * 50),
    "cord": (CORD, pi * 4 * 100, 2 * pi * 4),
    "ring": ({**RING, "bushes": 3}, pi * 300 * 20, pi * 60 * 20),
    "tyre": (TYRE, 2 * pi * _ARCH, 2 * pi * 120 * 12),
    "wide tyre": (WIDE_TYRE, 2 * pi * _WIDE, 2 * pi * 120 * 12),
}


def placed(design):
    solids = gonilo.solids(design)
    placements = job_of(design).assembly.placements(0)
    return {at.name: solids[at.part].moved(location_of(at.matrix)) for at in placements}


def overlap(first, second):
    a, b = first.BoundingBox(), second.BoundingBox()
    apart = any(
        min(getattr(a, f"{axis}max"), getattr(b, f"{axis}max"))
        < max(getattr(a, f"{axis}min"), getattr(b, f"{axis}min")) + 1e-4
        for axis in "xyz"
    )
    return 0 if apart else first.intersect(second).Volume()


@pytest.mark.parametrize("case", CASES)
def test_the_rubber_read_back_has_its_volume(case, tmp_path):
    keys, volume, _ = CASES[case]
    gonilo.build(gonilo.RubberSpring(**keys), tmp_path, only=["rubber.step"])
    assert read_step(tmp_path / "rubber.step").Volume() == pytest.approx(volume, rel=1e-6)


@pytest.mark.parametrize("case", CASES)
def test_parts_do_not_overlap_and_the_bonds_lie_on_metal(case):
    keys, _, bonded = CASES[case]
    parts = placed(gonilo.RubberSpring(**keys))
    assert max(overlap(a, b) for a, b in combinations(parts.values(), 2)) < 1e-6
    rubber = next(iter(parts.values()))
    metal = [solid for name, solid in parts.items() if not name.startswith("rubber")]
    touching = sum(rubber.Shells()[0].intersect(solid).Area() for solid in metal)
    assert touching == pytest.approx(bonded, rel=1e-6)
    assert max(overlap(rubber.translate((0.3, 0, 0.3)), solid) for solid in metal) > 1e-3


@pytest.mark.parametrize(
    ("keys", "moving", "travel"),
    [
        (RAIL, ["inner_channel"], (0, 0, -6)),
        ({**RING, "bushes": 3}, ["pin_hub", "pin_1", "inner_sleeve_1"], (0, 0, -4.99)),
    ],
)
def test_metal_never_bridges_the_rubber_within_its_travel(keys, moving, travel):
    parts = placed(gonilo.RubberSpring(**keys))
    fixed = [solid for name, solid in parts.items() if name.startswith(("outer", "bush_hub"))]

    def clash(share):
        shift = tuple(share * each for each in travel)
        return max(overlap(parts[n].translate(shift), solid) for n in moving for solid in fixed)

    assert clash(1) < 1e-6 < clash(2)


@pytest.mark.parametrize(
    ("keys", "name", "sizes"),
    [
        ({**BUSH, "length": 33}, "rubber", {20, 40, 33}),
        ({**BUSH, "length": 33, "bore": 11}, "assembly", {11, 20, 40, 33, 43}),
        (RAIL, "rubber", {6, 25, 50}),
        ({**RAIL, "thread": "M6", "metal_thickness": 3}, "inner_channel", {6, 3, 25, 50}),
        (BLOCK, "rubber", {40, 90, 20}),
        (TYRE, "rubber", {200, 120, 60, 12, 30}),
        ({**RING, "bore": 40}, "bush_hub", {160, 43, 40, 12, 43.3, 20}),
        (RING, "pin", {12, 18, 16}),
    ],
)
def test_dimensions_measure_the_design(keys, name, sizes, tmp_path):
    gonilo.build(gonilo.RubberSpring(**keys), tmp_path, only=[f"{name}.dxf"])
    assert sizes <= {round(size, 6) for _, size in dimensions(tmp_path / f"{name}.dxf")}


def test_the_rubbers_sheet_shows_its_hatch_bonds_and_stiffness(tmp_path):
    design = gonilo.RubberSpring(**BUSH, shear_modulus=1, bulk_modulus=1e9)
    gonilo.build(design, tmp_path, only=["rubber.dxf", "outer_sleeve.dxf"])
    rubber, sleeve = (
        ezdxf.readfile(tmp_path / f"{name}.dxf").modelspace() for name in ("rubber", "outer_sleeve")
    )
    assert {len(hatch.pattern.lines) for hatch in rubber.query("HATCH") if hatch.pattern} == {2}
    assert {len(hatch.pattern.lines) for hatch in sleeve.query("HATCH") if hatch.pattern} == {1}
    assert [len(sheet.query('*[layer=="SURFACE"]i')) for sheet in (rubber, sleeve)] == [4, 2]
    assert {"Bonded", "160.97 N/mm"} <= {text.dxf.text for text in rubber.query("TEXT")}


def test_the_report_page_has_the_running_point_and_the_deformed_section(tmp_path):
    design = gonilo.RubberSpring(**DISC, machine={"mass": 200, "speed": 1450})
    gonilo.build(design, tmp_path, only=["report.html"])
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    share = gonilo.report(design).results["machine"]["transmissibility"]
    assert f"Running at 1450 rpm: {share:.3g}" in page
    assert ">Deformed<" in page


@pytest.mark.parametrize("seed", range(10, 34))
def test_random_designs_have_valid_solids_and_clean_sheets(seed):
    design = gonilo.load(random_design(random.Random(seed)))
    assert all(solid.Volume() > 0 for solid in gonilo.solids(design).values())
    assert sheet_faults(design) == []
