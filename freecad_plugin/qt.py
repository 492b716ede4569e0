"""Qt and the icons, the same for every FreeCAD."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCADGui as Gui
from PySide import QtCore, QtGui

try:
    from PySide import QtWidgets
except ImportError:
    # FreeCAD 0.20 keeps the widgets in QtGui.
    QtWidgets = QtGui

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "around", "complain", "icon", "run"]

Qt = QtCore.Qt
_ICONS = Path(__file__).parent / "icons"


def icon(name: str) -> str:
    """The path of an icon, or of the workbench's own for a kind that has none."""
    known = {path.stem: path for path in _ICONS.glob("*.svg")}
    return str(known.get(name.replace("-", "_"), known["gonilo"]))


def around(widget: Any, kind: str) -> Any:
    """The nearest widget of this Qt class that holds a widget, if any."""
    while widget is not None and not widget.inherits(kind):
        widget = widget.parentWidget()
    return widget


def run(dialog: Any) -> bool:
    """Show a modal dialog, and say whether it was accepted."""
    return bool((getattr(dialog, "exec_", None) or dialog.exec)())


def complain(message: str) -> None:
    box = QtWidgets.QMessageBox(Gui.getMainWindow())
    box.setIcon(QtWidgets.QMessageBox.Warning)
    box.setWindowTitle("Gonilo")
    box.setTextFormat(Qt.PlainText)
    box.setText(message)
    run(box)
    box.deleteLater()
