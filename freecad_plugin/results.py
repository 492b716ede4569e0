"""A design object's results and checks, as properties that only the workbench can write."""

from __future__ import annotations

from typing import Any

import FreeCAD as App

from . import properties
from .catalogue import camel_case

_LOCKED = ("ReadOnly", "Immutable", "Output")
_GROUP = "Result"


def show_report(obj: Any, report: dict[str, Any]) -> None:
    results = {_GROUP + camel_case(result["path"]): result for result in report["results"]}
    # An expression that names a result which the design has lost must fail, not keep its value.
    for name in obj.PropertiesList:
        if obj.getGroupOfProperty(name) == _GROUP and name not in results:
            obj.removeProperty(name)
    for name, result in results.items():
        value, unit = result["value"], result["unit"]
        kind = properties.property_type(_type_of(value, unit), unit)
        tooltip = f"{result['label']}, in {unit}" if unit else result["label"]
        _show(obj, name, kind, _GROUP, tooltip, value, unit)
    _show_checks(obj, report["checks"])


def check_text(check: dict[str, Any]) -> str:
    message = check["message"]
    return f"{check['name']}: {message[len('Note: ') :] if check['verdict'] == 'note' else message}"


def _show_checks(obj: Any, checks: list[dict[str, Any]]) -> None:
    lines = [f"{check['verdict']}  {check_text(check)}" for check in checks]
    failed = [(check, line) for check, line in zip(checks, lines) if not check["passed"]]
    for check, line in failed:
        if line not in getattr(obj, "Checks", ()):
            App.Console.PrintWarning(f"{obj.Label}: check failed: {check_text(check)}\n")
    _show(obj, "Checks", "App::PropertyStringList", "Checks", "Each check's verdict.", lines)
    _show(obj, "ChecksPassed", "App::PropertyBool", "Checks", "Whether all passed.", not failed)


def _show(
    obj: Any, name: str, kind: str, group: str, tooltip: str, value: Any, unit: str = ""
) -> None:
    properties.ensure(obj, name, kind, group, tooltip, *_LOCKED)
    properties.write(obj, name, value, unit)


def _type_of(value: Any, unit: str) -> str:
    if isinstance(value, list):
        return "lines" if value and isinstance(value[0], str) else "numbers"
    if isinstance(value, (bool, str)):
        return "boolean" if isinstance(value, bool) else "text"
    return "integer" if isinstance(value, int) and not unit else "number"
