"""A design in the tree. Saved documents name this module and ``DesignView``."""

from __future__ import annotations

from typing import Any

from . import parts
from .objects import Stateless
from .qt import QtCore, QtGui, icon

_EXTENSION = "Gui::ViewProviderGroupExtensionPython"


def attach(obj: Any) -> None:
    """Give a design its view. One that was saved without a window has neither view nor colours."""
    view = obj.ViewObject
    if isinstance(view.Proxy, DesignView):
        return
    if not view.hasExtension(_EXTENSION):
        view.addExtension(_EXTENSION)
        for child in parts.children(obj):
            parts.paint(child)
            child.Visibility = True
        view.Visibility = True
    view.Proxy = DesignView()


def _edit(obj: Any) -> None:
    from .commands import guarded
    from .panel import edit

    # The tree closes its own transaction after a double click, and would close the panel's too.
    QtCore.QTimer.singleShot(0, lambda: guarded(lambda: edit(obj)))


class DesignView(Stateless):
    def attach(self, view: Any) -> None:
        from pivy import coin

        self.design = view.Object
        # Without a display mode the tree would show the design as hidden.
        view.addDisplayMode(coin.SoGroup(), "Parts")

    def getDisplayModes(self, view: Any) -> list[str]:
        return ["Parts"]

    def getDefaultDisplayMode(self) -> str:
        return "Parts"

    def getIcon(self) -> str:
        return icon(getattr(getattr(self, "design", None), "Kind", ""))

    def doubleClicked(self, view: Any) -> bool:
        _edit(view.Object)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        action = menu.addAction(QtGui.QIcon(icon("edit")), "Edit design")
        action.triggered.connect(lambda *_: _edit(view.Object))

    def onDelete(self, view: Any, _: object) -> bool:
        for child in parts.children(view.Object):
            child.Document.removeObject(child.Name)
        return True

    def canDragObjects(self) -> bool:
        return False

    def canDropObjects(self) -> bool:
        return False
