"""Dimensions, each put in the first place where its text stands free."""

from cmath import phase, rect
from collections.abc import Iterator
from math import degrees, pi, tan
from typing import Any

import numpy as np
import shapely

from gonilo.exporters.sheet.lettering import text_width
from gonilo.exporters.sheet.marks import ARROW, TEXT, Dimension, Layer, Line, Stroke
from gonilo.exporters.sheet.model import Angle, Linear, Round
from gonilo.exporters.sheet.space import Space, shape_of
from gonilo.exporters.sheet.strokes import arrow, readable, stroke, text_on
from gonilo.exporters.tables import figure
from gonilo.geometry.planar import xy

FIRST_LANE, LANE = 9.0, 7.0
GAP, OVERSHOOT = 0.8, 1.0
"""Of an extension line: from the part, and past the dimension line."""
_OUTWARD = {"above": 1j, "below": -1j, "left": -1 + 0j, "right": 1 + 0j}

Lanes = dict[tuple[str, int], list[tuple[float, float]]]


def _first_free(space: Space, choices: Iterator[Dimension], *, outside: bool = False) -> Dimension:
    """The first choice that fits; failing that the first of all, which the page's check reports."""
    first = next(choices)
    if space.fits(first.label, first.strokes, outside=outside):
        return first
    return next((c for c in choices if space.fits(c.label, c.strokes, outside=outside)), first)


def span(wish: Linear) -> float:
    return abs(((complex(*wish.end) - complex(*wish.start)) / rect(1, wish.direction)).real)


def rays(wish: Linear, scale: float) -> Any:
    """Wherever the extension lines of a dimension outside the view may come to run."""
    ends = [complex(*point) * scale for point in (wish.start, wish.end)]
    return shapely.multilinestrings([[xy(p), xy(p + 2000 * _OUTWARD[wish.side])] for p in ends])


def _extension(point: complex, foot: complex) -> list[Stroke]:
    reach = abs(foot - point)
    if reach <= GAP:
        return []
    way = (foot - point) / reach
    return [stroke(point + GAP * way, foot + OVERSHOOT * way)]


def _text_places(low: float, high: float, width: float, reach: float) -> list[float]:
    """Middles for a text along its line: between the arrows first, then beyond them."""
    room = (high - low - width) / 2 - 1
    shifts = np.arange(0, room if high - low > 2 * ARROW + 1 else 0, max(1.5, room / 12))
    inside = [(low + high) / 2 + sign * shift for shift in shifts for sign in (1, -1)][1:]
    beyond = ARROW + 1 + width / 2 + np.arange(0, reach, 2.5)
    return inside + [place for far in beyond for place in (high + far, low - far)]


def linear(
    wish: Linear, scale: float, space: Space, bounds: tuple[float, ...], lanes: Lanes
) -> Dimension:
    along = readable(rect(1, wish.direction))
    ends = sorted((complex(*p) * scale / along for p in (wish.start, wish.end)), key=np.real)
    low, high = ends[0].real, ends[1].real
    text = wish.text.replace("<>", figure(span(wish)))
    width = text_width(text, TEXT)
    inward = 1 if high - low > 2 * ARROW + 1 else -1
    tail = 0 if inward == 1 else ARROW + 1.5
    taken: dict[Dimension, tuple[int, float, float]] = {}

    def level_of(lane: int) -> float:
        if wish.side == "across":
            aside = (lane + 1) // 2 * (-4 if lane % 2 else 4)
            return (complex(*wish.start) * scale / along).imag + aside
        out = _OUTWARD[wish.side]
        edge = max((complex(*corner) / out).real for corner in (bounds[:2], bounds[2:]))
        return ((edge + FIRST_LANE + lane * LANE) * out / along).imag

    def choices() -> Iterator[Dimension]:
        for lane in range(40):
            feet = [complex(end.real, level_of(lane)) * along for end in ends]
            fixed = [
                s for end, f in zip(ends, feet, strict=True) for s in _extension(end * along, f)
            ]
            fixed += [arrow(feet[0], -inward * along), arrow(feet[1], inward * along)]
            others = [] if wish.side == "across" else lanes.get((wish.side, lane), [])
            for middle in _text_places(low, high, width, 150 if wish.side == "across" else 40):
                start = min(low - tail, middle - width / 2)
                end = max(high + tail, middle + width / 2)
                if any(a < end - 1e-6 and start < b - 1e-6 for a, b in others):
                    continue
                first, at, last = (feet[0] + (x - low) * along for x in (start, middle, end))
                points = (xy(ends[0] * along), xy(ends[1] * along), xy(feet[1]))
                label, line = text_on(at, along, text), stroke(first, last)
                beyond = [stroke(feet[1], last)] if middle > high else []
                beyond += [stroke(first, feet[0])] if middle < low else []
                strokes = [*fixed, line]
                choice = Dimension(
                    "linear", points, phase(along), wish.text, label, strokes, beyond
                )
                taken[choice] = lane, start, end
                yield choice

    chosen = _first_free(space, choices())
    lane, start, end = taken[chosen]
    lanes.setdefault((wish.side, lane), []).append((start, end))
    return chosen


