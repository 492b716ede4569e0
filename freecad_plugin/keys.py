"""A design object's keys: one property each, and the list of those that the user has set."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import FreeCAD as App

from . import properties
from .catalogue import Catalogue, Given, Key, camel_case, in_words
from .errors import GoniloError

_OWN_GROUP = "Design"


def add_properties(obj: Any, catalogue: Catalogue) -> None:
    """Give an object a property for every key. Those that it has keep their values."""
    for key in catalogue.keys.values():
        _add_property(obj, key)


def _add_property(obj: Any, key: Key) -> None:
    earlier = properties.read(obj, key.name, key.unit) if key.name in obj.PropertiesList else None
    table = key.path if key.type == "switch" else key.table
    kind = properties.property_type(key.type, key.unit)
    properties.ensure(obj, key.name, kind, in_words(table) or _OWN_GROUP, _tooltip(key))
    if key.type == "choice":
        choices = [choice or properties.AUTOMATIC for choice in key.options]
        choices += [earlier] if earlier and earlier not in choices else []
        if obj.getEnumerationsOfProperty(key.name) != choices:
            setattr(obj, key.name, choices)
    with suppress(TypeError):
        _write(obj, key, key.default if earlier is None else earlier)


def _tooltip(key: Key) -> str:
    reset = " 0 leaves it to the default." if key.zero_is_none else ""
    return f"{key.help}{reset} ({key.path})"


def is_key(obj: Any, name: str) -> bool:
    """Whether a property is a key's, told by its tooltip alone for when gonilo is missing."""
    path = obj.getDocumentationOfProperty(name).rpartition("(")[2].rstrip(")")
    return bool(camel_case(path) == name)


def _read(obj: Any, key: Key) -> Any:
    value = properties.read(obj, key.name, key.unit)
    return None if key.type == "choice" and value == properties.AUTOMATIC else value


def _write(obj: Any, key: Key, value: Any) -> None:
    if value is None and key.type == "choice":
        value = key.default or key.options[0]
    properties.write(
        obj, key.name, properties.blank(key.type) if value is None else value, key.unit
    )


def expressions(obj: Any, catalogue: Catalogue) -> dict[str, str]:
    """By dotted key."""
    bound = {name.lstrip("."): text for name, text in obj.ExpressionEngine}
    return {key.path: bound[name] for name, key in catalogue.by_name.items() if name in bound}


def _evaluated(obj: Any, path: str, text: str) -> Any:
    try:
        return obj.evalExpression(text)
    except Exception as error:
        raise GoniloError(
            f"{path}: its expression {text} fails. Mend or remove it.", path
        ) from error


def given_of(obj: Any, catalogue: Catalogue) -> Given:
    """Where two keys exclude each other, an expression wins, and then the later one."""
    names = [name.strip() for name in obj.GivenKeys]
    listed = [catalogue.by_name[name].path for name in names if name in catalogue.by_name]
    given: Given = {}
    for path in (*listed, *expressions(obj, catalogue)):
        key = catalogue.keys[path]
        if not key.is_none(value := _read(obj, key)):
            given = {other: v for other, v in given.items() if other not in key.rivals}
            given[path] = value
    return given


def design_of(obj: Any, catalogue: Catalogue) -> Given:
    """The values to build. Whatever would be ignored or misread is refused."""
    known = {"", *(entry.name for entry in catalogue.entries.values())}
    for name in obj.GivenKeys:
        if name.strip() not in known:
            raise GoniloError(
                f"{name}: is not a key of gonilo {catalogue.version}. If a later gonilo saved "
                "this document, install that; or else remove the name from GivenKeys."
            )
    for path, text in expressions(obj, catalogue).items():
        key, value = catalogue.keys[path], _evaluated(obj, path, text)
        is_bare = not isinstance(obj.getPropertyByName(key.name), App.Units.Quantity)
        if is_bare and isinstance(value, App.Units.Quantity) and any(value.Unit.Signature):
            raise GoniloError(
                f"{path}: takes a bare number{f' in {key.unit}' if key.unit else ''}, but its "
                "expression has a unit. Divide the expression by that unit.",
                path,
            )
    return catalogue.active(given_of(obj, catalogue))


def evaluate_expressions(obj: Any, catalogue: Catalogue) -> None:
    """FreeCAD evaluates them before a recompute, when the keys that follow are still stale."""
    for path, text in expressions(obj, catalogue).items():
        key, value = catalogue.keys[path], _evaluated(obj, path, text)
        if key.type in ("number", "integer") and not isinstance(value, str):
            has_unit = isinstance(obj.getPropertyByName(key.name), App.Units.Quantity)
            number = float(getattr(value, "Value", value))
            number = properties.plain(App.Units.Quantity(number), key.unit) if has_unit else number
            _write(obj, key, round(number) if key.type == "integer" else number)


def set_given(obj: Any, catalogue: Catalogue, given: Given) -> None:
    bound = expressions(obj, catalogue)
    for path, key in catalogue.keys.items():
        if path in given:
            _write(obj, key, given[path])
        elif path in bound and any(rival in given for rival in key.rivals):
            obj.setExpression(key.name, None)
        elif key.type == "switch" and path not in bound:
            _write(obj, key, False)
    unknown = [name for name in obj.GivenKeys if name.strip() not in catalogue.by_name]
    properties.write(obj, "GivenKeys", [catalogue.keys[path].name for path in given] + unknown)
    properties.write(obj, "Variant", catalogue.variant(given) or "")
    show_those_that_apply(obj, catalogue)


def note_edit(obj: Any, catalogue: Catalogue, key: Key) -> None:
    """The user has set this key's property."""
    before = given_of(obj, catalogue)
    if not catalogue.applies(key, before):
        variant = catalogue.variant(before)
        App.Console.PrintWarning(f"{obj.Label}: {key.path} has no meaning for {variant}.\n")
    is_computed = key.name in obj.GivenKeys and key.path in expressions(obj, catalogue)
    if is_computed and key.type not in ("switch", "choice"):
        # An expression's new value must not switch a table back on.
        return
    if key.type == "switch":
        before.pop(key.path, None)
    if key.path == catalogue.variant_key and obj.Variant:
        before[key.path] = obj.Variant
    set_given(obj, catalogue, catalogue.edited(before, key.path, _read(obj, key)))


def show_followers(obj: Any, catalogue: Catalogue, shown: Given) -> None:
    """Write the values that were worked out into the keys that the user has not set."""
    given, bound = given_of(obj, catalogue), expressions(obj, catalogue)
    free = [key for path, key in catalogue.keys.items() if path not in given and path not in bound]
    for key in free:
        if key.type != "switch":
            _write(obj, key, shown.get(key.path, key.default))
    implied = [key.path for key in free if key.type == "switch" and key.path in shown]
    properties.write(obj, "ImpliedTables", implied)
    show_those_that_apply(obj, catalogue)


def show_those_that_apply(obj: Any, catalogue: Catalogue) -> None:
    visible = catalogue.visible(given_of(obj, catalogue), dict.fromkeys(obj.ImpliedTables))
    for path, key in catalogue.keys.items():
        properties.show(obj, key.name, path in visible)
