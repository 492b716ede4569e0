from dataclasses import replace
from math import cos, pi, radians, sin

import numpy as np
import pytest

import gonilo
from gonilo.geometry.worm.hob import Hob
from tests.geometry.worm.mesh_checks import depth_in, pair
from tests.support import failed_checks, read_contour, read_csv, read_step

SMALL = {"kind": "worm", "module": 4, "mean_diameter": 40, "length": 60}


def thread_of(starts, form, hand):
    """The hob's thread without its rounding, as the worm of a thicker and taller design."""
    worm = pair(starts=starts, form=form, hand=hand).worm
    return replace(worm, thinning=-0.16, tip_radius=24.8, fillet_radius=0, root_radius=1)


def design(starts, form, hand, **cutters):
    keys = {"starts": starts, "form": form, "hand": "right" if hand > 0 else "left"}
    keys |= {"tool_diameter": 100} if form in ("ZK", "ZC") else {}
    return gonilo.load(SMALL | keys | {"wheel": {"teeth": 40}, "cutters": cutters})


def along(edges):
    from OCP.BRepAdaptor import BRepAdaptor_Curve

    curves = [BRepAdaptor_Curve(edge.wrapped) for edge in edges]
    spans = [np.linspace(c.FirstParameter(), c.LastParameter(), 7) for c in curves]
    return np.array([[c.Value(t).Coord() for t in ts] for c, ts in zip(curves, spans, strict=True)])


@pytest.mark.parametrize(
    ("starts", "form", "hand", "more"),
    [
        (1, "ZA", 1, {"bore": 12, "keyway": True}),
        (4, "ZI", -1, {}),
        (2, "ZC", 1, {"gashes": "straight"}),
    ],
)
def test_the_hobs_edges_lie_on_its_thread_and_all_else_inside(starts, form, hand, more, tmp_path):
    hob = design(starts, form, hand, hob={"flutes": 5, "length": 50, **more})
    gonilo.build(hob, tmp_path, only="hob.step")
    solid = read_step(tmp_path / "hob.step")
    assert solid.ShapeType() == "Solid" and solid.isValid() and solid.Volume() > 0
    points, thread = along(solid.Edges()), thread_of(starts, form, hand)
    depth, radius = depth_in(thread, points), np.hypot(points[..., 0], points[..., 1])
    assert depth[radius > 16].min() > -2e-4
    cutting = (np.abs(depth) < 2e-4).all(axis=1) & (np.ptp(radius, axis=1) > 8)
    teeth = sum(bool((np.abs(row - 24.8) < 2e-4).all()) for row in radius)
    assert cutting.sum() == 2 * teeth >= 20
    assert np.median(depth[radius > 16]) > 0.05
    assert depth_in(replace(thread, hand=-hand), points)[radius > 16].min() < -1


@pytest.mark.parametrize(
    ("starts", "teeth", "flutes", "helical"),
    [(1, 30, 6, False), (2, 30, 7, True), (3, 31, 6, True)],
)
def test_facet_depth_against_a_simulated_cut(starts, teeth, flutes, helical):
    """Every edge cuts the mid-plane once, as a straight rack flank, where it then stands."""
    wheel = pair(starts=starts, teeth=teeth, form="ZA", backlash=0)
    hob, r = Hob(wheel.hob, flutes, helical, radians(10), length=200), 2.0 * teeth
    stands = []
    for flute in range(flutes):
        for z in hob.row(flute):
            # How many pitches the rack has moved when this edge faces the wheel, beyond its place.
            moved = -(hob.rake_angle(flute) + hob.twist * z) * starts / (2 * pi)
            spaces = round(z / (4 * pi) + moved) + starts * np.arange(teeth)
            stands += [z] * bool((spaces % teeth == 0).any())
    radius = r + np.linspace(-0.7, 0.7, 701)[:, None]
    rack, alpha = np.array([z for z in stands if abs(z) < 20]), radians(20)
    reach = (rack + pi) * cos(alpha) - r * sin(alpha)
    angle = (np.arcsin(reach / radius) + alpha - rack / r).max(axis=1)
    left = (wheel.cut(radius[:, 0], 0).angle - angle) * r * cos(alpha)
    assert left.min() > -1e-6
    assert hob.facet_depth(wheel) == pytest.approx(left.max(), rel=0.12)
    assert replace(hob, flutes=flutes + 4).facet_depth(wheel) < 0.6 * left.max()


@pytest.mark.parametrize(("starts", "form", "hand"), [(1, "ZA", 1), (4, "ZI", -1), (2, "ZC", 1)])
def test_the_fly_cutters_edge_lies_on_the_hobs_thread(starts, form, hand, tmp_path):
    fly = design(starts, form, hand, fly={})
    gonilo.build(fly, tmp_path, only=["fly_cutter.step", "fly_cutter_*"])
    thread, results = thread_of(starts, form, hand), gonilo.report(fly).results["fly_cutter"]

    def in_bar(points, swivel):
        s, c = sin(swivel), cos(swivel)
        return points @ np.array([[1, 0, 0], [0, -s, c], [0, -c, -s]])

    swivel = hand * radians(results["swivel_angle"])
    table = read_csv(tmp_path / "fly_cutter_profile.csv")
    (contour,) = read_contour(tmp_path / "fly_cutter_contour.dxf")
    solid = along(read_step(tmp_path / "fly_cutter.step").Edges()).reshape(-1, 3)
    for edge in np.column_stack([table["x"], table["y"]]), contour, solid[solid[:, 2] > -1e-6, :2]:
        flank = np.pad(edge[(edge[:, 0] > 16) & (edge[:, 0] < 23.9)], ((0, 0), (0, 1)))
        assert len(flank) > 8
        assert np.abs(depth_in(thread, in_bar(flank, swivel))).max() < 0.001
        assert edge[:, 0].max() == pytest.approx(results["tip_radius"], abs=0.001)
    assert np.abs(depth_in(thread, in_bar(flank, -swivel))).max() > 0.03
    back = in_bar(solid[solid[:, 2] < -1], swivel)
    assert depth_in(thread, back[np.hypot(back[:, 0], back[:, 1]) > 16]).min() > 0.02
    assert not {"fly_cutter_clearance", "fly_cutter_bar"} & failed_checks(fly)


def test_a_blade_with_too_little_relief_fails_its_check():
    assert "fly_cutter_clearance" in failed_checks(design(4, "ZI", 1, fly={"relief_angle": 8}))
