"""The commands and the task panel, in the real window."""

import signal
import time
from contextlib import contextmanager
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
import Part
from freecad.gonilo import client, objects, panel
from freecad.gonilo.qt import Qt, QtCore, QtGui, QtWidgets

from .common import BUSH, LINKAGE, ROOT, WORM, edit, near, new, part, refusal, volumes

Gui.activateWorkbench("GoniloWorkbench")


def _until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        QtWidgets.QApplication.processEvents()
        time.sleep(0.02)


def _settled():
    _until(lambda: panel.current.is_settled)
    return panel.current


def _press(widget, key, text=""):
    event = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, Qt.NoModifier, text)
    QtWidgets.QApplication.sendEvent(widget, event)


def _type(path, text):
    editor = panel.current.fields.fields[path].editor
    assert editor.isVisibleTo(panel.current.form)
    editor.selectAll()
    _press(editor, Qt.Key_Delete)
    for letter in text:
        _press(editor, Qt.Key_unknown, letter)
    return _settled()


def _click(name):
    """A button of the task view."""
    boxes = Gui.getMainWindow().findChildren(QtWidgets.QDialogButtonBox)
    buttons = [box.button(getattr(QtWidgets.QDialogButtonBox, name)) for box in boxes]
    [button for button in buttons if button and button.isVisible()][-1].click()


@contextmanager
def _answering(kind, answer):
    """The block opens one modal dialog of this Qt class, which ``answer`` deals with."""
    seen, timer = [], QtCore.QTimer()

    def look():
        dialog = QtWidgets.QApplication.activeModalWidget()
        if dialog is None or (dialog.inherits("QProgressDialog") and kind != "QProgressDialog"):
            return
        seen.append(dialog.metaObject().className())
        timer.stop()
        (answer if seen == [kind] else QtWidgets.QDialog.reject)(dialog)

    timer.timeout.connect(look)
    timer.start(50)
    try:
        yield
    finally:
        timer.stop()
    assert seen == [kind]


def _choosing(path):
    def choose(dialog):
        dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    return _answering("QFileDialog", choose)


def _run(name):
    assert Gui.Command.get(f"Gonilo_{name}").isActive()
    Gui.runCommand(f"Gonilo_{name}")


def toolbar_and_menu_hold_every_command_with_an_icon_of_its_own(folder):
    window = Gui.getMainWindow()
    actions = [a for a in window.findChild(QtWidgets.QToolBar, "Gonilo").actions() if a.text()]
    pictures = [action.icon().pixmap(24).toImage() for action in actions]
    assert len(actions) == 11 and not any(picture.isNull() for picture in pictures)
    assert all(pictures.count(picture) == 1 for picture in pictures)
    menu = next(m for m in window.findChildren(QtWidgets.QMenu) if m.title() == "G&onilo")
    assert [a.text() for a in menu.actions() if a.text()] == [a.text() for a in actions]
    assert not Gui.Command.get("Gonilo_Export").isActive()


def create(command):
    """The names of the parts that a command makes, in one step to undo."""
    _run(command)
    design = _settled().obj
    assert "checks passed" in panel.current.readout.text.toPlainText()
    _click("Ok")
    document, names = design.Document, sorted(volumes(design))
    assert panel.current is None and design.getStatusString() == "Valid"
    assert all(child.ViewObject.isVisible() for child in design.Group)
    document.undo()
    assert not document.Objects
    return names


def cancel_leaves_nothing_of_a_new_design(folder):
    _run("RubberSpring")
    _type("length", "30")
    _click("Cancel")
    assert not App.ActiveDocument.Objects and not Gui.Control.activeDialog()


def results_follow_the_typing(folder):
    worm = new(WORM)
    before = volumes(worm)
    _run("Edit")
    shown = _type("axial_pitch", "1/4 in")
    assert "6.35 mm" in shown.readout.text.toPlainText() and near(worm.ResultAxialPitch, 6.35)
    module = shown.fields.fields["module"].editor
    assert (module.text(), module.placeholderText()) == ("", "2.02127")
    good = volumes(worm)
    _type("bore", "50")
    assert shown.readout.error.text().startswith("bore: 50 mm breaks into")
    _click("Ok")
    assert panel.current is shown and volumes(worm) == good != before
    _type("bore", "")
    assert not shown.readout.error.text()
    _click("Cancel")
    assert near(worm.Module, 4) and volumes(worm) == before


def the_slider_turns_the_crank_and_every_type_can_be_chosen(folder):
    _run("Linkage")
    drive = _settled().obj
    types = panel.current.fields.fields["type"].editor
    for name in ("whitworth", "scotch-yoke"):
        types.setCurrentText(name)
        assert not _settled().readout.error.text() and drive.Type == name
    panel.current.slider.setValue(90)
    _settled()
    assert near(part(drive, "crank").Placement.Rotation.multVec(App.Vector(1, 0, 0)).y, 1)


def closing_the_document_closes_the_panel(folder):
    mount = new(BUSH)
    mount.ViewObject.doubleClicked()
    _until(lambda: panel.current)
    App.closeDocument(mount.Document.Name)
    _until(lambda: panel.current is None and not Gui.Control.activeDialog())


def a_cutter_is_added_to_the_selected_worm(folder):
    other = new(WORM)
    worm = objects.add_design(WORM, other.Document)
    assert not Gui.Command.get("Gonilo_Cutter").isActive()
    Gui.Selection.addSelection(worm.Group[0])

    def choose(dialog):
        buttons = dialog.findChildren(QtWidgets.QRadioButton)
        next(button for button in buttons if "finger" in button.text()).click()
        dialog.accept()

    with _answering("QDialog", choose):
        _run("Cutter")
    _settled()
    _click("Ok")
    assert sorted(volumes(worm)) == ["finger_cutter", "worm"] and list(volumes(other)) == ["worm"]


