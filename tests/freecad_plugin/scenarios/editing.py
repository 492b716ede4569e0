"""Design objects without a window."""

import re
import sys
from math import atan, degrees, pi
from pathlib import Path

import FreeCAD as App
from freecad.gonilo import GoniloError, add_design, export_files, save_design

from .common import (
    BUSH,
    LINKAGE,
    ROOT,
    WORM,
    edit,
    near,
    new,
    part,
    raised,
    recompute,
    refusal,
    reopened,
    same_volumes,
    tasks_asked,
    volumes,
)  # fmt: skip


def _hidden(design, name):
    return "Hidden" in design.getPropertyStatus(name)


def keys_are_typed_properties_with_units_groups_and_tooltips(folder):
    worm = new(WORM)
    assert worm.MeanDiameter == App.Units.Quantity("40 mm")
    assert worm.PressureAngle == App.Units.Quantity("20 deg")
    assert worm.Starts == 2 and worm.Keyway is False and worm.Hand == "right"
    assert worm.getEnumerationsOfProperty("Form") == ["ZI", "ZA", "ZN", "ZK", "ZC"]
    assert worm.getGroupOfProperty("InspectionWireDiameter") == "Inspection"
    assert "Axial module" in worm.getDocumentationOfProperty("Module")
    edit(worm, MeanDiameter="2 in")
    assert near(worm.ResultLeadAngle, degrees(atan(8 / 50.8)))


def forces_and_pressures_keep_their_size(folder):
    joint = new({"kind": "ring-spring", "shaft_diameter": 40, "clamp_force": 50_000})
    assert near(joint.ClampForce.getValueAs("kN"), 50)
    assert near(joint.ShaftYield.getValueAs("N/mm^2"), 350)
    edit(joint, ClampForce="60 kN")
    assert near(joint.ResultClampForce.getValueAs("N"), 60_000)


def results_are_read_only_and_go_when_they_lose_their_meaning(folder):
    worm = new(WORM)
    raised(AttributeError, setattr, worm, "ResultLeadAngle", 5)
    assert worm.ChecksPassed and worm.Checks and worm.ResultBaseDiameter > 0
    edit(worm, Form="ZA")
    assert "ResultBaseDiameter" not in worm.PropertiesList


def a_default_follows_until_it_is_set(folder):
    worm = new(WORM)
    wire = worm.InspectionWireDiameter.Value
    edit(worm, Module=2)
    assert 0.45 < worm.InspectionWireDiameter.Value / wire < 0.55
    edit(worm, InspectionWireDiameter=4)
    edit(worm, Module=2.5)
    assert near(worm.ResultInspectionWireDiameter, 4)
    worm = reopened(worm, folder)
    edit(worm, Module=2.2)
    assert near(worm.InspectionWireDiameter, 4)
    edit(worm, InspectionWireDiameter=0, Module=4)
    assert near(worm.InspectionWireDiameter, wire)
    edit(worm, RootFillet=0.1)
    edit(worm, GivenKeys=[name for name in worm.GivenKeys if name != "RootFillet"])
    assert near(worm.RootFillet, 0.3)


def keys_that_exclude_each_other_stay_consistent(folder):
    worm = new(WORM)
    assert near(worm.AxialPitch, 4 * pi) and near(worm.DiameterQuotient, 10)
    edit(worm, DiameterQuotient=12)
    edit(worm, AxialPitch=3 * pi)
    assert near(worm.Module, 3) and near(worm.MeanDiameter, 36)
    edit(worm, Module=2, MeanDiameter=30)
    assert near(worm.AxialPitch, 2 * pi) and near(worm.DiameterQuotient, 15)


