"""The sheet layer, on a plate that no kind makes."""

import random
import re
from dataclasses import replace

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox

from gonilo.exporters.sheet import Sheet, Table, TitleBlock, View
from gonilo.exporters.sheet.dxf import write_dxf
from gonilo.exporters.sheet.layout import lay_out
from gonilo.exporters.sheet.marks import Block, Hatch, Text
from gonilo.exporters.sheet.paint import write_pdf
from gonilo.exporters.sheet.space import faults
from gonilo.geometry.planar import circle, rectangle
from tests.support import dimensions


def plate(size, holes=()):
    view, edge = View(), View(seen_from="left")
    view.section([rectangle(0, 0, size, size / 2), circle(size / 8, (size / 4, size / 4))])
    view.horizontal((0, 0), (size, 0), "below")
    view.vertical((0, 0), (0, size / 2), "left")
    view.diameter((size / 4, size / 4), size / 8, "Ø<> H7")
    view.angle((size, 0), (size, size / 2), (1.2 * size, size / 2))
    view.roughness((size / 2, size / 2), 1.6, np.pi / 2)
    for item, x in enumerate(holes, start=1):
        view.horizontal((0, size / 2), (x * size, size / 2), "above")
        view.balloon((x * size, size / 3), item)
    edge.loop(rectangle(0, 0, size / 10, size / 2))
    detail = View("Corner", detail=40)
    detail.loop(circle(size / 100))
    detail.radius((0, 0), size / 100, 1)
    return Sheet("Plate", [view, edge, detail], [Table("Data", [("Mass", "1 kg")])], ["Deburr."])


@pytest.mark.parametrize("size", [2, 17, 100, 640, 9000])
def test_dimensions_measure_and_show_true_size(tmp_path, size):
    write_dxf(lay_out(plate(size)), tmp_path / "plate.dxf")
    expected = sorted([size, size / 2, size / 4, size / 100, np.degrees(np.arctan(0.4))])
    assert sorted(found for _, found in dimensions(tmp_path / "plate.dxf")) == pytest.approx(
        expected
    )
    document = ezdxf.readfile(tmp_path / "plate.dxf")
    assert not document.audit().has_errors
    blocks = [d.get_geometry_block() for d in document.modelspace().query("DIMENSION")]
    shown = [float(re.search(r"[\d.]+", b.query("TEXT")[0].dxf.text)[0]) for b in blocks]
    assert sorted(shown) == pytest.approx(expected, abs=5e-4)
    outline = document.modelspace().query('LWPOLYLINE[layer=="OUTLINE"]')[0]
    assert np.ptp(outline.get_points("xy"), axis=0) == pytest.approx((size, size / 2))


def test_the_dxf_reader_finds_text_no_wider_than_the_room_left_for_it(tmp_path):
    page = lay_out(plate(100), TitleBlock(title="W" * 120, author="M" * 60, material="m " * 40))
    assert faults(page) == []
    write_dxf(page, tmp_path / "plate.dxf")
    texts = ezdxf.readfile(tmp_path / "plate.dxf").modelspace().query("TEXT")
    assert bbox.extents(texts).extmax.x * page.scale < page.width - 5


@pytest.mark.parametrize("seed", range(8))
def test_crowded_callouts_find_free_places(seed):
    rng = random.Random(seed)
    holes = [rng.uniform(0.02, 1) for _ in range(12)]
    assert faults(lay_out(plate(10 ** rng.uniform(0, 3), holes))) == []


def test_the_check_finds_what_it_is_for():
    page = lay_out(plate(100))
    origin, view = next((o, b) for o, b in page.blocks if isinstance(b.marks[0], Hatch))

    def with_text(at, *more):
        return " ".join(
            faults(replace(page, blocks=[*page.blocks, (origin, Block([Text(at, "X"), *more]))]))
        )

    assert "touches line" in with_text((-1, 20 * view.scale))
    assert "touches hatch" in with_text((70 * view.scale, 10))
    assert '"X" touches "Y"' in with_text((0, -500), Text((1, -500), "Y"))
    assert "leaves the frame" in with_text((5000, 0))


def test_the_smallest_sheet_and_a_standard_scale_are_chosen():
    pages = [lay_out(plate(size)) for size in (8, 100, 3000)]
    assert [(page.width, page.scale) for page in pages] == [(297, 20), (297, 1), (297, 0.05)]
    assert lay_out(plate(100), TitleBlock(size="A2")).width == 594


def test_the_projection_method_decides_the_side():
    def side(projection):
        page = lay_out(plate(100), TitleBlock(projection=projection))
        main, edge = [origin for origin, block in page.blocks[2:] if block.bounds[3] > 45][:2]
        assert main[1] == pytest.approx(edge[1])
        return np.sign(edge[0] - main[0])

    assert (side("first"), side("third")) == (1, -1)


def test_the_pdf_has_the_size_of_the_paper(tmp_path):
    write_pdf(lay_out(plate(100)), tmp_path / "plate.pdf")
    box = re.search(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+)", (tmp_path / "plate.pdf").read_bytes())
    assert [float(side) * 25.4 / 72 for side in box.groups()] == pytest.approx([297, 210])


def test_a_section_letter_steps_aside_for_extension_lines():
    sheet = plate(100, holes=(0.5, 0.53, 0.56, 0.59))
    sheet.views[0].cutting_plane((60, 50), (60, 0), "A")
    assert faults(lay_out(sheet)) == []
