"""A kind's keys as the worker describes them, and the rules that keep given keys consistent.

``Given`` maps the dotted keys that the user has set to their values. All other keys follow.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import Any, Dict

from . import client

Given = Dict[str, Any]


@lru_cache(maxsize=None)
def camel_case(path: str) -> str:
    return "".join(word.capitalize() for word in path.replace(".", "_").split("_"))


def in_words(path: str) -> str:
    return path.replace("_", " ").replace(".", ": ").capitalize()


@dataclass(frozen=True)
class Key:
    """``type`` is number, integer, boolean, text, choice, numbers, lines, switch or table."""

    path: str
    type: str
    unit: str
    help: str
    default: Any
    example: Any
    needed: bool
    zero_is_none: bool
    choices: list[str]
    only: list[str]
    rivals: list[str]

    @cached_property
    def name(self) -> str:
        """That of its property."""
        return camel_case(self.path)

    @cached_property
    def table(self) -> str:
        return self.path.rpartition(".")[0]

    @cached_property
    def label(self) -> str:
        return in_words(self.path.rpartition(".")[2])

    @cached_property
    def options(self) -> list[str | None]:
        """Its choices, after ``None`` if one may be worked out."""
        return [*self.choices] if self.default or self.needed else [None, *self.choices]

    def is_none(self, value: Any) -> bool:
        """Whether a value stands for no value: a property cannot be empty."""
        is_zero = value == 0 and (self.zero_is_none or self.type == "switch")
        return is_zero or value in (None, "", [])


class Catalogue:
    def __init__(self, kind: str, described: dict[str, Any]) -> None:
        self.kind = kind
        self.title: str = described["title"]
        self.version: str = described["version"]
        self.variant_key: str | None = described["variant_key"]
        self.examples: dict[str, Given] = described["examples"]
        self.entries = {
            entry["path"]: Key(*(entry[field.name] for field in fields(Key)))
            for entry in described["keys"]
        }
        self.keys = {path: key for path, key in self.entries.items() if key.type != "table"}
        self.by_name = {key.name: key for key in self.keys.values()}

    def variant(self, given: Given) -> Any:
        path = self.variant_key
        return given.get(path, self.keys[path].default) if path else None

    def example(self, variant: str | None = None) -> Given:
        return dict(self.examples.get(variant or next(iter(self.examples)), {}))

    def tables_around(self, key: Key) -> list[Key]:
        """From the outermost inward."""
        table = self.entries.get(key.table)
        return [*self.tables_around(table), table] if table else []

    def applies(self, key: Key, given: Given) -> bool:
        """Whether a key has a meaning for the design's type or form."""
        if key.only and self.variant(given) not in key.only:
            return False
        return not key.table or self.applies(self.entries[key.table], given)

    def is_active(self, key: Key, given: Given) -> bool:
        """Whether a key applies, and the tables around it are on."""
        tables = self.tables_around(key)
        is_on = all(table.path in given or table.type != "switch" for table in tables)
        return is_on and self.applies(key, given)

    def visible(self, given: Given, used: Given) -> set[str]:
        """Some types have a table without being asked, as a twin ram has its ram."""
        both = {**used, **given}
        return {path for path, key in self.entries.items() if self.is_active(key, both)}

    def active(self, given: Given) -> Given:
        """The design. Keys of another type, or of a table that is off, rest until it is back."""
        return {
            path: given[path]
            for path, key in self.keys.items()
            if path in given and self.is_active(key, given)
        }

    def edited(self, given: Given, path: str, value: Any) -> Given:
        """The given keys after the user has set one."""
        key = self.keys[path]
        changed = {other: v for other, v in given.items() if other != path}
        if key.is_none(value):
            return changed
        changed = {other: v for other, v in changed.items() if other not in key.rivals}
        changed[path] = value
        for table in (*self.tables_around(key), key):
            if table.type == "switch" and table.path not in given:
                changed[table.path] = True
                inside = [k for k in self.keys.values() if k.table == table.path and k.needed]
                self._fill(changed, {k.path: k.example for k in inside})
        if path == self.variant_key and value != self.variant(given):
            self._change_variant(changed, self.example(self.variant(given)), self.example(value))
        return changed

    def _change_variant(self, given: Given, before: Given, after: Given) -> None:
        """Exchange the sizes that define the old type for those that define the new one."""
        for path in before.keys() - after.keys():
            if self.applies(self.keys[path], given) and "." not in path:
                given.pop(path, None)
        self._fill(given, {path: value for path, value in after.items() if path not in before})

    def _fill(self, given: Given, values: Given) -> None:
        for path, value in values.items():
            key = self.keys[path]
            taken = any(
                p in given and self.applies(self.keys[p], given) for p in (path, *key.rivals)
            )
            if value is not None and not taken and self.applies(key, given):
                given[path] = value

    def followers(self, report: dict[str, Any]) -> Given:
        """What to show for keys that are not given: the value used, or the result of that name."""
        shown = {
            result["path"]: result["value"]
            for result in report["results"]
            if result["path"] in self.keys
            and self.keys[result["path"]].type == "number"
            and isinstance(result["value"], (int, float))
        }
        return {**shown, **report["used"]}


@lru_cache(maxsize=None)
def catalogue_of(kind: str) -> Catalogue:
    return Catalogue(kind, client.ask("catalogue", kind=kind))
