import random

import ezdxf
import pytest

import gonilo
from tests.designs.ring_spring import random_design
from tests.support import dimensions, sheet_faults

KEYS = {"shaft_diameter": 40, "torque": 400, "pairs": 2}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("sheets")
    gonilo.build(gonilo.RingSpring(**KEYS), path, only=["*.dxf", "report.html"])
    return path


def texts(path):
    entities = ezdxf.readfile(path).modelspace().query("TEXT MTEXT")
    return " ".join(entity.plain_text() for entity in entities)


@pytest.mark.parametrize(
    ("part", "fit", "size"),
    [
        ("inner_ring", "E7", 40),
        ("inner_ring", "0.013", 40.82),
        ("outer_ring", "f7", 45),
        ("outer_ring", "0.013", 44.18),
        ("shaft", "f6", 40),
        ("hub", "H7", 45),
        ("hub", "H7", 40),
        ("clamp", "h9", 44.8),
    ],
)
def test_mating_sizes_are_dimensioned_with_their_fits(folder, part, fit, size):
    sizes = [value for text, value in dimensions(folder / f"{part}.dxf") if text.endswith(fit)]
    assert pytest.approx(size, abs=1e-3) in sizes


@pytest.mark.parametrize("part", ["clamp", "hub", "shaft"])
def test_the_overall_sizes_on_a_sheet_are_those_of_the_solid(folder, part):
    box = gonilo.solids(gonilo.RingSpring(**KEYS))[part].BoundingBox()
    sizes = [value for _, value in dimensions(folder / f"{part}.dxf")]
    assert pytest.approx(box.zlen, abs=1e-4) in sizes
    assert pytest.approx(box.xlen, abs=1e-4) in sizes


def test_the_assembly_sheet_says_how_to_fit_and_tighten(folder):
    text = texts(folder / "assembly.dxf")
    for words in ("Parts list", "ISO 4762 M8 x 30", "24.1 N", "thick end of the outer ring"):
        assert words in text
    assert "NOT FIT" not in text


def test_the_sheets_warn_of_failed_checks_and_ask_for_closer_gaps(tmp_path):
    design = gonilo.RingSpring(**KEYS, allowed_pressure=50, shaft_gap=0.03)
    gonilo.build(design, tmp_path, only=["assembly.dxf", "shaft.dxf", "hub.dxf"])
    assert "Failed checks: torque, pressure" in texts(tmp_path / "assembly.dxf")
    assert "gap of at most 0.03" in texts(tmp_path / "shaft.dxf")
    assert "gap of at most" not in texts(tmp_path / "hub.dxf")


def test_the_report_page_has_its_four_plots(folder):
    page = (folder / "report.html").read_text(encoding="utf-8")
    for words in ("66 %", "Coefficient of friction", "Peak: 109.8 MPa", "Tresca"):
        assert words in page


@pytest.mark.parametrize(
    "keys",
    [
        {"shaft_diameter": 4},
        {"shaft_diameter": 24, "torque": 70, "clamped_ring": "inner"},
        {"shaft_diameter": 40, "pair_width": 10, "shaft_bore": 39, "screws": 5, "hub_diameter": 47},
        {"shaft_diameter": 1000, "pairs": 12},
        *(random_design(random.Random(seed)) for seed in range(100, 108)),
    ],
)
def test_sheets_are_clean_over_a_wide_range_of_designs(keys):
    assert sheet_faults(gonilo.load({"kind": "ring-spring", **keys})) == []
