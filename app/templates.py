"""Design files as text: the commented ones of ``gonilo new``, and plain ones."""

import json
from collections.abc import Mapping
from typing import Any

from gonilo.design import FORMAT
from gonilo.keys import Key, Table, choices_of, keys_of
from gonilo.kinds import kind_named
from gonilo.values import as_choice

_COMMENT_COLUMN = 32


def toml_value(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{name} = {toml_value(v)}" for name, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(toml_value, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def toml_text(values: Mapping[str, Any], prefix: str = "") -> str:
    """Nested values as a TOML file."""
    tables = {name: value for name, value in values.items() if isinstance(value, Mapping)}
    text = "".join(f"{n} = {toml_value(v)}\n" for n, v in values.items() if n not in tables)
    for name, table in tables.items():
        text += f"\n[{prefix}{name}]\n{toml_text(table, f'{prefix}{name}.')}"
    return text


def template(kind_name: str, variant_name: str | None = None) -> str:
    """A design that builds as it is, with every other key that applies as a comment."""
    kind = kind_named(kind_name)
    variants = tuple(kind.examples)
    example = kind.examples[as_choice(variant_name or variants[0], variants, "type")]
    given = {"kind": keys_of(kind.model)["kind"].default, "format": FORMAT, **example}
    selector = kind.model.variant_key or "kind"
    variant = given.get(selector, keys_of(kind.model)[selector].default)
    head = [
        f"# {kind.title}. Build it with: gonilo build FILE -o FOLDER",
        '# A value may carry its own unit, in quotes: "2 in". Remove a # to use a key.',
    ]
    return "\n".join(head + _lines(kind.model, given, variant, "")) + "\n"


def _lines(table: type[Table], given: Mapping[str, Any], variant: str, prefix: str) -> list[str]:
    keys = [key for key in keys_of(table).values() if key.applies_to(variant)]
    order = [*given, *(key.name for key in keys)]
    plain = sorted((key for key in keys if not key.table), key=lambda key: order.index(key.name))
    lines = []
    for key in plain:
        value = given.get(key.name, key.default if key.example is None else key.example)
        text = "..." if value is None or value is ... else toml_value(value)
        lines.append(_commented(f"{key.name} = {text}", key, used=key.name in given))
    for key in keys:
        if key.table:
            inner = _lines(key.table, given.get(key.name, {}), variant, f"{prefix}{key.name}.")
            heading = _commented(f"[{prefix}{key.name}]", key, used=key.name in given)
            lines += inner if inner[:1] == [""] else ["", heading, *inner]
    return lines


def _commented(line: str, key: Key, *, used: bool) -> str:
    choices = choices_of(key.type)
    notes = [f"({key.unit})" if key.unit else "", key.help]
    notes += [f"One of: {', '.join(map(str, choices))}."] if len(choices) > 1 else []
    start = line if used else f"# {line}"
    return f"{start:<{_COMMENT_COLUMN - 2}}  # {' '.join(filter(None, notes))}"
