"""The workbench in FreeCAD's real window."""

import pytest

from tests.freecad_plugin.running import scenarios_in
from tests.support import ROOT


@pytest.mark.parametrize("name", scenarios_in("window"))
def test_scenario(window, tmp_path, name):
    window.play(f"window.{name}", tmp_path)


@pytest.mark.parametrize(
    ("command", "parts"),
    [
        ("Worm", {"worm"}),
        ("WormPair", {"worm", "wheel"}),
        ("RingSpring", {"inner_ring", "outer_ring", "clamp", "shaft", "hub"}),
        ("Linkage", {"crank", "coupler", "rocker", "frame"}),
        ("RubberSpring", {"rubber"}),
    ],
)
def test_a_command_creates_its_design(window, command, parts):
    assert parts <= set(window.play("window.create", command))


def test_a_document_that_a_script_saved_opens_in_colour(freecad, window, tmp_path):
    path = tmp_path / "scripted.FCStd"
    freecad.play("documents.save", {"kind": "linkage", "crank": 100, "frame": 250}, path)
    assert window.play("window.edit_a_document", path) == 25


def test_solids_show_without_gonilo_and_stay_editable(start, screen, window, tmp_path):
    saved, copy = ROOT / "tests" / "freecad_plugin" / "format_1.FCStd", tmp_path / "copy.FCStd"
    with start(screen, with_workbench=False) as alone:
        counts = alone.play("alone.open_and_save", saved, copy)
    assert len(counts) == 4 and all(drawn == count > 0 for count, drawn in counts)
    assert window.play("window.edit_a_document", copy) == 25
