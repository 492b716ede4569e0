from dataclasses import replace
from math import pi

import cadquery as cq
import numpy as np
import pytest

import gonilo
from gonilo.exporters.worm.wheel_solid import wheel_solid
from tests.geometry.worm.mesh_checks import deepest, face_points, pair
from tests.support import read_csv, read_step

MICRON = 0.001
REFERENCE = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 60}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    design = gonilo.load(REFERENCE | {"wheel": {"teeth": 40, "backlash": 0}})
    gonilo.build(design, folder, only=["wheel.step", "wheel_flank.csv"])
    solid = read_step(folder / "wheel.step")
    return solid, *face_points(solid, 2 * pi / 40, 24), read_csv(folder / "wheel_flank.csv")


def test_the_exact_worm_meshes_with_the_exported_wheel(exported):
    solid, points, kinds, _ = exported
    assert solid.ShapeType() == "Solid" and solid.isValid()
    depth = deepest(pair().worm, 40, 100, points)
    assert depth.max() < MICRON
    # Well inside the worm's tip cylinder, and away from the ends of the teeth, all is conjugate.
    from_worm = np.hypot(100 - np.hypot(points[:, 0], points[:, 1]), points[:, 2])
    conjugate = (kinds == "BSPLINE") & (from_worm < 22.5) & (np.abs(points[:, 2]) < 13)
    assert conjugate.sum() > 500
    assert depth[conjugate].min() > -MICRON


def test_the_wrong_hand_and_a_plain_helical_wheel_collide(exported):
    _, points, kinds, _ = exported
    wheel, points = pair(backlash=0), points[kinds == "BSPLINE"]
    assert deepest(pair(hand=-1).worm, 40, 100, points, 100).max() > 1
    radius, z = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    angle = wheel.cut(np.clip(radius, 75.2, 84), 0).angle + z * 0.2 / 80
    helical = np.column_stack([radius * np.cos(angle), radius * np.sin(angle), z])
    assert deepest(wheel.worm, 40, 100, helical, 100).max() > 0.3


def test_the_coordinate_table_lies_on_the_solid(exported):
    solid, _, _, table = exported
    flanks = [f for f in solid.Faces() if f.geomType() == "BSPLINE"]
    near = cq.Compound.makeCompound(
        f for f in flanks if all(v.X > 73 and abs(v.Y) < 12 for v in f.Vertices())
    )
    assert table["y"].min() < -4 and table["y"].max() > 4
    for row in table[7::131]:
        assert near.distance(cq.Vertex.makeVertex(row["x"], row["y"], row["z"])) < MICRON
    assert near.distance(cq.Vertex.makeVertex(80, 0, 0)) > 1


HARD = {
    "undercut": {"starts": 1, "teeth": 12, "form": "ZA"},
    "six starts, left": {"starts": 6, "teeth": 19, "hand": -1, "profile_shift": -0.5},
    "base cylinder above the throat": {"starts": 6, "diameter": 30, "teeth": 18},
    "concave": {"form": "ZC", "teeth": 16, "hand": -1},
    "crease away from the form line": {
        "form": "ZC",
        "starts": 8,
        "teeth": 21,
        "profile_shift": -0.8,
    },
    "negative pressure angle": {"form": "ZN", "starts": 8, "teeth": 24, "profile_shift": 0.5},
    "run-out on the chamfer": {"form": "ZK", "teeth": 15, "face_width": 41},
    "wider than the worm": {"teeth": 15, "face_width": 70},
    "no throat": {"teeth": 15, "face_width": 60, "outside_diameter": 66, "chamfer": 0},
    "narrow": {"teeth": 15, "face_width": 4},
    "tiny": {"module": 0.1, "diameter": 1.4, "teeth": 18},
    "huge": {"module": 25, "diameter": 200, "starts": 4, "teeth": 18},
}


@pytest.mark.parametrize("name", HARD)
def test_hard_wheels_are_valid_and_mesh(name):
    wheel = pair(backlash=0, **HARD[name])
    solid = wheel_solid(wheel, MICRON)
    assert solid.isValid()
    points, kinds = face_points(solid, wheel.pitch_angle)
    depth = deepest(wheel.worm, wheel.teeth, wheel.centre_distance, points, 2000)
    assert depth.max() < MICRON
    radius = np.hypot(points[:, 0], points[:, 1])
    z = points[:, 2] * np.sign(np.arctan2(points[:, 1], points[:, 0]) - _middle(wheel, points))
    touched = wheel.cut(radius, z).hob_radius < wheel.worm.tip_radius - 0.1 * wheel.worm.module
    touched &= (kinds == "BSPLINE") & (np.abs(z) < wheel.run_out)
    assert touched.sum() > 20
    assert depth[touched].min() > -2 * MICRON


def _middle(wheel, points):
    radius, z = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    middle = (wheel.cut(radius, z).angle - wheel.cut(radius, -z).angle) / 2
    spaces = np.round((np.arctan2(points[:, 1], points[:, 0]) - middle) / wheel.pitch_angle)
    return middle + spaces * wheel.pitch_angle


def test_volume_is_the_blank_less_spaces_and_bore():
    design = gonilo.load(REFERENCE | {"wheel": {"teeth": 18, "bore": 20, "keyway": True}})
    solid, wheel = gonilo.solids(design)["wheel"], pair(teeth=18)
    shares = (np.arange(150) + 0.5) / 150
    z = (shares[:, None] * 2 - 1) * wheel.face_width / 2
    root = np.minimum(wheel.root(z), wheel.rim(z))
    depth = wheel.rim(z) - root
    teeth = 18 * depth * wheel.thickness(root + depth * shares, z).mean(axis=1, keepdims=True)
    keyway = 6 * 12.8 - (3 * np.sqrt(91) + 100 * np.arcsin(0.3))
    expected = (np.mean(pi * root**2 + teeth) - 100 * pi - keyway) * wheel.face_width
    assert solid.Volume() == pytest.approx(expected, rel=3e-4)


def test_a_root_that_runs_out_exactly_on_a_corner():
    wheel = pair(teeth=15, face_width=40)
    side = float(wheel.root(20))
    for radius, chamfer in ((side + 0.5, 0.5), (side, 0), (float(wheel.root(19)), 1)):
        assert wheel_solid(replace(wheel, outside_radius=radius, chamfer=chamfer), MICRON).isValid()


def test_a_finer_tolerance_is_kept():
    wheel = pair(teeth=24, backlash=0)
    points, _ = face_points(wheel_solid(wheel, MICRON / 10), wheel.pitch_angle)
    assert deepest(wheel.worm, 24, wheel.centre_distance, points).max() < MICRON / 10
