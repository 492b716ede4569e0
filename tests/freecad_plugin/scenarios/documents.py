"""Saved documents, the worker's life, and the files that the command line writes."""

import json
import os
import signal
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import FreeCAD as App
import Import
import Part
from freecad.gonilo import GoniloError, add_design, catalogue, client, export_files, objects

from .common import (
    BUSH,
    ROOT,
    WORM,
    edit,
    near,
    new,
    raised,
    recompute,
    refusal,
    reopened,
    same_volumes,
    volumes,
)  # fmt: skip

FORMAT_1 = ROOT / "tests" / "freecad_plugin" / "format_1.FCStd"


def life_of(values, first, second, folder):
    """Create, edit, save, reopen, edit and export. Returns the volumes."""
    design = new(values)
    created = volumes(design)
    edit(design, **first)
    edited = volumes(design)
    design = reopened(design, folder)
    assert same_volumes(volumes(design), edited) and not same_volumes(edited, created)
    assert design.getStatusString() == "Valid"
    edit(design, **second)
    assert not same_volumes(volumes(design), edited)
    assert all(c.Shape.ShapeType == "Solid" and c.Shape.isValid() for c in design.Group)
    export_files(design, Path(folder, "freecad"), ["*.step", "report.json"])
    return volumes(design)


def read_step(path):
    """Label, validity and number of solids of each shape that FreeCAD imports."""
    document = App.newDocument()
    # Without a window, FreeCAD 0.20 crashes when it merges any coloured assembly.
    Import.insert(str(path), document.Name, merge=False)
    shapes = [(o.Label, o.Shape) for o in document.Objects if o.isDerivedFrom("Part::Feature")]
    return [(label, shape.isValid(), len(shape.Solids)) for label, shape in shapes]


def step_volumes(paths):
    return {Path(path).stem: Part.read(path).Volume for path in paths}


def a_document_of_format_1_opens_whole(folder):
    document = App.openDocument(str(FORMAT_1))
    designs = [o for o in document.Objects if objects.is_design(o)]
    assert [d.Kind for d in designs] == ["worm", "ring-spring", "linkage", "rubber-spring"]
    for design in designs:
        assert design.Group and all(child.Shape.isValid() for child in design.Group)
        assert set(catalogue.catalogue_of(design.Kind).by_name) <= set(design.PropertiesList)
        design.touch()
    recompute(document)
    worm, joint, drive, mount = designs
    assert (worm.Form, worm.Hand, worm.ShaftLeft) == ("ZK", "left", ["diameter = 12, length = 15"])
    assert near(worm.ResultNormalModule, 2) and near(worm.Placement.Base.x, -100)
    assert near(joint.ResultClampForce.getValueAs("kN"), 50)
    assert drive.Type == "slider-crank" and near(drive.CrankAngle, 30)
    assert near(mount.MachineMass, 120) and mount.Machine
    module = worm.Module.Value
    edit(worm, Starts=3)
    edit(drive, Crank=25)
    assert worm.Module.Value > module and near(drive.Coupler, 100)


def a_new_key_appears_as_a_property_that_follows(folder):
    worm = new(WORM)
    wire = worm.InspectionWireDiameter.Value
    worm.Form = ["ZI", "ZA"]
    worm.removeProperty("InspectionWireDiameter")
    worm.removeProperty("Addendum")
    worm.purgeTouched()
    worm = reopened(worm, folder)
    assert worm.Addendum == 1 and "ZC" in worm.getEnumerationsOfProperty("Form")
    assert near(worm.InspectionWireDiameter, wire) and "Addendum" not in worm.GivenKeys


def a_document_of_a_later_release_is_not_misread(folder):
    mount = new(BUSH)
    before = volumes(mount)
    mount.GivenKeys = [*mount.GivenKeys, "Flux"]
    assert "Flux: is not a key" in refusal(mount)
    mount.GoniloFormat = 2
    mount = reopened(mount, folder)
    mount.Length = 10
    assert "Install a later gonilo" in refusal(mount)
    assert same_volumes(volumes(mount), before)


def solids_come_as_text_where_the_temporary_folder_has_other_letters(folder):
    binary, usual = volumes(new(WORM)), tempfile.tempdir
    tempfile.tempdir = str(Path(folder, "Žiga"))
    try:
        assert same_volumes(volumes(new(WORM)), binary)
    finally:
        tempfile.tempdir = usual


def a_worker_that_dies_is_replaced(folder):
    mount = new(BUSH)
    first = client.worker()
    edit(mount, Length=30)
    assert client.worker() is first
    first.process.kill()
    first.process.wait()
    request = first.send({"task": "catalogue"})
    assert request.done.wait(30) and "stopped" in raised(GoniloError, request.answer)
    edit(mount, Length=20)
    assert client.worker() is not first and near(mount.Length, 20)


def _forget_gonilo():
    client.stop()
    catalogue.catalogue_of.cache_clear()


@contextmanager
def _installed_at(python):
    record = Path(client.__file__).with_name("installation.json")
    true = record.read_text()
    _forget_gonilo()
    record.write_text(json.dumps({"python": str(python)}) if python else "")
    try:
        yield
    finally:
        record.write_text(true)


def a_moved_installation_says_how_to_mend_it(folder):
    mount = new(BUSH)
    before, empty = volumes(mount), Path(folder, "python")
    empty.write_text("#!/bin/sh\necho No module named gonilo >&2\nexit 1\n")
    empty.chmod(0o755)
    for python, cause in ((Path(folder, "gone"), "moved"), (empty, "No module"), ("", "where")):
        with _installed_at(python):
            mount = reopened(mount, folder)
            mount.Hardness = 60
            message = refusal(mount)
            assert "gonilo freecad install" in message and cause in message
            assert same_volumes(volumes(mount), before)
    recompute(mount.Document)
    assert "Hardness" in mount.GivenKeys and mount.Hardness == 60


def a_document_cannot_choose_the_program(folder):
    mount, program, trace = new(BUSH), Path(folder, "python"), Path(folder, "ran")
    program.write_text(f"#!/bin/sh\ntouch {trace}\n")
    program.chmod(0o755)
    Path(folder, "gonilo.py").write_text(f"open({str(trace)!r}, 'w')\n")
    Path(folder, "installation.json").write_text(json.dumps({"python": str(program)}))
    mount.addProperty("App::PropertyString", "Python").Python = str(program)
    mount.Built, mount.Kind = json.dumps({"python": str(program)}), str(program)
    _forget_gonilo()
    home = Path.cwd()
    os.chdir(folder)
    try:
        mount = reopened(mount, folder)
        mount.touch()
        assert "is not known" in refusal(mount)
    finally:
        os.chdir(home)
    assert not trace.exists() and client.worker().process.args[0] != str(program)


def a_cancelled_export_leaves_no_file(folder):
    target = Path(folder, "out")
    values = {name: value for name, value in WORM.items() if name != "kind"}
    request = client.send("export", kind="worm", values=values, folder=str(target), only=[])
    process = client.worker().process
    while request.progress[1] < 1:
        assert not request.done.wait(0.002)
    process.send_signal(signal.SIGSTOP)
    assert target.exists()
    client.stop()
    process.send_signal(signal.SIGCONT)
    assert "Cancelled" in raised(GoniloError, request.answer)
    process.wait(30)
    assert not target.exists()


def worker_of_a_new_freecad(values):
    """The worker's process id. Nothing of it may be there before its first use."""
    assert client._worker is None and "gonilo.worker" not in sys.modules
    raised(GoniloError, add_design, values)
    return client.worker().process.pid


def save(values, path):
    new(values).Document.saveAs(path)
