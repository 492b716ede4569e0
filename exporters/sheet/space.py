"""The room that marks take: for finding a free place, and for checking a finished page."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from gonilo.exporters.sheet.lettering import corners
from gonilo.exporters.sheet.marks import PAPER_SAG, Arrow, Block, Hatch, Line, Page, Stroke, Text
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import flattened

CLEARANCE = 0.35
"""Kept free around text when it is placed."""
MARGINS = (20.0, 10.0, 10.0, 10.0)
"""From the sheet's left, bottom, right and top edge to the frame (ISO 5457)."""


def points_of(line: Line) -> Array:
    """A line as chords, ending on its start if it is closed."""
    points = flattened(line.path, PAPER_SAG, closed=line.closed)
    return np.vstack([points, points[:1]]) if line.closed else points


def shape_of(mark: Stroke | Hatch, margin: float = 0.0) -> Any:
    """A mark as a shapely geometry; ``margin`` widens text."""
    match mark:
        case Text():
            return shapely.polygons(corners(mark, margin))
        case Line():
            return shapely.linestrings(points_of(mark))
        case Arrow():
            return shapely.polygons(mark.corners)
    area = shapely.Polygon()
    for loop in mark.loops:
        area ^= shapely.Polygon(flattened(loop, PAPER_SAG)).buffer(0)
    return area


def measured(block: Block) -> Block:
    """The block, with its bounds set from its marks."""
    shapes = [shape_of(mark) for mark in block.flat() if not isinstance(mark, Hatch)]
    block.bounds = tuple(shapely.total_bounds(shapes))
    return block


class Space:
    """What a view holds so far."""

    def __init__(self, drawn: Iterable[Line], hatches: Iterable[Hatch]) -> None:
        self.drawn = shapely.multilinestrings([shape_of(line) for line in drawn])
        self.hull = self.drawn.convex_hull
        self.hatched = [shape_of(hatch) for hatch in hatches]
        shapely.prepare([self.drawn, self.hull, *self.hatched])
        self.texts: list[Any] = []
        self.strokes: list[Any] = []
        self.reserved: dict[int, Any] = {}
        """Extension lines of dimensions that are still to be placed."""

    def add(self, strokes: Iterable[Stroke]) -> None:
        for stroke in strokes:
            taken = self.texts if isinstance(stroke, Text) else self.strokes
            taken.append(shape_of(stroke, CLEARANCE))

    def is_free(self, area: Any, *, outside: bool = False) -> bool:
        """Whether text could stand in an area; with ``outside``, only beyond the part."""
        part = [self.hull] if outside else [self.drawn, *self.hatched]
        taken = [*part, *self.texts, *self.strokes, *self.reserved.values()]
        return not shapely.intersects(taken, area).any()

    def fits(self, label: Text, strokes: list[Stroke], *, outside: bool = False) -> bool:
        """Whether a text stands free, and its own strokes touch no text."""
        if not self.is_free(shape_of(label, CLEARANCE), outside=outside):
            return False
        texts = np.array([*self.texts, shape_of(label, 0.1)])
        return not shapely.intersects(texts[:, None], [shape_of(s) for s in strokes]).any()

    def crossings(self, line: Any) -> int:
        return int(shapely.intersects(self.strokes, line).sum()) if self.strokes else 0


def faults(page: Page) -> list[str]:
    """Every text that touches other text, a line or a hatch, and whatever leaves the frame."""
    left, bottom, right, top = MARGINS
    frame = shapely.box(left, bottom, page.width - right, page.height - top).buffer(1e-6)
    marks: list[Stroke | Hatch] = []
    shapes: list[Any] = []
    found = []
    for i, (origin, block) in enumerate(page.blocks):
        own = list(block.flat())
        placed = shapely.transform([shape_of(mark) for mark in own], np.array(origin).__add__)
        if i and not (shapely.covers(frame, placed) | shapely.is_empty(placed)).all():
            found.append("a view or table leaves the frame")
        marks += own
        shapes += list(placed)
    texts = [(i, mark) for i, mark in enumerate(marks) if isinstance(mark, Text)]
    touching = shapely.STRtree(shapes).query([shapes[i] for i, _ in texts], "intersects")
    for (i, text), j in ((texts[k], j) for k, j in touching.T):
        other = marks[j]
        if j != i:
            what = f'"{other.text}"' if isinstance(other, Text) else type(other).__name__.lower()
            found.append(f'"{text.text}" touches {what}')
    return found
