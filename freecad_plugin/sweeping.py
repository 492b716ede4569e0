"""Removing a child only when the recompute is over.

FreeCAD 0.20 never forgets the name of an object that is removed during a recompute. Brought back
by an undo or a later edit, it would vanish again.
"""

from __future__ import annotations

from typing import Any

import FreeCAD as App

_waiting: dict[str, list[tuple[str, int]]] = {}


def remove(child: Any) -> None:
    if child.Document.Recomputing:
        _waiting.setdefault(child.Document.Name, []).append((child.Name, child.ID))
    else:
        child.Document.removeObject(child.Name)


def _sweep(name: str) -> None:
    document = App.listDocuments().get(name)
    for child_name, number in _waiting.pop(name, ()):
        child = document and document.getObject(child_name)
        if child is not None and number == child.ID:
            document.removeObject(child_name)


def _sweep_if_idle(name: str) -> None:
    if not getattr(App.listDocuments().get(name), "Recomputing", False):
        _sweep(name)


class _Observer:
    def slotRecomputedDocument(self, document: Any) -> None:
        name = document.Name
        # The tree has yet to go through the recomputed objects. Only a transaction keeps a
        # removed one alive for it.
        if document.HasPendingTransaction or not App.GuiUp:
            _sweep(name)
        elif name in _waiting:
            from .qt import QtCore

            QtCore.QTimer.singleShot(0, lambda: _sweep_if_idle(name))

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        _sweep(document.Name)


App.addDocumentObserver(_Observer())
