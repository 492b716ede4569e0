"""Cutters, swept back along the helix from the files that a toolmaker gets."""

import re

import numpy as np
import pytest
import shapely

import gonilo
from tests.app.worm.cutter_sweep import (
    MICRON,
    cutter_errors,
    depth_in_thread,
    disc,
    flank_errors,
    on_lathe,
    profile,
    swept_space,
    thread_and_results,
)
from tests.support import (
    dimensions,
    failed_checks,
    read_contour,
    read_step,
    refusal,
    sheet_faults,
)
from tests.worms import FORMS, REFERENCE, involute_half_thickness, worm

TABLES = {"disc_cutter": "disc", "grinding_wheel": "grinding_wheel", "finger_cutter": "finger"}
ALL = {"disc": {}, "grinding_wheel": {}, "finger": {}, "lathe": {}}
DISC = {"disc": {"diameter": 100}}
STEEP = {"starts": 4, "mean_diameter": 36}


def half_width(edge, radius):
    side = edge[edge["axial"] > 0][::-1]
    return np.interp(radius, side["radius"], side["axial"])


@pytest.mark.parametrize("name", TABLES)
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(
    "keys", [{}, {"hand": "left", "starts": 4, "mean_diameter": 44, "thinning": 0.3}]
)
def test_a_turning_cutter_leaves_the_working_flank(name, form, keys, tmp_path):
    design = worm(**FORMS[form], **keys, cutters={TABLES[name]: {}})
    assert not failed_checks(design)
    assert np.abs(cutter_errors(design, name, tmp_path)).max() < MICRON


@pytest.mark.parametrize(
    "keys",
    [
        {"module": 0.3, "mean_diameter": 4, "length": 5, "starts": 1},
        {"module": 25, "mean_diameter": 250, "length": 400, "tolerance": 0.05},
        {"root_fillet": 0, "pressure_angle": 14.5, "clearance": 0.3},
    ],
)
@pytest.mark.parametrize("name", ["disc_cutter", "finger_cutter"])
def test_so_it_does_at_any_size(name, keys, tmp_path):
    design = worm(**keys, cutters={TABLES[name]: {}})
    assert np.abs(cutter_errors(design, name, tmp_path)).max() < MICRON


def test_the_reference_disc(tmp_path):
    design = worm(cutters=DISC, tolerance=1e-5)
    (thread, results), edge = thread_and_results(design), profile(design, "disc_cutter", tmp_path)
    setting = results["disc_cutter"]
    assert (setting["centre_distance"], setting["swivel_angle"]) == pytest.approx((65.2, 11.309932))
    assert half_width(edge, [42, 45.2, 48]) == pytest.approx([4.26414, 3.08164, 2.06499], abs=1e-5)
    radii = np.array([16.5, 20, 24])
    space = swept_space(disc(edge["radius"], edge["axial"], setting, 1), thread, radii, 1)
    assert 2 * np.pi - space == pytest.approx(involute_half_thickness(radii), abs=5e-5)


def test_a_straight_sided_disc_fails_by_what_the_report_says(tmp_path):
    design = worm(cutters=DISC)
    (thread, results), edge = thread_and_results(design), profile(design, "disc_cutter", tmp_path)
    setting = results["disc_cutter"]
    slope = np.tan(np.radians(setting["line_angle"]))
    working = np.linspace(41.27, 49.3, 50)
    rest = half_width(edge, working) + slope * working
    radius = np.array([40, 50, 50, 40])
    axial = ((rest.max() + rest.min()) / 2 - slope * radius) * [-1, -1, 1, 1]
    errors = flank_errors(disc(radius, axial, setting, 1), thread)
    assert np.abs(errors).max() > 5 * MICRON
    normal = np.cos(np.radians(22.86))
    assert np.abs(errors).max() * normal == pytest.approx(setting["line_error"], rel=0.04)


def test_a_disc_swivelled_the_wrong_way_fails(tmp_path):
    design = worm(cutters=DISC, hand="left")
    (thread, results), edge = thread_and_results(design), profile(design, "disc_cutter", tmp_path)
    wrong = disc(edge["radius"], edge["axial"], results["disc_cutter"], 1)
    assert flank_errors(wrong, thread).min() < -0.5