def round_size(wish: Round, scale: float, space: Space) -> Dimension:
    """A radius or a diameter, with its text on the line where that has left the part."""
    centre, radius = complex(*wish.centre) * scale, wish.radius * scale
    text = wish.text.replace("<>", figure(wish.radius * (1 if wish.kind == "radius" else 2)))
    width = text_width(text, TEXT)
    turns = np.arange(0, wish.spread + 1e-9, 0.1 if wish.spread < 1 else 0.3)
    ways = [rect(1, wish.angle + sign * turn) for turn in turns for sign in (1, -1)][1:]
    if wish.spread >= 1:
        # A line near a centre line is hard to tell from it.
        ways = [way for way in ways if min(abs(way.real), abs(way.imag)) > 0.25]

    def choices() -> Iterator[Dimension]:
        for far in np.arange(ARROW + 2, 400 + space.hull.length / 2, 4.0):
            for way in ways:
                on = centre + radius * way
                for sign in (1, -1) if wish.kind == "radius" else (1,):
                    end = on + sign * (far + width) * way
                    if shapely.intersects_xy(space.hull, *xy(on + sign * far * way)):
                        continue
                    strokes: list[Stroke] = [stroke(on, end), arrow(on, -sign * way)]
                    if wish.kind == "diameter":
                        other, inward = centre - radius * way, 1 if radius > 2 * ARROW else -1
                        back = other - (0 if inward == 1 else ARROW + 1.5) * way
                        heads = [arrow(on, inward * way), arrow(other, -inward * way)]
                        strokes = [stroke(back, end), *heads]
                    label = text_on(end - sign * way * width / 2, way, text)
                    points = xy(centre), xy(on)
                    yield Dimension(
                        wish.kind, points, 0, wish.text, label, strokes, [stroke(on, end)]
                    )

    return _first_free(space, choices())


def angle(wish: Angle, scale: float, space: Space) -> Dimension:
    vertex = complex(*wish.vertex) * scale
    legs = [complex(*point) * scale - vertex for point in (wish.first, wish.second)]
    if phase(legs[1] / legs[0]) < 0:
        legs.reverse()
    start, sweep = phase(legs[0]), phase(legs[1] / legs[0])
    text = wish.text.replace("<>", figure(degrees(sweep)) + "°")
    first = max(*map(abs, legs), 5) + 5

    def is_clear(point: complex, direction: complex) -> bool:
        return not space.drawn.intersects(shape_of(text_on(point, direction, text)))

    def choices() -> Iterator[Dimension]:
        for radius in first + np.arange(0, 200, 3.0):
            feet = [vertex + rect(radius, start + turn) for turn in (0, sweep)]
            inward = 1 if radius * sweep > 2 * ARROW + 1 else -1
            fixed = [
                s for leg, f in zip(legs, feet, strict=True) for s in _extension(vertex + leg, f)
            ]
            lean = inward * ARROW / 2 / radius
            fixed.append(arrow(feet[0], -inward * rect(1, start + lean + pi / 2)))
            fixed.append(arrow(feet[1], inward * rect(1, start + sweep - lean + pi / 2)))
            tail = 0 if inward == 1 else (ARROW + 1.5) / radius
            ends = [xy(vertex + rect(radius, start + turn)) for turn in (-tail, sweep + tail)]
            path = np.array([(*ends[0], tan(sweep / 4 + tail / 2)), (*ends[1], 0)])
            out = rect(1, start + sweep / 2)
            # Text below its arc needs its own height as well. LibreCAD always puts the text at
            # the middle of the arc, and may put it inside, so that place is kept clear too.
            hangs = (readable(1j * out) * 1j / out).real < 0
            label = text_on(vertex + (radius + (TEXT + 3.6 if hangs else 1)) * out, 1j * out, text)
            if hangs and radius < first + 20 and not is_clear(vertex + radius * out, 1j * out):
                continue
            points = tuple(
                map(xy, (vertex, *(vertex + leg for leg in legs), vertex + radius * out))
            )
            arc = Line(path, Layer.DIMENSIONS)
            yield Dimension("angle", points, 0, wish.text, label, [*fixed, arc])

    return _first_free(space, choices())
