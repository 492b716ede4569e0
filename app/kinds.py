"""The kinds of design. A new kind is one package and one line here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from gonilo.design import Design
from gonilo.results import Result
from gonilo.values import as_choice

if TYPE_CHECKING:
    from gonilo.job import Job

KINDS = {
    "worm": "gonilo.worm",
    "ring-spring": "gonilo.ring_spring",
    "linkage": "gonilo.linkage",
    "rubber-spring": "gonilo.rubber_spring",
}


@dataclass(frozen=True)
class Kind:
    """What a kind's package gives as ``KIND``.

    ``plan`` refuses a design or fills its job. ``results`` declares every result by its dotted
    name, in the order of the report. ``examples`` holds the keys of a design that builds for
    each type or form, the default one first.
    """

    title: str
    model: type[Design]
    plan: Callable[[Any, "Job"], None]
    results: Mapping[str, Result]
    examples: Mapping[str, Mapping[str, Any]]


def kind_named(name: object) -> Kind:
    kind: Kind = import_module(KINDS[as_choice(name, tuple(KINDS), "kind")]).KIND
    return kind
