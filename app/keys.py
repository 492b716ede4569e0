"""How a design key is declared, once, and what everything else can learn from that."""

import types
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Literal, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field

REQUIRED: Any = ...
LONGEST_SIZE = 100_000.0


def key(
    default: Any,
    help: str,
    unit: str = "",
    *,
    above: float | None = None,
    least: float | None = None,
    most: float | None = None,
    only: tuple[str, ...] = (),
    example: Any = None,
) -> Any:
    """Declare a key. A default of ``None`` means none, or one that is worked out.

    ``above``, ``least`` and ``most`` bound a number, or every number of a list; for a text,
    ``most`` is its length. ``only`` names the types or forms that the key applies to.
    ``example`` is shown by ``gonilo new`` for a key without a default.
    """
    extra: dict[str, Any] = {"unit": unit, "only": only, "example": example}
    bounds: dict[str, Any] = {"above": above, "least": least, "most": most}
    return Field(default, description=help, json_schema_extra=extra | bounds)


def size(default: Any, help: str, **more: Any) -> Any:
    """Declare a length that cannot be zero."""
    return key(default, help, "mm", **{"least": 0.01, "most": LONGEST_SIZE, **more})


class Table(BaseModel):
    """Keys that belong together: a design, or one of its tables."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    exactly_one: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of keys that give the same thing, which is required."""
    at_most_one: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of keys that exclude each other."""


@dataclass(frozen=True)
class Key:
    """A declared key. ``type`` is its annotation without ``None``."""

    name: str
    type: Any
    default: Any
    help: str
    unit: str = ""
    above: float | None = None
    least: float | None = None
    most: float | None = None
    only: tuple[str, ...] = ()
    example: Any = None

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def table(self) -> "type[Table] | None":
        return self.type if is_table(self.type) else None

    def applies_to(self, variant: str | None) -> bool:
        return not self.only or variant in self.only


def is_table(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, Table)


def choices_of(annotation: Any) -> tuple[Any, ...]:
    return get_args(annotation) if get_origin(annotation) is Literal else ()


@cache
def keys_of(table: type[Table]) -> dict[str, Key]:
    """A table's keys: its own first, then those that it inherits."""
    found = {}
    for name, field in table.model_fields.items():
        annotation: Any = field.annotation
        if get_origin(annotation) in (Union, types.UnionType):
            (annotation,) = (arg for arg in get_args(annotation) if arg is not type(None))
        default = REQUIRED if field.is_required() else field.default
        extra: Any = field.json_schema_extra or {}
        found[name] = Key(name, annotation, default, field.description or "", **extra)
    order = [name for base in table.__mro__ for name in getattr(base, "__annotations__", ())]
    return dict(sorted(found.items(), key=lambda item: order.index(item[0])))


def all_keys(table: type[Table], prefix: str = "") -> Iterator[tuple[str, Key]]:
    """Every key with its dotted name, each table before its own keys."""
    for name, declared in keys_of(table).items():
        yield prefix + name, declared
        if declared.table:
            yield from all_keys(declared.table, f"{prefix}{name}.")
