"""The worm's STEP file, read back and held against the exact surface."""

import zipfile
from math import pi
from xml.etree import ElementTree

import cadquery as cq
import numpy as np
import pytest
import shapely
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from scipy.integrate import quad

import gonilo
from gonilo.geometry import worm_thread
from gonilo.geometry.worm.sections import PLANE_AXES, PLANES
from tests.support import read_contour, read_csv, read_step
from tests.worms import FORMS, face_points, involute_half_thickness, screw_coordinates, worm

SHAFT = {
    "left": [{"diameter": 25, "length": 20}],
    "right": [{"diameter": 26, "length": 10}, {"diameter": 22, "length": 30}],
}


def exported(folder, **keys):
    (path,) = gonilo.build(worm(**keys), folder, only="worm.step")
    solid = read_step(path)
    assert solid.ShapeType() == "Solid" and solid.isValid()
    return solid


def flanks(solid):
    return [face for face in solid.Faces() if face.geomType() == "BSPLINE"]


def true_volume(solid):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties, 1e-9)
    return properties.Mass()


def test_the_reference_worm_is_named_and_has_its_volume(tmp_path):
    solid = exported(tmp_path, root_fillet=0)
    teeth = quad(lambda r: involute_half_thickness(r) * r, 15.2, 24)[0]
    assert 60 * (pi * 15.2**2 + teeth) == pytest.approx(76143.25, abs=0.01)
    assert solid.Volume() == pytest.approx(76143.25, abs=0.1)
    text = (tmp_path / "worm.step").read_text()
    assert "PRODUCT('worm'" in text and "SI_UNIT(.MILLI.,.METRE.)" in text
    assert {face.geomType() for face in solid.Faces()} == {"BSPLINE", "CYLINDER", "PLANE"}


@pytest.mark.parametrize(
    ("module", "starts", "diameter", "length", "hand"),
    [
        (0.3, 1, 5, 6, 1),
        (0.3, 8, 6, 9, -1),
        (25, 1, 400, 400, -1),
        (25, 8, 280, 700, 1),
        (4, 4, 32, 60, 1),
        (1, 1, 10, 700, 1),
        (1, 1, 10, 500 * pi, -1),
    ],
)
def test_flanks_lie_within_a_micrometre(tmp_path, module, starts, diameter, length, hand):
    keys = {"module": module, "starts": starts, "mean_diameter": diameter, "length": length}
    solid = exported(tmp_path, **keys, hand="right" if hand > 0 else "left", root_fillet=0)
    points = face_points(flanks(solid), 5 if length > 100 * module else 9)
    radius, half = screw_coordinates(points, module, starts, hand)
    exact = involute_half_thickness(radius, module, starts, diameter)
    assert np.abs(half - exact).max() < 1e-4
    assert np.abs(screw_coordinates(points, module, starts, -hand)[1] - exact).max() > 0.1
    heights = [vertex.Z for vertex in solid.Vertices()]
    assert (min(heights), max(heights)) == pytest.approx((-length / 2, length / 2), abs=1e-6)