def test_the_nearest_arc_is_as_near_as_the_report_says(tmp_path):
    from scipy.optimize import minimize

    design = worm(cutters={"finger": {}}, tolerance=1e-5)
    found, edge = gonilo.report(design).results, profile(design, "finger_cutter", tmp_path)
    height = np.linspace(0.809, 8.79, 200)
    points = np.column_stack([np.interp(height, edge["axial"], edge["radius"]), height])
    radius, error = (found["finger_cutter"][name] for name in ("arc_radius", "arc_error"))

    def miss(centre):
        return np.abs(np.hypot(*(points - centre).T) + radius).max()

    guess = points[100] - radius * np.array([np.cos(0.353), -np.sin(0.353)])
    best = minimize(miss, guess, method="Nelder-Mead", options={"xatol": 1e-7, "fatol": 1e-8})
    assert radius < 0 and best.fun == pytest.approx(error, rel=0.05)


def test_a_dressed_disc_errs_by_what_the_report_says(tmp_path):
    design = worm(cutters={"disc": {"diameter": 100, "dressed_diameter": 70}})
    (thread, results), edge = thread_and_results(design), profile(design, "disc_cutter", tmp_path)
    setting = results["disc_cutter"] | {"centre_distance": 65.2 - 15}
    errors = flank_errors(disc(edge["radius"] - 15, edge["axial"], setting, 1), thread)
    normal = np.abs(errors).max() * np.cos(np.radians(22.86))
    assert normal > 5 * MICRON and normal == pytest.approx(setting["dressed_error"], rel=0.05)


@pytest.mark.parametrize("keys", [{}, {"starts": 4, "hand": "left", "tool_diameter": 250}])
def test_a_zk_worms_own_disc_is_a_straight_cone(keys, tmp_path):
    design = worm(**FORMS["ZK"] | keys, cutters={"disc": {}})
    results, edge = gonilo.report(design).results, profile(design, "disc_cutter", tmp_path)
    assert results["disc_cutter"]["diameter"] == design.tool_diameter
    radii = design.tool_diameter / 2 - np.linspace(1, 9.5, 30)
    assert np.ptp(half_width(edge, radii) + np.tan(np.radians(20)) * radii) < 1e-6
    assert results["disc_cutter"]["line_error"] < 1e-6
    assert "CONE" in {face.geomType() for face in gonilo.solids(design)["disc_cutter"].Faces()}
    other = gonilo.report(worm(**FORMS["ZK"] | keys, cutters={"disc": {"diameter": 50}})).results
    assert other["disc_cutter"]["line_error"] > MICRON


def test_a_zc_worms_own_disc_is_its_arc():
    found = gonilo.report(worm(**FORMS["ZC"], cutters={"disc": {}})).results["disc_cutter"]
    assert found["arc_radius"] == pytest.approx(20, abs=1e-4)
    assert found["arc_error"] < 1e-6 < 0.1 < found["line_error"]


@pytest.mark.parametrize(
    ("form", "plane", "angle", "height"),
    [("ZA", "axial", 20, 0), ("ZN", "normal", 20, 0), ("ZI", "tangential", 22.861831, 9.4869525)],
)
def test_lathe_tools_are_straight_in_their_own_plane_only(form, plane, angle, height):
    found = gonilo.report(worm(form=form, cutters={"lathe": {}})).results
    tool = found["lathe_tool"]
    assert tool["rake_plane"] == plane and tool["line_error"] < 1e-6
    assert (tool["line_angle"], tool["height_off_centre"]) == pytest.approx((angle, height))
    assert found.get("lathe_tool_2", tool)["height_off_centre"] == pytest.approx(-height)
    other = {"lathe": {"rake_plane": "axial" if plane == "normal" else "normal"}}
    assert (
        gonilo.report(worm(form=form, cutters=other)).results["lathe_tool"]["line_error"] > MICRON
    )


