"""What a design comes to: its results and checks, and the recipes for its parts and files."""

import datetime
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from threading import RLock
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from gonilo import exporters
from gonilo.cleaning import cleaned
from gonilo.design import Design
from gonilo.exporters.sheet import Sheet
from gonilo.exporters.tables import write_csv
from gonilo.geometry.placements import Placement
from gonilo.keys import Table, keys_of
from gonilo.kinds import Kind, kind_named
from gonilo.results import Check

if TYPE_CHECKING:
    import cadquery as cq

Colour = tuple[float, float, float]
STEEL: Colour = (0.62, 0.66, 0.70)


@dataclass(frozen=True)
class Part:
    solid: Callable[[], "cq.Shape"]
    sheet: Callable[[], Sheet]
    colour: Colour
    main: bool


@dataclass(frozen=True)
class Assembly:
    placements: Callable[[float], Sequence[Placement]]
    sheet: Callable[[], Sheet] | None
    driver: str | None


class Job:
    """Filled by a kind's ``plan``. What is costly is given as a function, and runs on demand."""

    def __init__(self, design: Design, kind: Kind) -> None:
        self.design, self.kind = design, kind
        self.used = _values_of(design, getattr(design, design.variant_key or "kind"))
        self.parts: dict[str, Part] = {}
        self.assembly: Assembly | None = None
        self.files: dict[str, Callable[[Path], None]] = {}
        self.figures: list[tuple[str, Callable[[], str]]] = []
        self._results: dict[str, Any] = {}
        self._checks: list[Check] = []
        self._deferred: list[Callable[[], None]] = []
        self._settling = RLock()
        self.use({"drawing.date": design.drawing.date or datetime.date.today().isoformat()})

    def use(self, values: Mapping[str, Any]) -> None:
        """Record, by dotted key, the defaults that were worked out."""
        for path, value in values.items():
            put(self.used, path, _plain(value))

    def give(self, results: Mapping[str, Any]) -> None:
        """Record results by their declared, dotted names. ``None`` leaves a result out."""
        for name, value in results.items():
            if name not in self.kind.results:
                raise KeyError(f"the result {name} is not declared")
            if value is not None:
                self._results[name] = _plain(value)

    def check(self, name: str, passed: object, message: str) -> None:
        self._checks.append(Check(name, bool(passed), message))

    def note(self, name: str, message: str) -> None:
        self.check(name, True, f"Note: {message}")

    def defer(self, work: Callable[[], None]) -> None:
        """Put off costly work that only gives results and checks, until one is asked for."""
        self._deferred.append(work)

    def part(
        self,
        name: str,
        solid: Callable[[], "cq.Shape"],
        sheet: Callable[[], Sheet],
        *,
        colour: Colour = STEEL,
        main: bool = False,
    ) -> None:
        """A part's STEP file, sheet and meshes. A ``main`` one takes ``drawing.material``."""
        self.parts[name] = Part(solid, sheet, colour, main)

    def assemble(
        self,
        placements: Callable[[float], Sequence[Placement]],
        sheet: Callable[[], Sheet] | None = None,
        *,
        driver: str | None = None,
    ) -> None:
        """The assembly, placed for an angle in radians of its ``driver`` ("worm", "crank")."""
        self.assembly = Assembly(placements, sheet, driver)

    def contour(self, name: str, loops: Callable[[], Sequence[ArrayLike]]) -> None:
        """``<name>_contour.dxf``: exact loops with bulges, or points within tolerance / 5."""
        self.files[f"{name}_contour.dxf"] = lambda path: exporters.contours.write_contour(
            loops(), self.design.tolerance, path
        )

    def csv(self, name: str, columns: Callable[[], Mapping[str, ArrayLike]]) -> None:
        self.files[f"{name}.csv"] = lambda path: write_csv(columns(), path)

    def figure(self, caption: str, draw: Callable[[], str]) -> None:
        """A picture for the report page; ``draw`` returns an SVG element."""
        self.figures.append((caption, draw))

    def rows(self, *names: str) -> list[tuple[str, str]]:
        """Label and text of those of these results that the design has, for a data table."""
        declared = {name: self.kind.results[name] for name in names}
        if any(name not in self._results for name in names):
            self._settle()
        return [
            (declared[name].label, declared[name].text(self._results[name]))
            for name in names
            if name in self._results
        ]

    @property
    def results(self) -> dict[str, Any]:
        """By dotted name, in the declared order."""
        self._settle()
        return {name: self._results[name] for name in self.kind.results if name in self._results}

    @property
    def checks(self) -> list[Check]:
        self._settle()
        return list(self._checks)

    def _settle(self) -> None:
        with self._settling:
            while self._deferred:
                work, checks = self._deferred.pop(0), len(self._checks)
                try:
                    work()
                except BaseException:
                    # The job is kept, so an interrupted step must run again in full.
                    self._deferred.insert(0, work)
                    del self._checks[checks:]
                    raise


def job_of(design: Design) -> Job:
    if not isinstance(design, Design):
        raise TypeError(f"expected a design such as gonilo.load() returns, not {design!r:.60}")
    return planned(design.kind, design.model_dump_json(exclude_unset=True, warnings=False))


@lru_cache(maxsize=4)
def planned(name: str, values: str) -> Job:
    """The job for these values, which are checked again: a changed copy of a design never was."""
    kind = kind_named(name)
    design = kind.model.__new__(kind.model)
    Table.__init__(design, **cleaned(kind.model, json.loads(values), kind.model.variant_key))
    job = Job(design, kind)
    kind.plan(design, job)
    return job


def put(tree: dict[str, Any], path: str, value: Any) -> None:
    """Set a dotted name in nested dictionaries."""
    *tables, name = path.split(".")
    for table in tables:
        tree = tree.setdefault(table, {})
    tree[name] = value


def _values_of(value: Any, variant: str) -> Any:
    if isinstance(value, tuple):
        return [_values_of(item, variant) for item in value]
    if not isinstance(value, Table):
        return value
    return {
        name: _values_of(getattr(value, name), variant)
        for name, key in keys_of(type(value)).items()
        if getattr(value, name) is not None and key.applies_to(variant)
    }


def _plain(value: Any) -> Any:
    """A value in JSON's own types. One that is not a finite number is a fault of ours."""
    return json.loads(json.dumps(value, allow_nan=False, default=lambda item: item.tolist()))
