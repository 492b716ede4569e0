"""Views of the flat parts."""

from cmath import phase, rect
from collections import Counter
from dataclasses import replace
from math import pi

import numpy as np

from gonilo.exporters.sheet import Layer, Table, View
from gonilo.exporters.tables import figure
from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.parts import Hole, Plate, Slot, centre_tolerance
from gonilo.geometry.planar import arc_of, flattened, rectangle, xy


def _arcs(loop: Array) -> list[tuple[complex, float, float, float]]:
    """Centre, radius, middle angle and sweep of each arc."""
    ends = zip(loop, np.roll(loop, -1, axis=0), strict=True)
    arcs = [arc_of(start, end, start[2]) for start, end in ends if start[2]]
    return [(complex(*at), radius, start + sweep / 2, sweep) for at, radius, start, sweep in arcs]


def _bounds(plate: Plate) -> tuple[complex, complex]:
    points = flattened(plate.outline, 1e-5 * plate.thickness)
    return complex(*points.min(axis=0)), complex(*points.max(axis=0))


def _toleranced(distance: float) -> str:
    return f"<> ±{centre_tolerance(distance):g}"


def _size(hole: Hole, diameter: str = "<>") -> str:
    return hole.thread or f"Ø{diameter} {hole.fit}".strip()


def _face(plate: Plate) -> View:
    """The outline and every opening, with one callout for each kind of hole."""
    view = View()
    for loop in plate.contours():
        view.loop(loop)
    for hole in plate.holes:
        rim = hole.counterbore[0] if hole.counterbore else hole.diameter
        view.centre_cross(rim / 2, xy(hole.at))
        if hole.counterbore:
            view.circle(rim / 2, xy(hole.at))
        if hole.thread:
            # ISO 6410: three quarters of a thin circle at the thread's full diameter.
            r, (x, y) = float(hole.thread[1:]) / 2, xy(hole.at)
            view.line([(x, y + r, np.tan(3 * pi / 8)), (x + r, y, 0)], Layer.THIN)
    kinds = Counter(replace(hole, at=0j) for hole in plate.holes)
    for kind, count in kinds.items():
        hole = next(hole for hole in plate.holes if replace(hole, at=0j) == kind)
        text = (f"{count}× " if count > 1 else "") + _size(hole)
        if hole.thread:
            view.note(xy(hole.at + rect(hole.diameter / 2, pi / 4)), text)
        else:
            view.diameter(xy(hole.at), hole.diameter / 2, text)
    return view


def _radii(view: View, loop: Array) -> None:
    """One dimension for each size of arc, on the longest of that size."""
    sizes: dict[tuple[float, bool], list[tuple[complex, float, float, float]]] = {}
    for arc in _arcs(loop):
        sizes.setdefault((round(arc[1], 6), arc[3] > 0), []).append(arc)
    for arcs in sizes.values():
        centre, radius, middle, sweep = max(arcs, key=lambda arc: round(abs(arc[3]), 6))
        # Off the middle of a long arc, where the centre line runs.
        aside = 0.25 * sweep if abs(sweep) > 2 else 0.0
        count = f"{len(arcs)}× " if len(arcs) > 1 else ""
        view.radius(xy(centre), radius, middle + aside, f"{count}R<>", abs(sweep) / 2 - abs(aside))


def _slot(view: View, slot: Slot) -> None:
    low, high, r = slot.low, slot.high, slot.radius
    if (high - low).real > (high - low).imag:
        view.horizontal((0, 0), (low.real, low.imag + r), "above")
        view.horizontal((low.real, high.imag - r), (high.real, high.imag - r), "above")
        view.vertical((high.real - r, low.imag), (high.real - r, high.imag), "right", "<> H7")
        view.roughness((0.75 * high.real + 0.25 * low.real, low.imag), 0.8, pi / 2)
    else:
        view.vertical((low.real + r, low.imag), (low.real + r, high.imag), "left")
        view.horizontal((low.real, high.imag - r), (high.real, high.imag - r), "above", "<> H7")
        view.centre_line((0, low.imag), (0, high.imag))
        view.roughness((high.real, low.imag / 2), 0.8, pi)
    _radii(view, slot.outline())


def _centres(view: View, plate: Plate) -> None:
    """Each hole from the member's origin, and the corners that have no hole at their centre."""
    for hole in plate.holes:
        text = _toleranced(abs(hole.at)) if hole.fit and hole.at else "<>"
        if abs(hole.at.imag) < 1e-6:
            view.horizontal((0, 0), xy(hole.at), "below", text)
            continue
        view.centre_line((0, 0), xy(hole.at))
        if abs(hole.at.real) < 1e-6:
            view.vertical((0, 0), xy(hole.at), "left", text)
        else:
            view.aligned((0, 0), xy(hole.at), text)
        leg = 1.2 * plate.holes[0].diameter
        view.angle((0, 0), (leg, 0), xy(rect(leg, phase(hole.at))))
    bare = [
        (centre, radius)
        for centre, radius, _, sweep in _arcs(plate.outline)
        if sweep > 0 and all(abs(centre - hole.at) > 1e-4 * radius for hole in plate.holes)
    ]
    for x in sorted({round(centre.real, 6) for centre, _ in bare}):
        view.horizontal((0, 0), (x, 0), "below")
    heights = [centre.imag for centre, radius in bare if abs(centre.imag) > 1e-4 * radius]
    if heights:
        view.vertical((0, min(heights)), (0, max(heights)), "left")


