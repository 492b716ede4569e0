"""Notes, roughness symbols and balloons on leaders, and the marks of a cutting plane."""

from cmath import rect
from itertools import product
from math import pi

import numpy as np
import shapely

from gonilo.exporters.sheet.lettering import text_width
from gonilo.exporters.sheet.marks import HEADING, TEXT, Layer, Line, Stroke, Text
from gonilo.exporters.sheet.model import CuttingPlane, Leader
from gonilo.exporters.sheet.space import CLEARANCE, Space, shape_of
from gonilo.exporters.sheet.strokes import LIFT, arrow, stroke
from gonilo.geometry.planar import circle, xy

_ANGLES = np.radians([a + 90 * q for q in range(4) for a in (45, 60, 30, 75, 15)])
_LENGTHS = np.concatenate([np.arange(6, 60, 3.0), np.arange(60, 800, 10.0)])
BALLOON = 3.6
_LETTER_PLACES = sorted(np.arange(-30, 30, 1.5), key=lambda aside: abs(aside + 4.5))


def _flag(wish: Leader, knee: complex, way: complex) -> tuple[Text, list[Stroke]]:
    """What stands at the end of a leader."""
    if wish.kind == "balloon":
        centre = knee + BALLOON * way
        ring = Line(circle(BALLOON, xy(centre)), Layer.DIMENSIONS, closed=True)
        return Text(xy(centre - 0.45j * TEXT), wish.text, centred=True), [ring]
    width = text_width(wish.text, TEXT) + 2
    if wish.kind == "note":
        left = knee if way.real > 0 else knee - width
        return Text(xy(left + 1 + LIFT * 1j), wish.text), [stroke(left, left + width)]
    left = knee if way.real > 0 else knee - width - 8
    foot = left + 3.5
    short, long = foot + rect(4, 2 * pi / 3), foot + rect(8.6, pi / 3)
    symbol = [stroke(short, foot, long, long + width), stroke(short, foot + rect(4, pi / 3))]
    landing = stroke(left, left + (7 if way.real > 0 else width + 8))
    return Text(xy(long + 1 - 1j * (TEXT + 0.9)), wish.text), [landing, *symbol]


def leader(wish: Leader, scale: float, space: Space) -> list[Stroke]:
    """The shortest leader that crosses little and ends on free paper outside the part."""
    at = complex(*wish.at) * scale
    ways = np.exp(1j * _ANGLES)
    astray = (
        np.abs(np.angle(ways / rect(1, wish.toward))) if wish.toward is not None else 0 * _ANGLES
    )
    knees = at + np.outer(_LENGTHS, ways)
    costs = _LENGTHS[:, None] + 4 * astray + 500 * (astray > 1.35) + np.arange(len(ways)) % 5 / 2
    costs[shapely.intersects_xy(space.hull, knees.real, knees.imag)] = 1e6
    best: tuple[float, list[Stroke]] | None = None
    for index in np.argsort(costs, axis=None, kind="stable"):
        cost, knee, way = costs.flat[index], knees.flat[index], ways[index % len(ways)]
        if best is not None and cost >= best[0]:
            break
        label, flag = _flag(wish, complex(knee), complex(way))
        line = stroke(at, knee)
        strokes = [line, arrow(at, -way), *flag]
        room = shapely.box(*shapely.total_bounds([shape_of(s, CLEARANCE) for s in (label, *flag)]))
        if space.is_free(room, outside=True) and space.fits(label, strokes):
            cost += 7 * space.crossings(shape_of(line))
        else:
            cost += 1e5
        if best is None or cost < best[0]:
            best = cost, [*strokes, label]
    assert best is not None
    return best[1]


def cutting_plane(wish: CuttingPlane, scale: float, space: Space) -> list[Stroke]:
    start, end = complex(*wish.start) * scale, complex(*wish.end) * scale
    way = (end - start) / abs(end - start)
    look, marks = 1j * way, list[Stroke]()
    for point, out in ((start, -way), (end, way)):
        # Extension lines run beside the plane for their whole length, so the letter may step aside.
        for far, aside in product(np.arange(4, 100, 2.0), _LETTER_PLACES):
            tip = point + (far + 3) * out
            strokes: list[Stroke] = [
                stroke(point + far * out, tip + 2 * out, layer=Layer.OUTLINE),
                stroke(tip, tip - 7 * look),
                arrow(tip, look, 3.5),
            ]
            middle = tip + aside * look + 3.8 * out
            label = Text(xy(middle - 0.45j * HEADING), wish.letter, HEADING, centred=True)
            if space.fits(label, strokes):
                break
        marks += [*strokes, label]
    return marks
