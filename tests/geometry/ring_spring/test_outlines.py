from itertools import combinations, pairwise

import pytest
from shapely import Polygon
from shapely.affinity import translate

from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.layout import Layout
from tests.geometry.ring_spring.joints import joint

CASES = [
    {"shaft": 6, "pressure": 40},
    {"shaft": 25, "pairs": 2},
    {"shaft": 25, "pairs": 2, "outer": False},
    {"shaft": 40, "pairs": 3, "bore": 39},
    {"shaft": 40, "pressure": 250, "hub_diameter": 60},
    {"shaft": 320, "pairs": 4, "outer": False},
]


def shape(loop, r=0, z=0):
    return translate(Polygon(loop[:, :2]), r, z)


def sections(layout):
    """Everything in the half plane through the first screw."""
    at = layout.screws.circle / 2

    def both_halves(loop):
        return shape(loop, at) | shape(loop * (-1, 1, 1), at)

    tapped = both_halves(outlines.drilled_hole(layout)) | both_halves(outlines.thread(layout))
    parts = {
        "shaft": shape(outlines.shaft(layout)) - tapped,
        "hub": shape(outlines.hub(layout)) - tapped,
        "clamp": shape(outlines.clamp(layout)) - both_halves(outlines.clearance_hole(layout)),
        "screw": both_halves(outlines.screw(layout)),
    }
    for name, outer in (("inner", False), ("outer", True)):
        for i, z in enumerate(layout.ring_places(outer=outer)):
            parts[f"{name}{i}"] = shape(outlines.ring(layout, outer=outer), z=z)
    return parts


def contact(one, other):
    return (one.boundary & other.buffer(1e-7)).length


@pytest.mark.parametrize("case", CASES)
def test_no_parts_overlap(case):
    parts = sections(Layout(joint(**case)))
    assert all(part.is_valid for part in parts.values())
    assert max((a & b).area for a, b in combinations(parts.values(), 2)) < 1e-9
    assert (translate(parts["outer0"], 0, 0.01) & parts["inner0"]).area + (
        translate(parts["inner0"], 0, 0.01) & parts["outer0"]
    ).area > 1e-3


@pytest.mark.parametrize("case", CASES)
def test_the_force_passes_from_the_clamp_through_every_cone_to_the_shoulder(case):
    layout = Layout(joint(**case))
    parts, rings, stack = sections(layout), layout.rings, layout.joint.stack
    order = ("outer", "inner") if stack.outer_clamped else ("inner", "outer")
    chain = ["clamp", *(f"{name}{i}" for i in range(stack.pairs) for name in order), "hub"]
    contacts = [contact(parts[a], parts[b]) for a, b in pairwise(chain)]
    cone = (rings.ring_width - rings.stagger) * (1 + 0.3**2) ** 0.5
    assert contacts[1::2] == pytest.approx([cone] * stack.pairs, abs=1e-4)
    assert min(contacts[::2]) > 0.75 * rings.thick_end
    for i in range(stack.pairs):
        assert parts[f"inner{i}"].bounds[1] == pytest.approx(i * rings.pair_width)
        assert contact(parts[f"inner{i}"], parts["shaft"]) == pytest.approx(rings.ring_width)
    assert parts["clamp"].distance(parts["hub"] | parts["shaft"]) > 0.04


@pytest.mark.parametrize("case", CASES)
def test_the_screw_engages_and_cannot_bottom_and_its_hole_stops_short_of_the_rings(case):
    layout = Layout(joint(**case))
    engaged = outlines.screw(layout)[:, 1].max() - layout.tapped_face
    assert engaged >= 1.2 * layout.screws.screw.diameter - 1e-9
    assert engaged + layout.clamp_gap < layout.hole.thread_depth
    assert outlines.drilled_hole(layout)[:, 1].max() < layout.stack_start


def test_the_section_area_is_that_of_the_outline():
    layout = Layout(joint())
    for outer in (False, True):
        area = shape(outlines.ring(layout, outer=outer)).area
        assert area == pytest.approx(layout.rings.section_area) == pytest.approx(6.8 * 1.43)
