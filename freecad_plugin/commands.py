"""The commands of the toolbar and the menu."""

from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterator

import FreeCAD as App
import FreeCADGui as Gui

from . import dialogs, keys, objects, panel
from .catalogue import camel_case, catalogue_of
from .errors import CANCELLED, GoniloError
from .qt import QtCore, QtGui, complain, icon
from .results import check_text

_ISOMETRIC = (0.424708, 0.17592, 0.339851, 0.820473)


def guarded(action: Callable[[], object]) -> None:
    try:
        if App.ActiveDocument:
            objects.adopt(App.ActiveDocument)
        action()
    except GoniloError as error:
        if str(error) != CANCELLED:
            complain(str(error))


def selected(kind: str = "") -> Any:
    """The design that is selected, itself or by a part; or else the document's only one."""
    everything = App.ActiveDocument.Objects if App.ActiveDocument else []
    designs = [o for o in everything if objects.is_design(o) and kind in ("", o.Kind)]
    picked = Gui.Selection.getSelection()
    if picked:
        designs = [d for d in designs if any(o is d or o in d.Group for o in picked)]
    return designs[0] if len(designs) == 1 else None


@contextmanager
def _transaction(name: str) -> Iterator[None]:
    """One that stays open for the panel, and leaves nothing behind on a failure."""
    App.setActiveTransaction(name, True)
    try:
        yield
    except BaseException:
        App.closeActiveTransaction(True)
        raise


def _present(design: Any) -> None:
    """Bring a new design into view, unless the user has cancelled its first build."""
    if design.getStatusString() == CANCELLED:
        raise GoniloError(CANCELLED)
    Gui.Selection.clearSelection()
    view = Gui.getDocument(design.Document.Name).ActiveView
    if hasattr(view, "fitAll"):
        if len(design.Document.Objects) == len(design.Group) + 1:
            view.setCameraOrientation(_ISOMETRIC)
        view.fitAll()


def _create(kind: str, label: str = "", table: str = "") -> None:
    catalogue = catalogue_of(kind)
    given = catalogue.edited(catalogue.example(), table, True) if table else catalogue.example()
    document = App.ActiveDocument or App.newDocument()
    with _transaction(f"Add {label or catalogue.title}"):
        design = objects.create(kind, given, document, label)
        _present(design)
        panel.edit(design)


def _add_cutter() -> None:
    design = selected("worm")
    catalogue = objects.catalogue_for(design)
    given = catalogue.active(keys.given_of(design, catalogue))
    cutters = [
        key
        for key in catalogue.keys.values()
        if key.table == "cutters" and key.path not in given and catalogue.applies(key, given)
    ]
    if not cutters:
        raise GoniloError(f"{design.Label} has every cutter already.")
    if cutter := dialogs.table_to_add(f"Cutter for {design.Label}", cutters):
        with _transaction(f"Add {cutter.label}"):
            panel.edit(design).add_table(cutter.path)


def _edit() -> None:
    panel.edit(selected())


def _open() -> None:
    if path := dialogs.design_to_open():
        with _transaction("Open design"):
            design = objects.add_design(path)
            _present(design)
        App.closeActiveTransaction()


def _save() -> None:
    design = selected()
    objects.ask_about(design, "report")
    if path := dialogs.design_to_save(design.Label):
        objects.save_design(design, path)
        _tell(f"Wrote {path}")


def _report() -> None:
    design = selected()
    folder = Path(design.Document.TransientDir) / design.Name
    (page,) = objects.export_files(design, folder, "report.html")
    if not QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(page)):
        raise GoniloError(f"No browser would open the report. It is in {page}")


def _export() -> None:
    design = selected()
    report = objects.ask_about(design, "report")
    folder, names = dialogs.files_to_export(design.Label, report["files"])
    if names:
        written = objects.export_files(design, folder, names)
        message = f"Wrote {len(written)} file{'s' * (len(written) > 1)} to {folder}"
        _tell(message)
        if failed := [check_text(check) for check in report["checks"] if not check["passed"]]:
            complain("\n\n".join([f"{message}, but these checks failed:", *failed]))


def _tell(message: str) -> None:
    App.Console.PrintMessage(f"{message}\n")
    Gui.getMainWindow().statusBar().showMessage(message, 15_000)


@dataclass
class Command:
    """``needs`` is the kind that must be selected, an empty text for any, or none."""

    name: str
    text: str
    tooltip: str
    action: Callable[[], None]
    needs: str | None = None

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icon(self.name), "MenuText": self.text, "ToolTip": self.tooltip}

    def IsActive(self) -> bool:
        free = not Gui.Control.activeDialog()
        return free and (self.needs is None or selected(self.needs) is not None)

    def Activated(self) -> None:
        guarded(self.action)


_DESIGNS = (
    Command("worm", "Worm", "Add a worm", partial(_create, "worm")),
    Command(
        "worm_pair",
        "Worm pair",
        "Add a worm with its wheel",
        partial(_create, "worm", "Worm pair", "wheel"),
    ),
    Command("cutter", "Cutter…", "Add a cutter for the selected worm", _add_cutter, "worm"),
    Command(
        "ring_spring",
        "Ring-spring connection",
        "Add a shaft and hub that are joined by ring springs",
        partial(_create, "ring-spring"),
    ),
    Command("linkage", "Linkage", "Add a quick-return linkage", partial(_create, "linkage")),
    Command(
        "rubber_spring",
        "Rubber spring",
        "Add a rubber mount or coupling",
        partial(_create, "rubber-spring"),
    ),
)
_FILES = (
    Command("edit", "Edit design", "Change the selected design, with live results", _edit, ""),
    Command("open", "Open design…", "Add the design in a TOML or JSON file", _open),
    Command("save", "Save design…", "Write the selected design as a design file", _save, ""),
    Command("report", "Show report", "Open the selected design's report page", _report, ""),
    Command(
        "export",
        "Export manufacturing files…",
        "Write the selected design's solids, drawings, contours and programs",
        _export,
        "",
    ),
)


def register() -> list[str]:
    """Make the commands known to FreeCAD, and return their names in the toolbar's order."""
    names = {f"Gonilo_{camel_case(command.name)}": command for command in (*_DESIGNS, *_FILES)}
    for name, command in names.items():
        Gui.addCommand(name, command)
    return [*list(names)[: len(_DESIGNS)], "Separator", *list(names)[len(_DESIGNS) :]]
