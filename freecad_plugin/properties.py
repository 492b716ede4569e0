"""Plain values in gonilo's units, held in FreeCAD's typed properties."""

from __future__ import annotations

from contextlib import contextmanager
from functools import lru_cache
from typing import Any, Iterator

import FreeCAD as App

AUTOMATIC = "automatic"

# FreeCAD would show a torque in joules and a speed of rotation in hertz, so units that are
# missing here make plain numbers. A Length would turn a negative value into 0 without a word.
_QUANTITIES = {
    "mm": ("Distance", "mm"),
    "°": ("Angle", "deg"),
    "N": ("Force", "N"),
    "MPa": ("Pressure", "MPa"),
    "Hz": ("Frequency", "Hz"),
    "mm/s": ("Speed", "mm/s"),
    "mm/min": ("Speed", "mm/min"),
    "m/s": ("Speed", "m/s"),
    "m/min": ("Speed", "m/min"),
    "mm/s²": ("Acceleration", "mm/s^2"),
}
_TYPES = {
    "number": ("Float", 0.0),
    "integer": ("Integer", 0),
    "boolean": ("Bool", False),
    "switch": ("Bool", False),
    "text": ("String", ""),
    "choice": ("Enumeration", AUTOMATIC),
    "numbers": ("FloatList", []),
    "lines": ("StringList", []),
}

_being_written: list[Any] = []


@contextmanager
def writing(obj: Any) -> Iterator[None]:
    """Changes made in this block are the workbench's own, not the user's."""
    _being_written.append(obj)
    try:
        yield
    finally:
        _being_written.pop()


def is_being_written(obj: Any) -> bool:
    return obj in _being_written


def property_type(kind: str, unit: str) -> str:
    has_unit = kind == "number" and unit in _QUANTITIES
    return "App::Property" + (_QUANTITIES[unit] if has_unit else _TYPES[kind])[0]


def blank(kind: str) -> Any:
    return _TYPES[kind][1]


@lru_cache(maxsize=None)
def _factor(unit: str) -> float:
    """FreeCAD counts forces in millinewtons, and pressures in kilopascals."""
    return (
        float(App.Units.Quantity(f"1 {_QUANTITIES[unit][1]}").Value) if unit in _QUANTITIES else 1
    )


def plain(value: Any, unit: str = "") -> Any:
    if isinstance(value, App.Units.Quantity):
        value = value.Value / _factor(unit)
    # A saved document keeps no more digits.
    return float(f"{value:.15g}") if isinstance(value, float) else value


def read(obj: Any, name: str, unit: str = "") -> Any:
    return plain(obj.getPropertyByName(name), unit)


def write(obj: Any, name: str, value: Any, unit: str = "") -> None:
    """Set a property, locked or not. An equal value leaves no trace in the undo history."""
    held = obj.getPropertyByName(name)
    is_quantity = isinstance(held, App.Units.Quantity)
    if (held.Value / _factor(unit) if is_quantity else held) == value:
        return
    if plain(held, unit) == plain(value):
        return
    if is_quantity:
        value = float(value) * _factor(unit)
    locked = "Immutable" in obj.getPropertyStatus(name)
    if locked:
        obj.setPropertyStatus(name, "-Immutable")
    try:
        setattr(obj, name, value)
    finally:
        if locked:
            obj.setPropertyStatus(name, "Immutable")


def ensure(obj: Any, name: str, kind: str, group: str, tooltip: str, *status: str) -> None:
    """Give an object this property, in the place of one of that name and another type."""
    if name in obj.PropertiesList:
        if obj.getTypeIdOfProperty(name) == kind:
            if obj.getDocumentationOfProperty(name) != tooltip:
                obj.setDocumentationOfProperty(name, tooltip)
            return
        obj.removeProperty(name)
    obj.addProperty(kind, name, group, tooltip)
    if status:
        obj.setPropertyStatus(name, list(status))


def show(obj: Any, name: str, visible: bool) -> None:
    if visible == ("Hidden" in obj.getPropertyStatus(name)):
        obj.setPropertyStatus(name, "-Hidden" if visible else "Hidden")
