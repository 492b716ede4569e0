import pytest

from gonilo.geometry.standards.screws import screw_length, screws


@pytest.mark.parametrize(
    ("name", "area"), [("M3", 5.03), ("M8", 36.6), ("M16", 157), ("M30", 561), ("M64", 2676)]
)
def test_stress_areas(name, area):
    assert screws()[name].stress_area == pytest.approx(area, rel=0.003)


@pytest.mark.parametrize(
    ("name", "grade", "preload", "torque"),
    [("M6", "8.8", 9900, 11.3), ("M10", "10.9", 42200, 79), ("M16", "12.9", 135400, 395)],
)
def test_the_usual_assembly_figures_for_a_friction_of_0_14(name, grade, preload, torque):
    screw = screws()[name]
    assert screw.greatest_preload(grade) == pytest.approx(preload, rel=0.01)
    # The usual figures are for hexagon heads, whose bearing face is a little smaller.
    assert screw.tightening_torque(preload) == pytest.approx(torque, rel=0.04)


def test_every_screw_passes_its_hole_and_its_core_passes_the_tap_drill():
    for screw in screws().values():
        assert screw.core_diameter < screw.tap_drill < screw.diameter < screw.clearance_hole
        assert screw.clearance_hole < screw.head_diameter
        assert screw.socket / 0.866 < screw.head_diameter
        assert screw.socket_depth < screw.diameter


@pytest.mark.parametrize(("least", "length"), [(4, 5), (35, 35), (66, 70), (71, 80), (151, 160)])
def test_lengths_are_standard(least, length):
    assert screw_length(least) == length
