"""The design object. Saved documents name this module and ``Design``, so neither may move."""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, Iterable, Mapping

import FreeCAD as App

from . import client, keys, parts, properties, results
from .catalogue import Catalogue, Given, camel_case, catalogue_of
from .errors import GoniloError

DOCUMENT_FORMAT = 1
_GROUP, _MOTION = "Gonilo", "Motion"
_MOST_ROUNDS = 8
_OWN = (
    ("GoniloFormat", "Integer", "Version of this object's layout.", "ReadOnly"),
    ("Kind", "String", "What this design is.", "ReadOnly"),
    ("GivenKeys", "StringList", "The keys that are set. Remove one to let it follow the others."),
    ("Variant", "String", "The type or form before the last edit.", "Hidden"),
    ("ImpliedTables", "StringList", "Tables that the type has without being asked.", "Hidden"),
    ("Built", "String", "What the parts were made from.", "Hidden", "Output"),
)


class Stateless:
    """All state is in properties. FreeCAD 0.20 asks by the first two names, 1.0 by the others."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        pass

    dumps, loads = __getstate__, __setstate__


class DesignError(Exception):
    """Marks an object. While it lives, FreeCAD prints its message without a traceback."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self._limit = getattr(sys, "tracebacklimit", 1000)
        sys.tracebacklimit = 0

    def __del__(self) -> None:
        sys.tracebacklimit = self._limit


class Design(Stateless):
    def execute(self, obj: Any) -> None:
        try:
            with properties.writing(obj):
                _update(obj)
        except GoniloError as error:
            raise DesignError(str(error)) from None

    def onChanged(self, obj: Any, name: str) -> None:
        document = obj.Document
        if properties.is_being_written(obj) or document is None or "Restore" in obj.State:
            return
        if document.Restoring or document.Transacting or obj.Removing:
            return
        with properties.writing(obj):
            if name == "Placement":
                parts.move(obj, {})
            elif name == "GivenKeys" or (name in obj.PropertiesList and keys.is_key(obj, name)):
                _note_edit(obj, name)

    def onDocumentRestored(self, obj: Any) -> None:
        restore(obj)


def is_design(obj: Any) -> bool:
    return "GoniloFormat" in getattr(obj, "PropertiesList", ()) and hasattr(obj, "Group")


def catalogue_for(obj: Any) -> Catalogue:
    """The keys of an object's kind, each of which it then has as a property."""
    if obj.GoniloFormat > DOCUMENT_FORMAT:
        raise GoniloError(
            f"This design has format {obj.GoniloFormat}, and the workbench reads format "
            f"{DOCUMENT_FORMAT}. Install a later gonilo, and run `gonilo freecad install`."
        )
    catalogue = catalogue_of(obj.Kind)
    if catalogue.by_name.keys() - set(obj.PropertiesList):
        with properties.writing(obj):
            keys.add_properties(obj, catalogue)
    return catalogue


def restore(obj: Any) -> None:
    """Bring an object from a file up to date, if gonilo is there to say how. No solid changes."""
    with properties.writing(obj):
        if not isinstance(obj.Proxy, Design):
            obj.Proxy = Design()
        _add_own_properties(obj)
        for name in _angles(obj):
            setattr(obj, name, App.Units.Angle)
        parts.release_shared(obj)
        _attach_view(obj)
        try:
            _add_new_keys(obj)
        except GoniloError as error:
            App.Console.PrintWarning(f"{obj.Label}: {error}\n")


def _add_new_keys(obj: Any) -> None:
    earlier, catalogue = set(obj.PropertiesList), catalogue_for(obj)
    keys.add_properties(obj, catalogue)
    keys.show_those_that_apply(obj, catalogue)
    if catalogue.by_name.keys() - earlier:
        obj.Built = ""
        values = catalogue.active(keys.given_of(obj, catalogue))
        report = client.ask("report", kind=obj.Kind, values=values)
        keys.show_followers(obj, catalogue, catalogue.followers(report))


def adopt(document: Any) -> None:
    """Designs that were saved where gonilo is missing have lost their code, and get it back."""
    for obj in document.Objects:
        if is_design(obj) and not isinstance(obj.Proxy, Design):
            restore(obj)


def _add_own_properties(obj: Any) -> None:
    for name, kind, tooltip, *status in _OWN:
        properties.ensure(obj, name, f"App::Property{kind}", _GROUP, tooltip, *status)


def _attach_view(obj: Any) -> None:
    if App.GuiUp:
        from .view import attach

        attach(obj)


def _note_edit(obj: Any, name: str) -> None:
    try:
        catalogue = catalogue_for(obj)
    except GoniloError:
        # The edit must still count when gonilo is back.
        if name != "GivenKeys":
            obj.GivenKeys = [other for other in obj.GivenKeys if other != name] + [name]
        return
    if name in catalogue.by_name:
        keys.note_edit(obj, catalogue, catalogue.by_name[name])
    else:
        keys.set_given(obj, catalogue, keys.given_of(obj, catalogue))


def _built(obj: Any) -> dict[str, Any]:
    with suppress(ValueError):
        if isinstance(built := json.loads(obj.Built), dict):
            return built
    return {}