def test_a_left_hand_thread_sinks_going_anticlockwise():
    solid, quarter = gonilo.solids(worm(hand="left", starts=1))["worm"], pi
    assert solid.isInside((23, 0, 0)) and solid.isInside((0, 23, -quarter))
    assert not solid.isInside((0, 23, quarter))


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_its_own_surface(tmp_path, form):
    radius, half = screw_coordinates(face_points(flanks(exported(tmp_path, **FORMS[form]))), 4, 2)
    working = radius > 16.1
    for other, keys in FORMS.items():
        error = np.abs(half - worm_thread(4, 2, 40, **keys).half_thickness(radius))[working].max()
        assert error < 1e-4 if other == form else error > 0.003


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"hand": "left", "starts": 1, "chamfer": 9.5, "bore": 20, "keyway": True},
        {"starts": 4, "mean_diameter": 32, "chamfer": 3},
        {"form": "ZA", "shaft": SHAFT, "keyway": True, "chamfer": 8.8, "length": 40},
    ],
)
def test_sawing_the_solid_gives_the_tables_and_contours(tmp_path, keys):
    solid = exported(tmp_path, **keys)
    gonilo.build(worm(**keys), tmp_path, only=["*.csv", "*_contour.dxf"])
    offset = read_csv(tmp_path / "worm_tangential.csv")["x"][0]
    saws = ((0, 0, 0), (0, 0, 1)), ((0, 0, 0), (0, 1, 0)), ((offset, 0, 0), (1, 0, 0))
    for plane, (origin, normal) in zip(PLANES, saws, strict=True):
        cut = solid.intersect(cq.Face.makePlane(400, 400, origin, normal))
        sawn = [p.toTuple() for e in cut.Edges() for p in e.positions(np.linspace(0, 1, 5))]
        sawn = shapely.points(np.array(sawn)[:, PLANE_AXES[plane]])
        loops = read_contour(tmp_path / f"worm_{plane}_contour.dxf", 2e-5)
        contour = shapely.multilinestrings([shapely.linestrings([*p, p[0]]) for p in loops])
        assert shapely.distance(sawn, contour).max() < 0.001
        assert sum(wire.Length() for f in cut.Faces() for wire in f.Wires()) == pytest.approx(
            contour.length, rel=1e-3
        )
        table = read_csv(tmp_path / f"worm_{plane}.csv")
        edges = cq.Compound.makeCompound(cut.Edges())
        for row in table[:: len(table) // 4]:
            x, y, z = row["x"], row["y"], row["z"]
            assert cq.Vertex.makeVertex(x, y, z).distance(edges) < 0.001
        assert cq.Vertex.makeVertex(x + 0.02, y + 0.02, z + 0.02).distance(edges) > 0.001


@pytest.mark.parametrize("form", FORMS)
def test_the_wire_touches_both_flanks(tmp_path, form):
    keys = FORMS[form] | {"inspection": {"wire_diameter": 7}, "length": 26, "thinning": 0.1}
    over = gonilo.report(worm(**keys)).results["inspection"]["over_wires"]
    solid = exported(tmp_path, **keys)

    def touches(radius):
        """The gap to the flank below the ball's centre, and to that above it."""
        centre, gaps = cq.Vertex.makeVertex(radius, 0, 2 * pi), {False: np.inf, True: np.inf}
        for face in flanks(solid):
            found = BRepExtrema_DistShapeShape(centre.wrapped, face.wrapped)
            above = found.PointOnShape2(1).Z() > 2 * pi
            gaps[above] = min(gaps[above], found.Value() - 3.5)
        return list(gaps.values())

    assert touches((over - 7) / 2) == pytest.approx([0, 0], abs=1e-4)
    assert min(touches((over - 7) / 2 + 0.01)) > 0.002


def test_chamfer_shaft_and_keyway_take_their_volumes(tmp_path):
    solid = exported(tmp_path, shaft=SHAFT, keyway=True, chamfer=3, root_fillet=0)
    teeth = quad(
        lambda r: involute_half_thickness(r) * r * (60 - 2 * max(r - 21, 0)), 15.2, 24, points=[21]
    )[0]
    shaft = pi * (12.5**2 * 20 + 13**2 * 10 + 11**2 * 30)
    seat = quad(lambda y: (np.sqrt(121 - y**2) - 7.5) * (18 + 2 * np.sqrt(9 - y**2)), -3, 3)[0]
    assert true_volume(solid) == pytest.approx(60 * pi * 15.2**2 + teeth + shaft - seat, abs=0.1)


@pytest.mark.parametrize("diameter", [30.4, 36, 52])
def test_a_shaft_as_large_as_the_root_closes_the_spaces(tmp_path, diameter):
    plain = true_volume(gonilo.solids(worm(length=20, bore=10))["worm"])
    solid = exported(
        tmp_path, length=20, bore=10, shaft={"left": [{"diameter": diameter, "length": 8}]}
    )
    assert true_volume(solid) - plain == pytest.approx(2 * pi * (diameter**2 - 100), abs=0.1)


def test_meshes_are_watertight_and_hold_the_volume(tmp_path):
    design = worm(length=20, chamfer=2, bore=16, keyway=True, extra_formats=["stl", "3mf"])
    gonilo.build(design, tmp_path, only=["*.stl", "*.3mf"])
    layout = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    stl = np.fromfile(tmp_path / "worm.stl", layout, offset=84)["corners"]
    model = ElementTree.fromstring(zipfile.ZipFile(tmp_path / "worm.3mf").read("3D/3dmodel.model"))
    points = np.array([[v.get(c) for c in "xyz"] for v in model.findall(".//{*}vertex")], "f4")
    index = [[int(t.get(f"v{i}")) for i in "123"] for t in model.findall(".//{*}triangle")]
    assert model.get("unit") == "millimeter" and np.array_equal(points[index], stl)

    def is_closed(triangles):
        edges = [(t[i], t[i - 1]) for t in triangles for i in range(3)]
        return len(set(edges)) == len(edges) and set(edges) == {edge[::-1] for edge in edges}

    assert is_closed(index) and not is_closed(index[1:])
    volume = np.linalg.det(stl.astype(float)).sum() / 6
    assert volume == pytest.approx(gonilo.solids(design)["worm"].Volume(), rel=1e-3)