def keys_of_another_type_rest_until_it_is_back(folder):
    worm = new(WORM)
    assert _hidden(worm, "ToolDiameter")
    edit(worm, Form="ZK")
    assert not _hidden(worm, "ToolDiameter") and worm.ToolDiameter > 0
    edit(worm, ToolDiameter=150)
    edit(worm, Form="ZA")
    edit(worm, Form="ZK")
    assert near(worm.ToolDiameter, 150)
    mount = add_design(BUSH, worm.Document)
    for name in ("block", "bush-coupling", "bush"):
        edit(mount, Type=name)
    assert len(worm.Document.Objects) == 3 + len(mount.Group)


def a_key_switches_its_table_on(folder):
    worm = new(WORM)
    bare = volumes(worm)["worm"]
    assert not worm.Shaft and _hidden(worm, "ShaftLeft")
    edit(worm, ShaftLeft=["diameter = 20, length = 10", 'diameter = 10, length = "1 in"'])
    assert worm.Shaft and not _hidden(worm, "ShaftLeft")
    assert near(volumes(worm)["worm"] - bare, pi * (100 * 10 + 25 * 25.4), 0.02)
    edit(worm, Shaft=False)
    assert near(volumes(worm)["worm"], bare)


def expressions_drive_keys(folder):
    worm = new(WORM)
    sheet = worm.Document.addObject("Spreadsheet::Sheet", "Sizes")
    sheet.set("A1", "=10 mm")
    worm.setExpression("AxialPitch", "Sizes.A1")
    worm.setExpression("Length", "Module * 10")
    recompute(worm.Document)
    sheet.set("A1", "=8 mm")
    recompute(worm.Document)
    assert near(worm.ResultModule, 8 / pi)
    assert near(worm.ResultOverallLength, 80 / pi)
    edit(worm, Module=3)
    assert near(worm.ResultModule, 3) and near(worm.ResultOverallLength, 30)
    worm.setExpression("Addendum", "Sizes.A1 / 8")
    assert "has a unit" in refusal(worm)


def undo_and_redo_restore_keys_parts_and_results(folder):
    drive = new(LINKAGE)
    document = drive.Document

    def state():
        shown = [name for name in drive.PropertiesList if not _hidden(drive, name)]
        return drive.GivenKeys, drive.Coupler, drive.ResultTimeRatio, sorted(shown), volumes(drive)

    before = state()
    edit(drive, Type="slotted-lever", Crank=80)
    after = state()
    assert after[-1].keys() != before[-1].keys()
    document.undo()
    recompute(document)
    assert state() == before
    document.redo()
    recompute(document)
    assert state() == after
    document.undo()
    edit(drive, Crank=90)
    assert drive.Coupler != before[1]


def parts_that_go_and_come_back_stay(folder):
    drive = new(LINKAGE)
    document, before = drive.Document, volumes(drive)
    box = document.addObject("App::Part", "Machine")
    box.addObject(drive)
    for name in ("slotted-lever", "crank-rocker"):
        drive.Type = name
        document.recompute()
    recompute(document)
    assert volumes(drive) == before and set(box.Group) == {drive, *drive.Group}


def the_placement_carries_the_parts_without_the_worker(folder):
    drive = new(LINKAGE)
    centre = part(drive, "rocker").Shape.CenterOfMass
    placement = App.Placement(App.Vector(5, 6, 7), App.Rotation(App.Vector(1, 0, 0), 90))
    with tasks_asked() as asked:
        edit(drive, Placement=placement)
    assert not asked
    edit(drive, Speed=30)
    assert (part(drive, "rocker").Shape.CenterOfMass - placement.multVec(centre)).Length < 1e-6


def an_angle_moves_the_assembly_without_rebuilding(folder):
    drive = new(LINKAGE)
    crank = part(drive, "crank")
    shape = crank.Shape
    assert shape.CenterOfMass.x > 10
    with tasks_asked() as asked:
        edit(drive, CrankAngle=450)
    assert asked == ["positions"] and crank.Shape.isPartner(shape)
    assert near(crank.Shape.CenterOfMass.y, shape.CenterOfMass.x, 1e-6)
    assert reopened(drive, folder).CrankAngle == App.Units.Quantity("450 deg")


