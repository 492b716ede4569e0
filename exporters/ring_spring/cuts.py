"""Turned parts in section, with Z to the right and the first screw above the axis."""

from typing import Any

import numpy as np
import shapely

from gonilo.exporters.sheet import Layer, Pattern, View
from gonilo.geometry.arrays import Array
from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.layout import Layout

Shape = Any
"""A shapely polygon, or several."""


def both_halves(loop: Array, z: float = 0.0, height: float = 0.0) -> Shape:
    """The cut face of a turned part, whose axis lies at ``height``."""
    halves = [loop[:, [1, 0]] * (1, side) + (z, height) for side in (1, -1)]
    return shapely.union_all(shapely.polygons(halves)).simplify(0)


def screw_heights(layout: Layout) -> list[float]:
    """Of the screws in the cutting plane."""
    radius = layout.screws.circle / 2
    return [radius] if layout.screws.count % 2 else [radius, -radius]


def at_screws(loop: Array, layout: Layout) -> Shape:
    return shapely.union_all([both_halves(loop, height=y) for y in screw_heights(layout)])


def loops_of(shape: Shape) -> list[Array]:
    faces = [part for part in shapely.get_parts(shape) if part.area > 1e-9]
    return [np.array(ring.coords[:-1]) for ring in shapely.get_rings(faces)]


def draw_cut(view: View, shape: Shape, pattern: Pattern = Pattern.METAL) -> None:
    if loops := loops_of(shape):
        view.section(loops, pattern)


def draw_far_edges(view: View, loop: Array, height: float = 0.0) -> None:
    """The circular edges inside a turned part, which show behind the cutting plane."""
    face = shapely.Polygon(loop[:, :2])
    for z in np.unique(loop[:, 1]):
        radius = loop[loop[:, 1] == z, 0].min()
        if radius and not face.intersects(shapely.LineString([(0, z), (radius - 1e-6, z)])):
            view.line([(z, height - radius), (z, height + radius)])


def draw_thread(view: View, layout: Layout, start: float) -> None:
    """What is seen of each tapped hole from ``start`` on, after ISO 6410."""
    hole, face = layout.hole, layout.tapped_face
    major, drill = hole.screw.diameter / 2, hole.screw.tap_drill / 2
    end, bottom = face + hole.thread_depth, face + hole.drill_depth
    for y in screw_heights(layout):
        view.line([(end, y - major), (end, y + major)])
        view.line([(bottom, y - drill), (bottom, y + drill)])
        for side in (major, -major):
            view.line([(start, y + side), (end, y + side)], Layer.THIN)


def draw_screw_axes(view: View, layout: Layout, start: float, end: float) -> None:
    if not layout.screws.central:
        for y in screw_heights(layout):
            view.centre_line((start, y), (end, y))


def screws_from_left(layout: Layout) -> list[tuple[float, float]]:
    """The screws' centres in an end view that lines up with the section."""
    return [(float(y), float(x)) for x, y in outlines.screw_centres(layout)]
