"""What the sheets of the parts and of the assembly draw alike.

Turned parts lie with their axis across the sheet, so a point (x, z) of their section is drawn
at (z, x). Bars stand upright, as they are mounted.
"""

from math import pi, tan

import numpy as np
from numpy.typing import ArrayLike

from gonilo.exporters.sheet import Layer, View
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, as_path, moved, polar, rectangle
from gonilo.geometry.rubber_spring.shapes import Arch, Bar, Part, Turned

BOND_NOTE = "Thick chain lines mark the faces that are bonded in vulcanising."


def laid(path: ArrayLike) -> Array:
    """A path (x, z) as it is drawn for a turned part."""
    return np.asarray(as_path(path)[:, [1, 0, 2]] * (1, 1, -1))


def silhouette(shape: Turned) -> Array:
    """The outline (x, z) of the uncut part."""
    side = shape.profile()[1:-1]
    return np.vstack([side, side[::-1] * np.array([-1.0, 1.0, 1.0])])


def outside_lines(shape: Turned) -> list[tuple[Array, Layer]]:
    """Paths (x, z) of a solid turned part. ISO 128 leaves pins and studs uncut in sections."""
    levels = shape.levels
    lines = [
        (_closed(rectangle(-step.diameter / 2, low, step.diameter / 2, high)), Layer.OUTLINE)
        for step, low, high in zip(shape.steps, levels, levels[1:], strict=False)
    ]
    if shape.flats:
        edge = shape.head()[0, 0]
        lines.append((_closed(rectangle(-edge, levels[0], edge, levels[1])), Layer.OUTLINE))
        lines += [(as_path([(x, levels[0]), (-x, levels[1])]), Layer.THIN) for x in (edge, -edge)]
    if thread := shape.thread:
        start, radius = levels[-1] - shape.thread_length, thread.diameter / 2
        lines.append((as_path([(-radius, start), (radius, start)]), Layer.OUTLINE))
        lines += _thread_roots(0, thread.core_diameter, start, levels[-1])
    return lines


def tapped_lines(shape: Turned) -> list[tuple[Array, Layer]]:
    """The thread's roots in the holes that a section cuts, as paths (x, z)."""
    holes = shape.holes
    if not holes or not holes.thread:
        return []
    low, high = shape.levels[holes.step : holes.step + 2]
    sides = [side * holes.pitch_diameter / 2 for side in (1, -1)]
    return [line for x in sides for line in _thread_roots(x, holes.thread.diameter, low, high)]


def stud_lines(bar: Bar, *, lengthwise: bool) -> list[tuple[Array, Layer]]:
    """Paths of a bar's studs, as seen from its side (y, z) or from its end (x, z)."""
    if not (studs := bar.studs):
        return []
    lines, radius, tip = [], studs.thread.diameter / 2, bar.top + studs.length
    for at in studs.stations if lengthwise else [0.0]:
        lines.append((_closed(rectangle(at - radius, bar.top, at + radius, tip)), Layer.OUTLINE))
        lines += _thread_roots(at, studs.thread.core_diameter, bar.top, tip)
    return lines


def _thread_roots(at: float, diameter: float, low: float, high: float) -> list[tuple[Array, Layer]]:
    sides = at - diameter / 2, at + diameter / 2
    return [(as_path([(x, low), (x, high)]), Layer.THIN) for x in sides]


def _closed(loop: Array) -> Array:
    return np.vstack([loop, loop[:1]])


def end_view(shape: Turned) -> View:
    """A hub or flange from its +Z end, with +X upward."""
    view, outer = View(seen_from="right"), 0.0
    for step in reversed(shape.steps):
        if step.diameter / 2 > outer:
            view.circle(outer := step.diameter / 2)
    view.centre_cross(outer)
    if shape.bore:
        view.loop(moved(shape.bore.outline(), angle=pi / 2))
    if holes := shape.holes:
        view.circle(holes.pitch_diameter / 2, layer=Layer.CENTRE)
        for x, y in holes.centres:
            _draw_hole(view, (-y, x), holes.diameter / 2)
            if holes.thread:
                ends = [polar(holes.thread.diameter / 2, a, (-y, x)) for a in (1.8, 1.8 + 1.5 * pi)]
                view.line([(*ends[0], tan(3 * pi / 8)), (*ends[1], 0)], Layer.THIN)
    return view


def _draw_hole(view: View, centre: Point, radius: float) -> None:
    view.circle(radius, centre)
    x, y = centre
    if min(abs(x), abs(y)) > 1e-6:
        share = radius / float(np.hypot(x, y))
        view.centre_line((x * (1 - share), y * (1 - share)), (x * (1 + share), y * (1 + share)))


def ordered(first: View, second: View, *, long: bool) -> list[View]:
    """A bar's end and side. A long bar leads with its side, and its end becomes a detail."""
    if not long:
        second.seen_from = "left"
        return [first, second]
    first.title, first.detail = "Cross-section", 110
    return [second, first]


def feature_of(part: Part) -> float | None:
    """What must stay legible of rubber that is small beside the whole: a tyre's wall."""
    return part.shape.tyre.thickness / 3 if isinstance(part.shape, Arch) else None


def is_long(length: float, outlines: list[Array]) -> bool:
    return bool(length > 4 * np.ptp(np.vstack(outlines)[:, :2], axis=0).max())
