"""The JSON Schema of design files, for editors."""

from typing import Any, get_args, get_origin

from gonilo.keys import Key, Table, choices_of, is_table, keys_of
from gonilo.kinds import KINDS, kind_named


def schema() -> dict[str, Any]:
    models = {name: kind_named(name).model for name in KINDS}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "gonilo design",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": list(KINDS)}},
        "allOf": [
            {"if": {"properties": {"kind": {"const": name}}}, "then": {"$ref": f"#/$defs/{name}"}}
            for name in KINDS
        ],
        "$defs": {name: _table(model) for name, model in models.items()},
    }


def _table(table: type[Table]) -> dict[str, Any]:
    keys = keys_of(table)
    rules: list[dict[str, Any]] = [
        {"not": {"required": [first, second]}}
        for group in (*table.exactly_one, *table.at_most_one)
        for i, first in enumerate(group)
        for second in group[i + 1 :]
    ]
    rules += [
        {"anyOf": [{"required": [name]} for name in group]}
        for group in table.exactly_one
        if not any(keys[name].only for name in group)
    ]
    return {
        "type": "object",
        "properties": {name: _key(key) for name, key in keys.items()},
        "required": [name for name, key in keys.items() if key.required],
        "additionalProperties": False,
    } | ({"allOf": rules} if rules else {})


def _key(key: Key) -> dict[str, Any]:
    entry = {"description": f"{key.help} ({key.unit})" if key.unit else key.help}
    has_default = not (key.required or key.default is None or key.table)
    return entry | _type(key.type, key) | ({"default": key.default} if has_default else {})


def _type(annotation: Any, key: Key) -> dict[str, Any]:
    if is_table(annotation):
        return _table(annotation)
    if get_origin(annotation) is tuple:
        items = get_args(annotation)
        count = {} if items[-1] is ... else {"minItems": len(items), "maxItems": len(items)}
        return {"type": "array", "items": _type(items[0], key), **count}
    if choices := choices_of(annotation):
        return {"enum": list(choices)}
    if annotation in (bool, str):
        return {"type": "boolean" if annotation is bool else "string"}
    bounds = {"exclusiveMinimum": key.above, "minimum": key.least, "maximum": key.most}
    # A string is a number with its own unit, or a fraction.
    kinds = "integer" if annotation is int else ["number", "string"]
    return {"type": kinds} | {name: limit for name, limit in bounds.items() if limit is not None}