def _update(obj: Any) -> None:
    catalogue = catalogue_for(obj)
    for rounds in range(_MOST_ROUNDS):
        values, built = keys.design_of(obj, catalogue), _built(obj)
        names = sorted(child.Occurrence for child in parts.children(obj))
        state = {"version": catalogue.version, "values": values, "pieces": names}
        if all(built.get(name) == value for name, value in state.items()):
            if not rounds:
                # A key that follows may have been set to 0 once more.
                keys.show_followers(obj, catalogue, built["shown"])
            break
        _build(obj, catalogue, values)
        keys.evaluate_expressions(obj, catalogue)
    else:
        raise GoniloError("An expression depends on its own key. Give that key a value instead.")
    angle = angle_of(obj)
    if built.get("angle") == angle:
        parts.move(obj, {})
    else:
        parts.move(obj, client.ask("positions", kind=obj.Kind, values=values, angle=angle))
        obj.Built = json.dumps({**built, "angle": angle})


def model_arguments(obj: Any, values: Given) -> dict[str, Any]:
    shapes = {"known": list(parts.known_shapes(obj)), "binary": parts.reads_binary()}
    return {"kind": obj.Kind, "values": values, "angle": angle_of(obj), **shapes}


def _build(obj: Any, catalogue: Catalogue, values: Given) -> None:
    """Nothing changes until all of the new design is there."""
    arguments = model_arguments(obj, values)
    model = client.ask("model", **arguments)
    parts.show_pieces(obj, model["pieces"], parts.read_shapes(obj, model))
    shown = catalogue.followers(model)
    keys.show_followers(obj, catalogue, shown)
    results.show_report(obj, model)
    _show_driver(obj, model["driver"])
    obj.Built = json.dumps(
        {
            "version": catalogue.version,
            "values": values,
            "pieces": sorted(piece["name"] for piece in model["pieces"]),
            "angle": arguments["angle"],
            "shown": shown,
        }
    )


def _angles(obj: Any) -> list[str]:
    return [name for name in obj.PropertiesList if obj.getGroupOfProperty(name) == _MOTION]


def angle_name(obj: Any) -> str | None:
    """The property that turns the assembly, if it has one."""
    return next((n for n in _angles(obj) if "Hidden" not in obj.getPropertyStatus(n)), None)


def angle_of(obj: Any) -> float:
    return next((float(properties.read(obj, name)) for name in _angles(obj)), 0.0)


def _show_driver(obj: Any, driver: str | None) -> None:
    # FreeCAD's own Angle stops at 360°, and a worm needs many turns.
    if driver and not _angles(obj):
        name = f"{camel_case(driver)}Angle"
        tooltip = f"Turns the {driver} and all that it drives. No solid is rebuilt."
        properties.ensure(obj, name, "App::PropertyQuantity", _MOTION, tooltip)
        setattr(obj, name, App.Units.Angle)
    for name in _angles(obj):
        properties.show(obj, name, bool(driver))


def create(kind: str, given: Given, document: Any, label: str = "") -> Any:
    """A design object with these keys, recomputed."""
    catalogue = catalogue_of(kind)
    obj = document.addObject("App::GeometryPython", camel_case(kind.replace("-", "_")))
    obj.addExtension("App::GroupExtensionPython")
    with properties.writing(obj):
        obj.Proxy, obj.Label = Design(), label or catalogue.title
        _add_own_properties(obj)
        obj.GoniloFormat, obj.Kind = DOCUMENT_FORMAT, kind
        keys.add_properties(obj, catalogue)
        keys.set_given(obj, catalogue, given)
        obj.setPropertyStatus("Group", "Hidden")
        _attach_view(obj)
    refresh(obj)
    return obj


def refresh(obj: Any) -> None:
    """Recompute a design alone, which is quick however much else the document holds."""
    obj.recompute()
    if "Invalid" not in obj.State and not obj.InList:
        obj.purgeTouched()


def _absolute(path: str | os.PathLike[str]) -> str:
    """The worker has a working folder of its own."""
    return str(Path(path).absolute())


def add_design(source: str | os.PathLike[str] | Mapping[str, Any], document: Any = None) -> Any:
    if isinstance(source, Mapping):
        label, found = "", client.ask("read", source=source)
    else:
        label, found = Path(source).stem, client.ask("read", source=_absolute(source))
    document = document or App.ActiveDocument or App.newDocument()
    return create(found["kind"], found["values"], document, label)


def ask_about(obj: Any, task: str, **arguments: Any) -> Any:
    """A task for the design as its properties stand now, expressions brought up to date."""
    if not is_design(obj):
        raise TypeError(f"expected a design such as add_design() returns, not {obj!r}")
    adopt(obj.Document)
    if obj.ExpressionEngine:
        obj.recompute(True)
        if "Invalid" in obj.State:
            raise GoniloError(obj.getStatusString())
    values = keys.design_of(obj, catalogue_for(obj))
    return client.ask(task, kind=obj.Kind, values=values, **arguments)


def save_design(obj: Any, path: str | os.PathLike[str]) -> None:
    ask_about(obj, "save", path=_absolute(path))


def export_files(
    obj: Any, folder: str | os.PathLike[str], only: str | Iterable[str] | None = None
) -> list[str]:
    patterns = [only] if isinstance(only, str) else list(only or ())
    return list(ask_about(obj, "export", folder=_absolute(folder), only=patterns))