def a_worm_turns_its_wheel(folder):
    pair = new(WORM)
    worm = part(pair, "worm")
    edit(pair, WheelTeeth=20)
    assert pair.Wheel and part(pair, "worm") is worm
    start = part(pair, "wheel").Placement.Rotation
    edit(pair, WormAngle=720)
    turned = part(pair, "wheel").Placement.Rotation.multiply(start.inverted())
    assert near(min(degrees(turned.Angle), 360 - degrees(turned.Angle)), 720 * 2 / 20)


def cutters_lie_clear_of_the_worm(folder):
    worm = new(WORM)
    edit(worm, CuttersFinger=True, CuttersLathe=True)
    boxes = [child.Shape.BoundBox for child in worm.Group]
    assert len(boxes) >= 3 and part(worm, "worm").Placement.isIdentity()
    assert all(left.XMax < right.XMin for left, right in zip(boxes, boxes[1:]))


def a_boolean_follows_its_part_in_one_recompute(folder):
    mount = new(BUSH)
    document, rubber = mount.Document, part(mount, "rubber")
    box = document.addObject("Part::Box", "Half")
    box.Length = box.Width = box.Height = 200
    box.Placement.Base = App.Vector(0, -100, -100)
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = rubber, box
    document.recompute()
    mount.OuterDiameter = 50
    document.recompute()
    assert near(cut.Shape.Volume, pi * (25**2 - 10**2) * 40 / 2, 1e-6)


def a_copy_has_parts_of_its_own(folder):
    mount = new(BUSH)
    before = volumes(mount)
    for with_children in (True, False):
        copy = mount.Document.copyObject(mount, with_children)
        edit(copy, Length=20)
        assert near(volumes(copy)["rubber"], before["rubber"] / 2)
        assert volumes(mount) == before


def a_deleted_part_comes_back(folder):
    mount = new(BUSH)
    before = volumes(mount)
    mount.Document.removeObject(part(mount, "rubber").Name)
    edit(mount, Length=40)
    assert same_volumes(volumes(mount), before)


def bad_input_keeps_the_last_good_shape(folder, key, value):
    worm = new(WORM)
    before, good = volumes(worm), getattr(worm, key)
    setattr(worm, key, value)
    message = refusal(worm)
    assert volumes(worm) == before and getattr(sys, "tracebacklimit", 1000) > 0
    assert raised(GoniloError, export_files, worm, Path(folder, "out")) == message
    assert not Path(folder, "out").exists()
    edit(worm, **{key: good})
    return message


def a_bad_file_adds_nothing(folder):
    document, path = App.newDocument(), Path(folder, "bad.toml")
    assert "cannot be read" in raised(GoniloError, add_design, path, document)
    path.write_text('kind = "worm"\nmodul = 4\n')
    assert "Did you mean module?" in raised(GoniloError, add_design, path, document)
    assert not document.Objects


def a_saved_design_file_holds_only_the_given_keys(folder):
    worm = new({**WORM, "drawing": {"title": 'Vreteno "Ž"'}})
    edit(worm, NormalModule=3, ShaftRight=["diameter = 20, length = 10"], ExtraFormats=["stl"])
    for name in ("worm.toml", "worm.json"):
        save_design(worm, Path(folder, name))
        assert "wire_diameter" not in Path(folder, name).read_text("utf-8")
        again = add_design(Path(folder, name), worm.Document)
        assert sorted(again.GivenKeys) == sorted(worm.GivenKeys)
        assert again.DrawingTitle == 'Vreteno "Ž"' and same_volumes(volumes(again), volumes(worm))


def the_manual_runs(folder):
    page = (ROOT / "docs" / "freecad.md").read_text("utf-8")
    code = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    App.newDocument()
    exec(code.replace('"samples/', f'"{ROOT}/samples/'), names := {"App": App})
    assert names["design"].getStatusString() == "Valid" and Path("out", "worm.step").is_file()
