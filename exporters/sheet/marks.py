"""What stands on paper. All lengths are paper millimetres."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point

TEXT, HEADING, SMALL = 2.5, 3.5, 1.8
ARROW = 2.5
PAPER_SAG = 0.01
"""How far a chord may leave its arc where only the eye matters."""

DASHES: dict[str, tuple[float, ...]] = {
    "CONTINUOUS": (),
    "DASHED": (3, 0.75),
    "CENTER": (6, 0.75, 0.25, 0.75),
    "PHANTOM": (6, 0.75, 0.25, 0.75, 0.25, 0.75),
}


class Layer(Enum):
    """Layers with their ISO 128 line type, weight and a DXF colour."""

    OUTLINE = ("CONTINUOUS", 0.5, 7)
    THIN = ("CONTINUOUS", 0.25, 7)
    HIDDEN = ("DASHED", 0.25, 8)
    CENTRE = ("CENTER", 0.25, 1)
    PHANTOM = ("PHANTOM", 0.25, 8)
    SURFACE = ("CENTER", 0.7, 6)
    """Beside a surface with a special treatment, such as a bond."""
    HATCH = ("CONTINUOUS", 0.18, 8)
    DIMENSIONS = ("CONTINUOUS", 0.25, 5)
    TEXT = ("CONTINUOUS", 0.18, 7)
    TABLE = ("CONTINUOUS", 0.35, 7)
    FRAME = ("CONTINUOUS", 0.7, 7)


class Pattern(Enum):
    """Hatches, as the angles of their lines in degrees and the lines' spacing."""

    METAL = ((45,), 2.0)
    REVERSED = ((135,), 2.0)
    FINE = ((45,), 1.0)
    FINE_REVERSED = ((135,), 1.0)
    RUBBER = ((45, 135), 1.5)


@dataclass(frozen=True, eq=False)
class Line:
    path: Array
    layer: Layer
    closed: bool = False


@dataclass(frozen=True, eq=False)
class Arrow:
    """A filled triangle."""

    corners: Array


@dataclass(frozen=True, eq=False)
class Hatch:
    loops: list[Array]
    pattern: Pattern


@dataclass(frozen=True)
class Text:
    """One line of text. ``at`` is on the baseline, and ``height`` is that of a capital."""

    at: Point
    text: str
    height: float = TEXT
    angle: float = 0.0
    centred: bool = False


Stroke = Line | Arrow | Text


@dataclass(frozen=True, eq=False)
class Dimension:
    """A dimension: the points that it measures, and how it is drawn.

    ``points`` are, for ``linear``, both ends and a point of the dimension line; for ``radius``
    and ``diameter``, the centre and a point of the circle; for ``angle``, the vertex, a point of
    each leg (anticlockwise) and a point of the arc. ``template`` holds ``<>`` for the size.
    """

    kind: Literal["linear", "radius", "diameter", "angle"]
    points: tuple[Point, ...]
    direction: float
    template: str
    label: Text
    strokes: list[Stroke]
    tails: list[Line] = field(default_factory=list)
    """The pieces of line that lead out to a text beyond the arrows."""


Mark = Stroke | Hatch | Dimension


@dataclass
class Block:
    """Marks that move as one. ``scale`` is paper length over true length, for a view."""

    marks: list[Mark] = field(default_factory=list)
    bounds: tuple[float, float, float, float] = (0, 0, 0, 0)
    scale: float = 1.0

    def flat(self) -> Iterator[Stroke | Hatch]:
        for mark in self.marks:
            if isinstance(mark, Dimension):
                yield from (*mark.strokes, mark.label)
            else:
                yield mark


Placed = tuple[Point, Block]
"""A block, and where its origin lies."""


@dataclass(frozen=True)
class Page:
    """A sheet laid out. The first block is the frame."""

    title: str
    width: float
    height: float
    scale: float
    blocks: list[Placed]