@pytest.mark.parametrize(
    "keys", [{}, {"hand": "left"}, {"form": "ZA", "hand": "left"}, FORMS["ZC"] | {"starts": 4}]
)
def test_a_lathe_tools_solid_touches_with_its_edge_alone(keys, tmp_path):
    design = worm(**keys, cutters={"lathe": {}})
    thread, results = thread_and_results(design)
    for name in sorted({"lathe_tool", "lathe_tool_2"} & set(results)):
        edge, setting, solid = profile(design, name, tmp_path), results[name], gonilo.solids(design)
        height, down, across = np.array(
            [p.toTuple() for e in solid[name].Edges() for p in e.positions(np.linspace(0, 1, 60))]
        ).T
        at = edge["z"][0] - on_lathe(edge["across"], 0, 0, setting, thread.hand)[2][0]
        at += thread.axial_pitch / 2

        def depth(down, across=across, setting=setting, height=height, at=at):
            x, y, z = on_lathe(across, down, height, setting, thread.hand)
            return depth_in_thread(thread, x + setting["tip_distance"], y, z + at)

        assert abs(depth(down).max()) < MICRON
        assert (depth(down) < -0.02 * down)[(down > 0.1) & (down < 3)].all()
        assert (
            depth(down, across + (0.5 if name == "lathe_tool" else -0.5) * thread.hand * down).max()
            > 0.05
        )


def test_a_disc_that_would_undercut_is_refused_with_the_largest_that_works(tmp_path):
    error = refusal(REFERENCE | STEEP | {"cutters": {"disc": {"diameter": 400}}})
    assert error.key == "cutters.disc.diameter" and "undercut" in error.message
    largest = float(re.search(r"at most ([\d.]+) mm", error.message)[1])
    design = worm(**STEEP, cutters={"disc": {"diameter": largest}})
    assert np.abs(cutter_errors(design, "disc_cutter", tmp_path)).max() < MICRON
    assert refusal(REFERENCE | STEEP | {"cutters": {"disc": {"diameter": 1.01 * largest}}})
    form = float(re.search(r"form_diameter = ([\d.]+\d)", error.message)[1])
    design = worm(**STEEP, cutters={"disc": {"diameter": 400, "form_diameter": form}})
    assert "disc_cutter_flank" in failed_checks(design)
    assert np.abs(cutter_errors(design, "disc_cutter", tmp_path, form / 2)).max() < MICRON
    whole = cutter_errors(design, "disc_cutter", tmp_path)
    assert whole.max() > MICRON and whole.min() > -MICRON


def test_a_disc_whose_sides_would_cross_is_refused():
    keys = {"module": 5, "starts": 6, "mean_diameter": 30.5, "tool_diameter": 115, "thinning": 0.19}
    error = refusal(REFERENCE | keys | {"form": "ZC", "cutters": {"disc": {}}})
    assert error.key == "cutters.disc.diameter" and "form_diameter" not in error.message


def test_without_clearance_a_disc_leaves_the_corner_and_says_so():
    design = worm(clearance=0, cutters={"disc": {}}, cam={"mill": {}})
    assert failed_checks(design) == {"disc_cutter_flank", "mill_flank"}


def test_what_is_left_below_the_working_flank_is_reported(tmp_path):
    design = worm(starts=4, root_fillet=0, cutters={"disc": {"diameter": 300}})
    (thread, results), edge = thread_and_results(design), profile(design, "disc_cutter", tmp_path)
    radii = np.linspace(15.21, 16, 40)
    tool = disc(edge["radius"], edge["axial"], results["disc_cutter"], 1)
    cut = np.column_stack([radii, swept_space(tool, thread, radii, 1)])
    corner = shapely.Point(15.2, thread.root_land / 2).distance(shapely.LineString(cut))
    assert 0.05 < results["disc_cutter"]["root_excess"] == pytest.approx(corner, rel=0.5)