def _bar(view: View, plate: Plate) -> None:
    """A rectangle: a block, a ram or a guide."""
    (low, high), first = _bounds(plate), plate.holes[0].at
    view.horizontal(xy(low), (high.real, low.imag), "below")
    view.horizontal(xy(low), xy(first), "below")
    for y in sorted({y for y0, _, y1, _ in plate.rebates for y in (y0, y1)}):
        if low.imag + 1e-9 < y < high.imag - 1e-9:
            on_top = plate.rebates[0][1] > 0
            view.line([(low.real, y), (high.real, y)], Layer.OUTLINE if on_top else Layer.HIDDEN)
    for hole in plate.holes[1:]:
        text = _toleranced(abs(hole.at - first)) if hole.fit else "<>"
        view.horizontal(xy(first), xy(hole.at), "above", text)
    if not plate.rebates:
        view.vertical(xy(low), (low.real, high.imag), "left", "<> f7")
        view.roughness((high.real / 2, high.imag), 0.8, pi / 2)


def member_view(plate: Plate) -> View:
    """The face of a moving member or a guide."""
    view, (low, high), first = _face(plate), _bounds(plate), plate.holes[0]
    view.centre_line((low.real, first.at.imag), (high.real, first.at.imag))
    if not plate.outline[:, 2].any():
        _bar(view, plate)
        return view
    _centres(view, plate)
    _radii(view, plate.outline)
    if plate.shank:
        x = plate.holes[1].at.real / 2
        view.vertical((x, -plate.shank / 2), (x, plate.shank / 2), "across")
    if plate.slot:
        _slot(view, plate.slot)
    return view


def frame_view(plate: Plate) -> View:
    """The face of a fixed plate. Its last four holes are those at the corners."""
    view, (low, high) = _face(plate), _bounds(plate)
    datum, _, opposite, _ = (hole.at for hole in plate.holes[-4:])
    radius = _arcs(plate.outline)[0][1]
    view.horizontal((low.real, datum.imag), (high.real, datum.imag), "below")
    view.vertical((low.real + radius, low.imag), (low.real + radius, high.imag), "left")
    view.horizontal((low.real, datum.imag), xy(datum), "below")
    view.horizontal(xy(datum), (opposite.real, datum.imag), "below")
    view.vertical((low.real + radius, low.imag), xy(datum), "left")
    view.vertical(xy(datum), (datum.real, opposite.imag), "left")
    _radii(view, plate.outline)
    bearings = [hole.at for hole in plate.holes[:-4] if hole.fit]
    for bearing in bearings[:1]:
        view.horizontal((datum.real, opposite.imag), xy(bearing), "above")
        view.vertical((opposite.real, datum.imag), xy(bearing), "right")
    if len(bearings) == 2:
        view.aligned(xy(bearings[0]), xy(bearings[1]), _toleranced(abs(bearings[1] - bearings[0])))
    return view


def hole_table(plate: Plate) -> Table:
    datum = plate.holes[-4].at
    rows = [
        (figure((h.at - datum).real), figure((h.at - datum).imag), _size(h, figure(h.diameter)))
        for h in plate.holes
    ]
    return Table("Holes", rows, ("X", "Y", "Size"))


def _profile_detail(plate: Plate) -> View:
    """A ram or a guide from its end, lying on the face that touches the plate."""
    view, (low, high), top = View("End view", detail=80.0), _bounds(plate), plate.thickness
    left, right = low.imag, high.imag
    _, z0, lip, z1 = plate.rebates[0]
    view.loop(plate.section())
    if z0:
        view.horizontal((left, 0), (right, 0), "below", "<> h7")
        view.horizontal((lip, top), (-lip, top), "above")
        view.vertical((left, 0), (left, z0), "left", "<> f7")
        view.centre_line((0, 0), (0, top))
        view.roughness((right / 2, 0), 0.8, -pi / 2)
        view.roughness((right, z0 / 2), 0.8, 0)
    else:
        hole = plate.holes[0]
        y, bore = hole.at.imag, hole.diameter / 2
        view.horizontal((left, z1), (lip, 0), "below")
        view.horizontal((left, z1), (y, 0), "below")
        view.horizontal((left, z1), (right, 0), "below")
        view.vertical((lip, 0), (left, z1), "left", "<> H7")
        view.centre_line((y, 0), (y, top))
        view.roughness((lip, z1 / 2), 0.8, pi)
        wide, floor = bore, top
        if hole.counterbore:
            wide, floor = hole.counterbore[0] / 2, top - hole.counterbore[1]
            view.line(
                [(y - wide, top), (y - wide, floor), (y + wide, floor), (y + wide, top)],
                Layer.HIDDEN,
            )
            view.horizontal((y - wide, top), (y + wide, top), "above", "Ø<>")
            view.vertical((y + wide, floor), (right, top), "right")
        for side in (-bore, bore):
            view.line([(y + side, 0), (y + side, floor)], Layer.HIDDEN)
    view.vertical((right, 0), (right, top), "right")
    return view


def side_view(plate: Plate) -> View:
    """What the face cannot show: the thickness, or a stepped section."""
    if plate.rebates:
        return _profile_detail(plate)
    edge, (low, high) = View(seen_from="left"), _bounds(plate)
    edge.loop(rectangle(0, low.imag, plate.thickness, high.imag))
    edge.horizontal((0, high.imag), (plate.thickness, high.imag), "above", "<> h9")
    return edge
