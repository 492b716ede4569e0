"""What a sheet is to show, in the part's own millimetres and with no thought of paper."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from gonilo.exporters.sheet.marks import Hatch, Layer, Line, Pattern
from gonilo.geometry.planar import Point, as_path, circle

Side = Literal["left", "right", "above", "below"]


@dataclass(frozen=True)
class Linear:
    start: Point
    end: Point
    side: Side | Literal["across"]
    text: str
    direction: float


@dataclass(frozen=True)
class Round:
    kind: Literal["radius", "diameter"]
    centre: Point
    radius: float
    angle: float
    spread: float
    text: str


@dataclass(frozen=True)
class Angle:
    vertex: Point
    first: Point
    second: Point
    text: str


@dataclass(frozen=True)
class Leader:
    kind: Literal["note", "roughness", "balloon"]
    at: Point
    text: str
    toward: float | None


@dataclass(frozen=True)
class CuttingPlane:
    start: Point
    end: Point
    letter: str


@dataclass(eq=False)
class View:
    """One view. Paths are those of ``gonilo.geometry.planar``, and angles are radians.

    A view with ``seen_from`` is lined up with the sheet's first view, on the side that the
    projection method asks for; the two must share the coordinate that lines them up. A view
    with ``detail`` has a standard scale of its own, at which it is at most that many
    millimetres across. In a dimension's text, ``<>`` stands for the measured size.
    """

    title: str = ""
    seen_from: Side | None = None
    detail: float | None = None
    lines: list[Line] = field(default_factory=list)
    hatches: list[Hatch] = field(default_factory=list)
    axes: list[tuple[Point, Point]] = field(default_factory=list)
    callouts: list[Linear | Round | Angle | Leader | CuttingPlane] = field(default_factory=list)

    def line(self, path: ArrayLike, layer: Layer = Layer.OUTLINE) -> None:
        self.lines.append(Line(as_path(path), layer))

    def loop(self, path: ArrayLike, layer: Layer = Layer.OUTLINE) -> None:
        self.lines.append(Line(as_path(path), layer, closed=True))

    def circle(self, radius: float, centre: Point = (0, 0), layer: Layer = Layer.OUTLINE) -> None:
        self.loop(circle(radius, centre), layer)

    def hatch(self, loops: Sequence[ArrayLike], pattern: Pattern = Pattern.METAL) -> None:
        """Hatch the inside of loops; a loop within another is a hole."""
        self.hatches.append(Hatch([as_path(loop) for loop in loops], pattern))

    def section(self, loops: Sequence[ArrayLike], pattern: Pattern = Pattern.METAL) -> None:
        """A cut face: loops both outlined and hatched."""
        self.hatch(loops, pattern)
        for loop in loops:
            self.loop(loop)

    def centre_line(self, start: Point, end: Point) -> None:
        """A chain line that runs a little past both points."""
        self.axes.append((start, end))

    def centre_cross(self, radius: float, centre: Point = (0, 0)) -> None:
        x, y = centre
        self.centre_line((x - radius, y), (x + radius, y))
        self.centre_line((x, y - radius), (x, y + radius))

    def horizontal(
        self, start: Point, end: Point, side: Literal["above", "below", "across"], text: str = "<>"
    ) -> None:
        """Dimension the distance in x: outside the view, or ``across`` it through ``start``."""
        self.callouts.append(Linear(start, end, side, text, 0.0))

    def vertical(
        self, start: Point, end: Point, side: Literal["left", "right", "across"], text: str = "<>"
    ) -> None:
        """Dimension the distance in y: outside the view, or ``across`` it through ``start``."""
        self.callouts.append(Linear(start, end, side, text, np.pi / 2))

    def aligned(self, start: Point, end: Point, text: str = "<>") -> None:
        """Dimension the true distance, on or beside the line between the points."""
        direction = float(np.arctan2(end[1] - start[1], end[0] - start[0]))
        self.callouts.append(Linear(start, end, "across", text, direction))

    def radius(
        self, centre: Point, radius: float, angle: float, text: str = "R<>", spread: float = 0.3
    ) -> None:
        """Dimension an arc, with the arrow within ``spread`` of ``angle`` seen from its centre."""
        self.callouts.append(Round("radius", centre, radius, angle, spread, text))

    def diameter(
        self, centre: Point, radius: float, text: str = "Ø<>", angle: float = 0.8, spread: float = 3
    ) -> None:
        """Dimension a circle through its centre, within ``spread`` of ``angle``."""
        self.callouts.append(Round("diameter", centre, radius, angle, spread, text))

    def angle(self, vertex: Point, first: Point, second: Point, text: str = "<>") -> None:
        """Dimension the angle (below 180°) between the legs that end at two points."""
        self.callouts.append(Angle(vertex, first, second, text))

    def note(self, at: Point, text: str, toward: float | None = None) -> None:
        """A short text on a leader, which leaves the point roughly ``toward`` that direction."""
        self.callouts.append(Leader("note", at, text, toward))

    def roughness(self, at: Point, ra: float, toward: float) -> None:
        """An ISO 1302 symbol on a surface whose outward normal is ``toward``."""
        self.callouts.append(Leader("roughness", at, f"Ra {ra:g}", toward))

    def balloon(self, at: Point, item: int, toward: float | None = None) -> None:
        """An item number of the parts list."""
        self.callouts.append(Leader("balloon", at, str(item), toward))

    def cutting_plane(self, start: Point, end: Point, letter: str) -> None:
        """Mark a section. Its arrows look to the left of the way from ``start`` to ``end``."""
        self.callouts.append(CuttingPlane(start, end, letter))


@dataclass(frozen=True)
class Table:
    """Rows of text under a title. Label rows in words: some viewers lack Greek letters."""

    title: str
    rows: Sequence[Sequence[str]]
    header: Sequence[str] = ()


@dataclass(frozen=True)
class Sheet:
    """A drawing. ``feature`` is the smallest length that must stay legible outside the details."""

    title: str
    views: Sequence[View]
    tables: Sequence[Table] = ()
    notes: Sequence[str] = ()
    material: str = ""
    feature: float | None = None


@dataclass(frozen=True)
class TitleBlock:
    """What a design adds to each of its sheets."""

    title: str = ""
    number: str = ""
    material: str = ""
    author: str = ""
    date: str = ""
    part: str = ""
    page: str = "1/1"
    size: str = "auto"
    projection: str = "first"