def test_a_worm_that_no_disc_finishes_gets_a_failed_check_or_a_refusal():
    keys = {"starts": 4, "mean_diameter": 32}
    assert "disc_cutter_flank" in failed_checks(worm(**keys, cutters={"disc": {}}))
    assert "No smaller one" in refusal(REFERENCE | keys | {"cutters": DISC}).message


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"cutters": {"disc": {"diameter": 15}}}, "cutters.disc.diameter"),
        ({"cutters": {"disc": {"bore": 80}}}, "cutters.disc.bore"),
        ({"cutters": {"disc": {"dressed_diameter": 101}}}, "cutters.disc.dressed_diameter"),
        ({"cutters": {"finger": {"form_diameter": 45}}}, "cutters.finger.form_diameter"),
        (
            {"form": "ZA", "cutters": {"lathe": {"rake_plane": "tangential"}}},
            "cutters.lathe.rake_plane",
        ),
        (
            {"starts": 4, "cutters": {"lathe": {"rake_plane": "tangential"}}},
            "cutters.lathe.rake_plane",
        ),
    ],
)
def test_bad_cutters_are_refused(changes, key):
    assert refusal(REFERENCE | changes).key == key


@pytest.mark.parametrize(("name", "table"), [*TABLES.items(), ("lathe_tool", "lathe")])
def test_a_check_fails_when_the_run_out_would_cut_a_shoulder(name, table):
    def shafted(neck, diameter):
        steps = [{"diameter": 30.4, "length": neck}, {"diameter": diameter, "length": 20}]
        return failed_checks(worm(cutters={table: {}}, shaft={"left": steps}))

    assert shafted(4, 40) == {f"{name}_run_out"}
    assert not shafted(20, 40) and not shafted(4, 30)


def test_a_discs_run_out_is_where_it_leaves_a_shoulder(tmp_path):
    design = worm(cutters=DISC)
    results, edge = gonilo.report(design).results, profile(design, "disc_cutter", tmp_path)
    tool = disc(edge["radius"], edge["axial"], results["disc_cutter"], 1)
    angle, z = np.meshgrid(np.linspace(-1, 1, 400), np.linspace(0, 12, 1200))
    reach = z[tool(24 * np.cos(angle), 24 * np.sin(angle), z)].max()
    # The centre goes on until the disc has left the tip of the last flank.
    assert results["disc_cutter"]["run_out"] == pytest.approx(reach + 4.66, abs=0.4)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder, design = tmp_path_factory.mktemp("cutters"), worm(cutters=ALL)
    gonilo.build(design, folder, only=["*_cutter*.[sdc]*", "lathe_tool*.[sdc]*"])
    return design, folder


@pytest.mark.parametrize("name", ["disc_cutter", "finger_cutter", "lathe_tool", "lathe_tool_2"])
def test_solid_contour_and_template_all_carry_the_profile(name, built):
    import cadquery as cq

    design, folder = built
    edge, solid = profile(design, name, folder), read_step(folder / f"{name}.step")
    if name.startswith("lathe"):
        flat, places = (edge["across"], edge["height"]), (edge["height"], edge["across"])
    else:
        places = edge["radius"], edge["axial"]
        flat = (edge["axial"], 50 - edge["radius"]) if name == "disc_cutter" else places
    assert solid.isValid()
    for x, z in np.column_stack(places)[::9]:
        assert solid.Shells()[0].distance(cq.Vertex.makeVertex(x, 0, z)) < 0.2 * MICRON
    tool, gauge = (
        shapely.Polygon(*read_contour(folder / f"{name}{kind}_contour.dxf"))
        for kind in ("", "_template")
    )
    for shape in (tool, gauge):
        assert shape.is_valid
        assert shapely.distance(shape.exterior, shapely.points(*flat)).max() < MICRON
    assert tool.buffer(-2 * MICRON).disjoint(gauge)


def test_the_sheets_measure_the_tools(built):
    _, folder = built
    disc_sizes = [size for _, size in dimensions(folder / "disc_cutter.dxf")]
    for size in (100, 27, 11.3099):
        assert np.abs(np.array(disc_sizes) - size).min() < 1e-3
    lathe_sizes = np.array([size for _, size in dimensions(folder / "lathe_tool.dxf")])
    assert np.abs(lathe_sizes - 22.8618).min() < 1e-3


def test_the_sheets_are_clean():
    assert not sheet_faults(worm(**FORMS["ZC"], hand="left", cutters=ALL))
