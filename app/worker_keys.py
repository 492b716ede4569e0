"""Keys and values in the flat form that FreeCAD's properties hold.

A flat design maps dotted keys to numbers, booleans, texts and lists of numbers or of texts.
An optional table is a switch, and each entry of a nested list is one line of text.
"""

import re
from collections.abc import Mapping
from typing import Any, get_args, get_origin

from gonilo.design import Design
from gonilo.job import put
from gonilo.keys import Key, Table, all_keys, choices_of, is_table, keys_of
from gonilo.kinds import Kind
from gonilo.templates import toml_value
from gonilo.values import range_of

_FIXED = ("kind", "format")
_SCALARS = {float: "number", int: "integer", bool: "boolean", str: "text"}


def type_of(key: Key) -> str:
    if key.table:
        return "switch" if key.default is None else "table"
    if get_origin(key.type) is tuple:
        return "numbers" if get_args(key.type)[0] is float else "lines"
    return "choice" if choices_of(key.type) else _SCALARS[key.type]


def flat(model: type[Design], values: Mapping[str, Any]) -> dict[str, Any]:
    """Nested values by dotted key."""
    found = {}
    for path, key in all_keys(model):
        value: Any = values
        for name in path.split("."):
            value = None if value is None else value.get(name)
        if value is not None and path not in _FIXED and type_of(key) != "table":
            found[path] = _flat_value(key, value)
    return found


def _flat_value(key: Key, value: Any) -> Any:
    kind = type_of(key)
    if kind == "lines":
        return [_line(item) for item in value]
    if kind == "choice":
        return str(value)
    return True if kind == "switch" else list(value) if kind == "numbers" else value


def _line(item: Any) -> str:
    if isinstance(item, Mapping):
        item = {name: value for name, value in item.items() if value is not None}
    if not isinstance(item, Mapping | list | tuple):
        return str(item)
    return re.sub(r"(?<=\d)\.0\b", "", toml_value(item)[1:-1].strip())


def nested(model: type[Design], values: Mapping[str, Any]) -> dict[str, Any]:
    """A flat design as the mapping that ``gonilo.load`` takes, in the declared order."""
    declared = dict(all_keys(model))
    tree: dict[str, Any] = {"kind": declared["kind"].default}
    for path, key in declared.items():
        if path in values:
            put(tree, path, {} if key.table else _nested_value(key, values[path]))
    return tree | {path: value for path, value in values.items() if path not in declared}


def _nested_value(key: Key, value: Any) -> Any:
    if type_of(key) != "lines":
        return value
    entry, lines = get_args(key.type)[0], [line.strip() for line in value if line.strip()]
    if not is_table(entry) and get_origin(entry) is not tuple:
        return " ".join(lines)
    start, end = "{}" if is_table(entry) else "[]"
    return "[" + ", ".join(start + line.strip(start + end) + end for line in lines) + "]"


def catalogue(kind: Kind) -> dict[str, Any]:
    """All that the workbench knows about a kind."""
    return {
        "title": kind.title,
        "variant_key": kind.model.variant_key,
        "keys": _described(kind.model, ""),
        "examples": {name: flat(kind.model, values) for name, values in kind.examples.items()},
    }


def _described(table: type[Table], prefix: str) -> list[dict[str, Any]]:
    """A table's own keys, then its tables with theirs."""
    described = []
    for key in sorted(keys_of(table).values(), key=lambda key: key.table is not None):
        if prefix + key.name not in _FIXED:
            described.append(_description(key, table, prefix))
            described += _described(key.table, f"{prefix}{key.name}.") if key.table else []
    return described


def _description(key: Key, table: type[Table], prefix: str) -> dict[str, Any]:
    groups = [group for group in (*table.exactly_one, *table.at_most_one) if key.name in group]
    needed = key.required or any(key.name in group for group in table.exactly_one)
    plain = not (key.required or key.default is None or key.table)
    is_number = type_of(key) in ("number", "integer")
    above_zero = (key.least or 0) > 0 or (key.above is not None and key.above >= 0)
    return {
        "path": prefix + key.name,
        "type": type_of(key),
        "unit": key.unit,
        "help": _help(key),
        "default": _flat_value(key, key.default) if plain else None,
        "example": None if key.example is None or key.table else _example(key),
        "needed": needed,
        "zero_is_none": is_number and key.default is None and not needed and above_zero,
        "choices": [str(choice) for choice in choices_of(key.type)],
        "only": list(key.only),
        "rivals": [prefix + name for group in groups for name in group if name != key.name],
    }


def _example(key: Key) -> Any:
    if isinstance(key.example, str) and type_of(key) == "number":
        from gonilo.units import read_number

        # Only a key that a table cannot do without is worth loading the units for.
        return read_number(key.example, key.unit) if key.required else None
    return _flat_value(key, key.example)


def _help(key: Key) -> str:
    kind = type_of(key)
    if kind == "lines" and key.example:
        return f"{key.help} One entry a line, such as: {_line(key.example[0])}"
    if kind in ("number", "integer", "numbers") and (bounds := range_of(key)):
        return f"{key.help} A value {bounds}."
    return f"{key.help} In {key.unit}." if key.unit else key.help