def a_design_is_saved_and_opened(folder):
    mount, path = new(BUSH), Path(folder, "mount.toml")
    with _choosing(path):
        _run("Save")
    with _choosing(path):
        _run("Open")
    (again,) = mount.Document.getObjectsByLabel("mount")
    assert volumes(again) == volumes(mount)
    path.write_text("kind = 4")
    with _choosing(path):
        messages = _complaints_of(lambda: _run("Open"))
    assert messages[0].startswith("kind: 4 is not known")


def _complaints_of(action):
    messages, timer = [], QtCore.QTimer()

    def look():
        box = QtWidgets.QApplication.activeModalWidget()
        if box is not None and box.inherits("QMessageBox"):
            messages.append(box.text())
            box.accept()

    timer.timeout.connect(look)
    timer.start(50)
    action()
    timer.stop()
    return messages


class _Browser(QtCore.QObject):
    @QtCore.Slot(QtCore.QUrl)
    def show(self, address):
        self.page = Path(address.toLocalFile()).read_text("utf-8")


def the_report_opens_in_the_browser(folder):
    new(BUSH)
    browser = _Browser()
    QtGui.QDesktopServices.setUrlHandler("file", browser, "show")
    try:
        _run("Report")
    finally:
        QtGui.QDesktopServices.unsetUrlHandler("file")
    assert "Axial stiffness" in browser.page


def the_chosen_files_are_exported(folder):
    mount = new(BUSH)

    def choose(dialog):
        dialog.findChild(QtWidgets.QLineEdit).setText(folder)
        next(b for b in dialog.findChildren(QtWidgets.QPushButton) if b.text() == "Solids").click()
        dialog.accept()

    with _answering("QDialog", choose):
        _run("Export")
    names = {path.name for path in Path(folder).iterdir()}
    assert names == {f"{name}.step" for name in (*volumes(mount), "assembly")}


def _click_cancel(dialog):
    """At the window, where a real click arrives."""
    button = dialog.findChild(QtWidgets.QPushButton)
    place = QtCore.QPointF(button.geometry().center())
    buttons = Qt.LeftButton, Qt.LeftButton, Qt.NoModifier
    event = QtGui.QMouseEvent(QtCore.QEvent.MouseButtonPress, place, *buttons)
    QtWidgets.QApplication.sendEvent(dialog.windowHandle(), event)


def long_work_shows_progress_and_can_be_cancelled(folder):
    mount = new(BUSH)
    before, process = volumes(mount), client.worker().process
    process.send_signal(signal.SIGSTOP)
    mount.Length = 20
    with _answering("QProgressDialog", _click_cancel):
        assert "Cancelled" in refusal(mount)
    assert volumes(mount) == before
    process.wait(30)
    edit(mount, Length=20)
    assert near(volumes(mount)["rubber"], before["rubber"] / 2)


def parts_go_when_a_macro_changes_the_type(folder):
    drive = new(LINKAGE)
    document, before = drive.Document, volumes(drive)
    for name in ("slotted-lever", "crank-rocker"):
        drive.Type = name
        document.recompute()
        _until(lambda: len(document.Objects) == len(drive.Group) + 1)
    document.recompute()
    assert volumes(drive) == before


def a_drawing_and_a_cam_job_follow_their_part(folder):
    try:
        from Path.Main import Job
    except ImportError:
        from PathScripts import PathJob as Job
    mount = new(BUSH)
    document, rubber = mount.Document, part(mount, "rubber")
    job = Job.Create("Job", [rubber])
    page = document.addObject("TechDraw::DrawPage", "Page")
    page.Template = document.addObject("TechDraw::DrawSVGTemplate", "Template")
    view = document.addObject("TechDraw::DrawViewPart", "View")
    page.addView(view)
    view.Source, view.ScaleType, view.Scale = [rubber], "Custom", 1
    for diameter in (40, 50):
        mount.OuterDiameter = diameter
        document.recompute()
        assert near(job.Model.Group[0].Shape.Volume, rubber.Shape.Volume)
        _until(lambda diameter=diameter: near(_width_of(view), diameter, 1e-3))


def _width_of(view):
    """FreeCAD 1.0 projects in the background."""
    return Part.Compound(view.getVisibleEdges()).BoundBox.XLength


def deleting_a_design_deletes_its_parts(folder):
    drive = new(LINKAGE)
    document, count = drive.Document, len(drive.Document.Objects)
    Gui.Selection.addSelection(drive)
    Gui.runCommand("Std_Delete")
    assert not document.Objects
    document.undo()
    assert len(document.Objects) == count


def the_views_of_a_document_of_format_1_come_back(folder):
    document = App.openDocument(str(ROOT / "tests" / "freecad_plugin" / "format_1.FCStd"))
    for design in filter(objects.is_design, document.Objects):
        assert type(design.ViewObject.Proxy).__name__ == "DesignView"
        assert design.ViewObject.claimChildren() == design.Group


def edit_a_document(path):
    """Open one that has no views, or that has lost its code, and change its linkage."""
    document = App.openDocument(path)
    Gui.activateWorkbench("PartWorkbench")
    Gui.activateWorkbench("GoniloWorkbench")
    drive = document.Linkage
    assert drive.ViewObject.claimChildren() == drive.Group
    assert all(child.ViewObject.isVisible() for child in drive.Group)
    assert len({child.ViewObject.ShapeColor for child in drive.Group}) > 1
    edit(drive, Crank=25)
    return drive.ResultCrank.Value
