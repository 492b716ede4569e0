"""Waiting for the worker in FreeCAD's window, with progress and a way to cancel."""

from __future__ import annotations

from typing import Any

import FreeCADGui as Gui

from .client import Request
from .qt import Qt, QtCore, QtWidgets

_SECONDS_BEFORE_SHOWING = 0.7
_dialogs: list[Any] = []


def is_waiting() -> bool:
    return bool(_dialogs)


def step_of(request: Request) -> str:
    name = request.progress[0]
    return f"Working on {name}…" if name else "Starting gonilo…"


class _CancelWatcher(QtCore.QObject):  # type: ignore[misc]
    """During a recompute FreeCAD swallows clicks and keys; the latest filter sees them first."""

    def __init__(self, button: Any) -> None:
        super().__init__()
        self.button, self.cancelled = button, False

    def cancel(self) -> None:
        self.cancelled = True

    def eventFilter(self, target: Any, event: Any) -> bool:
        kind = event.type()
        clicked = kind == QtCore.QEvent.MouseButtonPress and target is self.button
        if clicked or (kind == QtCore.QEvent.KeyPress and event.key() == Qt.Key_Escape):
            self.cancel()
            return True
        return False


def wait(request: Request) -> None:
    """Return when the request is done, or the user cancels it."""
    if request.done.wait(_SECONDS_BEFORE_SHOWING):
        return
    dialog, button = QtWidgets.QProgressDialog(Gui.getMainWindow()), QtWidgets.QPushButton("Cancel")
    dialog.setWindowTitle("Gonilo")
    dialog.setCancelButton(button)
    dialog.setWindowModality(Qt.ApplicationModal)
    dialog.setAutoReset(False)
    dialog.setMinimumWidth(360)
    watcher, application = _CancelWatcher(button), QtWidgets.QApplication.instance()
    dialog.canceled.connect(watcher.cancel)
    application.installEventFilter(watcher)
    _dialogs.append(dialog)
    try:
        dialog.show()
        while not watcher.cancelled and not request.done.wait(0.03):
            _, done, total = request.progress
            dialog.setLabelText(step_of(request))
            dialog.setMaximum(total if total > 1 else 0)
            dialog.setValue(done)
            application.processEvents()
    finally:
        _dialogs.pop()
        application.removeEventFilter(watcher)
        dialog.hide()
        dialog.deleteLater()
