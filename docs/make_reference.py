"""Write the reference of keys and results from the models: python docs/make_reference.py"""

from pathlib import Path
from typing import get_args, get_origin

from gonilo.design import Design
from gonilo.keys import all_keys, choices_of, is_table, keys_of
from gonilo.kinds import KINDS, kind_named
from gonilo.templates import toml_value
from gonilo.values import range_of

PAGE = Path(__file__).with_name("reference.md")
WORDS = {bool: "true or false", str: "text", int: "whole number", float: "number"}


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", "\\|") for c in row) + " |" for row in lines)


def accepted(annotation, key):
    if is_table(annotation):
        return "table" if key.table else "{" + ", ".join(keys_of(annotation)) + "}"
    if get_origin(annotation) is tuple:
        return f"list of {accepted(get_args(annotation)[0], key)}"
    if choices := choices_of(annotation):
        return ", ".join(f"`{choice}`" for choice in choices)
    if annotation in (int, float):
        return f"{'whole, ' if annotation is int else ''}{range_of(key)}"
    return WORDS[annotation]


def key_table(keys):
    rows = []
    for path, key in keys:
        plain = not (key.required or key.table or key.default in (None, ()))
        default = "required" if key.required else f"`{toml_value(key.default)}`" if plain else ""
        only = f" Only for {', '.join(key.only)}." if key.only else ""
        name = f"`[{path}]`" if key.table else f"`{path}`"
        rows.append([name, accepted(key.type, key), default, key.help + only])
    return table(["Key", "Takes", "Default", "Meaning"], rows)


def reference():
    common = dict(all_keys(Design))
    parts = [
        "# Keys and results",
        "Generated from the design models by `docs/make_reference.py`. A dotted name is a key of a "
        "table: `wheel.teeth` is `teeth` under `[wheel]`. Results are nested likewise, and a "
        "design has those that apply to it.",
        "## Every design",
        key_table(item for item in common.items() if item[0] != "kind"),
    ]
    for name in KINDS:
        kind = kind_named(name)
        results = [[f"`{path}`", r.unit, r.label] for path, r in kind.results.items()]
        parts += [
            f'## `kind = "{name}"`',
            key_table(item for item in all_keys(kind.model) if item[0] not in common),
            table(["Result", "Unit", "Meaning"], results),
        ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
