from itertools import combinations
from math import pi

import cadquery as cq
import numpy as np
import pytest
import shapely
from pytest import approx

import gonilo
from gonilo.exporters.linkage.solids import solid
from gonilo.exporters.step import write_part
from gonilo.geometry.linkage.machine import assemble
from gonilo.geometry.linkage.parts import Plate
from gonilo.geometry.linkage.sizes import SizeWish, choose_sizes
from gonilo.linkage.plan import machine_of
from tests.geometry.linkage.drives import DRIVES
from tests.geometry.linkage.sweeping import slabs
from tests.support import SAMPLES, read_contour, read_step


@pytest.mark.parametrize("name", ["whitworth slotter", "scotch yoke", "twin ram"])
def test_each_solid_is_the_swept_prisms_less_its_pockets(name):
    drive = DRIVES[name]
    for part in assemble(drive, choose_sizes(drive, SizeWish())).parts.values():
        volume = sum(section.area * (top - bottom) for section, bottom, top in slabs(part, 1e-5))
        if isinstance(part, Plate):
            sunk = [(*hole.counterbore, hole.diameter) for hole in part.holes if hole.counterbore]
            volume -= sum(pi / 4 * (wide**2 - bore**2) * depth for wide, depth, bore in sunk)
        elif part.keyway:
            half, radius = part.keyway.width / 2, part.steps[-1].diameter / 2
            y = np.linspace(-half, half, 2001)
            depth = np.sqrt(radius**2 - y**2) - radius + part.keyway.depth
            volume -= np.trapezoid(depth * (part.keyseat - half + np.sqrt(half**2 - y**2)), y)
        made = solid(part)
        assert made.isValid() and len(made.Solids()) == 1
        assert made.Volume() == approx(volume, rel=1e-4), part.name


def shared_volumes(solids):
    boxes = [each.BoundingBox() for each in solids]
    spans = [np.array([(b.xmin, b.ymin, b.zmin), (b.xmax, b.ymax, b.zmax)]) for b in boxes]
    return [
        solids[i].intersect(solids[j]).Volume()
        for i, j in combinations(range(len(solids)), 2)
        if (
            np.minimum(spans[i][1], spans[j][1]) - np.maximum(spans[i][0], spans[j][0]) > 1e-3
        ).all()
    ]


@pytest.mark.parametrize("name", ["press", "slotted_lever"])
def test_the_solids_of_an_assembly_read_back_share_no_volume(tmp_path, name):
    design = gonilo.load(SAMPLES / f"linkage_{name}.toml")
    solids = read_step(gonilo.build(design, tmp_path, only="assembly.step")[0]).Solids()
    assert len(solids) == len(machine_of(design).pieces)
    assert max(shared_volumes(solids)) < 1e-3
    assert max(shared_volumes([solids[0].translate(cq.Vector(0.1, 0, 0)), *solids[1:3]])) > 1


@pytest.mark.parametrize(
    ("part", "length"),
    [("crank", 100), ("coupler", 187.08287), ("rocker", 295.80399), ("frame", 250)],
)
def test_a_contour_has_its_bores_at_the_links_length(tmp_path, part, length):
    design = gonilo.Linkage(crank=100, frame=250)
    path = gonilo.build(design, tmp_path, only=f"{part}_contour.dxf")[0]
    outline, first, second, *_ = map(shapely.Polygon, read_contour(path))
    assert outline.contains(first) and outline.contains(second)
    assert first.centroid.distance(second.centroid) == approx(length, abs=1e-5)


def test_carved_parts_give_the_same_bytes_wherever_they_lie_in_memory(tmp_path):
    parts, kept = machine_of(gonilo.Linkage(type="slider-crank", crank=50)).parts, []
    for name in ("ram", "guide", "crank_shaft"):
        versions = set()
        for _ in range(6):
            kept.append(solid(parts[name]).Solids()[0])
            write_part(kept[-1], name, "2000-01-01", tmp_path / "part.step")
            versions.add((tmp_path / "part.step").read_bytes())
        assert len(versions) == 1, name
