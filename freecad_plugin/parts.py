"""A design's children. They are plain Part features, so they need no gonilo to be seen and used.

The design is a plain group and passes its placement on to them. So a child's shape stands in its
true place for every workbench, and a link to it leaves no scope.
"""

from __future__ import annotations

import base64
import os
import tempfile
from pathlib import Path
from typing import Any

import FreeCAD as App
import Part

from . import properties, sweeping

_OWN = (
    ("Occurrence", "App::PropertyString", "Its name in the assembly."),
    ("Position", "App::PropertyPlacement", "Where it stands in the design's frame."),
    ("Digest", "App::PropertyString", "Tells whether the solid has changed."),
    ("Colour", "App::PropertyFloatList", "The colour that it starts with."),
)


def children(obj: Any) -> list[Any]:
    return [child for child in obj.Group if "Occurrence" in child.PropertiesList]


def release_shared(obj: Any) -> None:
    """A design that was copied without its children would share those of the original."""
    for child in children(obj):
        if any(
            o is not obj and "GoniloFormat" in o.PropertiesList and child in o.Group
            for o in child.InList
        ):
            obj.removeObject(child)


def known_shapes(obj: Any) -> dict[str, Any]:
    """The children that hold each solid, by its digest."""
    return {child.Digest: child for child in children(obj) if not child.Shape.isNull()}


def read_shapes(obj: Any, model: dict[str, Any]) -> dict[str, Any]:
    shapes = {digest: child.Shape for digest, child in known_shapes(obj).items()}
    for digest, text in model["breps"].items():
        shapes[digest] = _shape(text)
    return shapes


def reads_binary() -> bool:
    """Only from a file, which on Windows not every FreeCAD opens if its path is not ASCII."""
    return tempfile.gettempdir().isascii()


def _shape(brep: str) -> Any:
    shape = Part.Shape()
    if not reads_binary():
        shape.importBrepFromString(brep, False)
        return shape
    handle, path = tempfile.mkstemp(prefix="gonilo-")
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(base64.b64decode(brep))
        shape.importBinary(path)
    finally:
        Path(path).unlink()
    return shape


def show_pieces(obj: Any, pieces: list[dict[str, Any]], shapes: dict[str, Any]) -> None:
    """Children keep their identity, so that what was built on them survives an edit."""
    unused = {child.Occurrence: child for child in children(obj)}
    for piece in pieces:
        child = unused.pop(piece["name"], None) or _new_child(obj, piece)
        properties.write(child, "PartName", piece["part"])
        if child.Digest != piece["digest"] or child.Shape.isNull():
            child.Shape, child.Digest = shapes[piece["digest"]], piece["digest"]
    for child in unused.values():
        obj.removeObject(child)
        sweeping.remove(child)
    move(obj, {piece["name"]: piece["matrix"] for piece in pieces})


def _new_child(obj: Any, piece: dict[str, Any]) -> Any:
    child = obj.Document.addObject("Part::Feature", f"{obj.Name}_{piece['name']}")
    locked = "ReadOnly", "Immutable"
    properties.ensure(
        child, "PartName", "App::PropertyString", "Gonilo", "As in its files.", *locked
    )
    for name, kind, tooltip in _OWN:
        properties.ensure(child, name, kind, "Gonilo", tooltip, "Hidden")
    child.Label, child.Occurrence, child.Colour = piece["name"], piece["name"], piece["colour"]
    child.setPropertyStatus("Placement", "ReadOnly")
    obj.addObject(child)
    if App.GuiUp:
        paint(child)
        child.Visibility = obj.Visibility
    return child


def paint(child: Any) -> None:
    view = child.ViewObject
    view.ShapeColor, view.LineWidth, view.PointSize = tuple(child.Colour), 1, 1
    view.Deviation, view.AngularDeflection = 0.2, 15


def move(obj: Any, matrices: dict[str, list[float]]) -> None:
    """Put the named children in their places, and all in the design's placement."""
    for child in children(obj):
        if child.Occurrence in matrices:
            _place(child, "Position", App.Placement(App.Matrix(*matrices[child.Occurrence])))
        _place(child, "Placement", obj.Placement.multiply(child.Position))
        # A child that stays touched makes FreeCAD go through the document again, which is
        # how features that are built on it learn of the change.
        if all(user.hasExtension("App::GroupExtension") for user in child.InList):
            child.purgeTouched()


def _place(child: Any, name: str, placement: Any) -> None:
    pairs = zip(getattr(child, name).toMatrix().A, placement.toMatrix().A)
    if any(abs(old - new) > 1e-11 for old, new in pairs):
        setattr(child, name, placement)
