from functools import cache
from itertools import combinations
from math import pi, radians, tan

import cadquery as cq
import pytest

import gonilo
from tests.support import read_step

DESIGNS = {
    "bolt circle": {"shaft_diameter": 40, "torque": 400, "pairs": 2},
    "central screw": {"shaft_diameter": 24, "torque": 70, "pairs": 2, "clamped_ring": "inner"},
    "flange": {"shaft_diameter": 100, "shaft_bore": 50, "hub_diameter": 130, "screws": 5},
}


@pytest.fixture(scope="module")
def assembled(tmp_path_factory):
    @cache
    def solids(name):
        folder = tmp_path_factory.mktemp("assembly")
        gonilo.build(gonilo.RingSpring(**DESIGNS[name]), folder, only=["assembly.step"])
        text = (folder / "assembly.step").read_text()
        assert all(f"'{part}'" in text for part in ("inner_ring_1", "outer_ring_1", "hub"))
        return read_step(folder / "assembly.step").Solids()

    return solids


def cone_of(ring):
    return next(face for face in ring.Faces() if face.geomType() == "CONE")


@pytest.mark.parametrize("name", DESIGNS)
def test_the_assembled_parts_do_not_overlap(assembled, name):
    solids = assembled(name)
    assert len(solids) == 2 * DESIGNS[name].get("pairs", 1) + 3
    assert max(a.intersect(b).Volume() for a, b in combinations(solids, 2)) < 1e-6


@pytest.mark.parametrize("name", DESIGNS)
def test_the_cones_mate(assembled, name):
    """Pushed together by a hair, the rings overlap in a sheet as large as their contact."""
    solids, pairs = assembled(name), DESIGNS[name].get("pairs", 1)
    rings = gonilo.report(gonilo.RingSpring(**DESIGNS[name])).results["rings"]
    rise = (2 * rings["ring_width"] - rings["pair_width"]) * tan(radians(16.7))
    contact = pi * (DESIGNS[name]["shaft_diameter"] + rings["hub_bore"]) / 2 * rise
    push = -0.01 if DESIGNS[name].get("clamped_ring") else 0.01
    for inner, outer in zip(solids[:pairs], solids[pairs : 2 * pairs], strict=True):
        assert cone_of(inner).distance(cone_of(outer)) < 1e-6
        pushed = outer.translate(cq.Vector(0, 0, push))
        assert pushed.intersect(inner).Volume() == pytest.approx(0.01 * contact, rel=0.01)
        assert outer.translate(cq.Vector(0, 0, -push)).distance(inner) > 0.002


def test_the_first_inner_ring_begins_at_zero(assembled):
    boxes = [solid.BoundingBox() for solid in assembled("bolt circle")[:2]]
    assert [z for box in boxes for z in (box.zmin, box.zmax)] == pytest.approx(
        [0, 6.8, 8, 14.8], abs=1e-5
    )


def test_the_rings_volumes_by_the_frustum():
    solids = gonilo.solids(gonilo.RingSpring(shaft_diameter=40))

    def frustum(small, large):
        return pi * 6.8 / 3 * (small**2 + small * large + large**2)

    inner, outer = (
        frustum(20.41, 22.45) - frustum(20, 20),
        frustum(22.5, 22.5) - frustum(20.05, 22.09),
    )
    assert solids["inner_ring"].Volume() == pytest.approx(inner, rel=1e-4)
    assert solids["outer_ring"].Volume() == pytest.approx(outer, rel=1e-4)


@pytest.mark.parametrize("name", DESIGNS)
def test_every_screw_passes_the_clamp_and_enters_its_hole(assembled, name):
    clamp, *members = assembled(name)[-3:]
    data = gonilo.report(gonilo.RingSpring(**DESIGNS[name])).results["clamp"]
    core, seat = 0.4 * float(data["screw_size"][1:]), clamp.BoundingBox().zmin

    def rod(length, number):
        at = cq.Vector(data.get("bolt_circle", 0) / 2, 0, seat)
        solid = cq.Solid.makeCylinder(core, length, at)
        return solid.rotate((0, 0, 0), (0, 0, 1), 360 * number / data["screws"])

    rods = cq.Compound.makeCompound([rod(data["screw_length"], i) for i in range(data["screws"])])
    assert sum(part.intersect(rods).Volume() for part in (clamp, *members)) < 1e-6
    too_long = rod(data["screw_length"] + 8 * core, 0)
    assert sum(part.intersect(too_long).Volume() for part in members) > 1
