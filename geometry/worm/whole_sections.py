"""Sections through the whole worm, with its chamfers, shaft, bore and keyways."""

from math import ceil, pi, sqrt
from typing import Any

import numpy as np
import shapely

from gonilo.geometry.arrays import Array, sample
from gonilo.geometry.planar import flattened
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.sections import (
    PLANE_AXES,
    Plane,
    lowest_radius,
    radial_outline,
    tooth_profile,
)


def whole_section(body: WormBody, plane: Plane, tolerance: float = 0.001) -> list[Array]:
    """Loops of the section in the axes of ``PLANE_AXES``, with chords within ``tolerance``."""
    if plane == "radial":
        hole = [body.bore.outline()] if body.bore else []
        return [radial_outline(body.thread, tolerance), *hole]
    offset = body.thread.tangential_radius if plane == "tangential" else 0.0
    threaded = _endless(body, plane, tolerance) & _blank(body, offset, tolerance)
    shaft = [
        shapely.box(step.start, -half, step.end, half)
        for step in body.steps
        if (half := _half_chord(step.diameter / 2, offset))
    ]
    holes = shapely.union_all(_holes(body, plane, offset, tolerance))
    section = shapely.union_all([threaded, *shaft]) - holes
    areas = [part for part in shapely.get_parts(section) if part.area > tolerance**2]
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(areas)]


def _half_chord(radius: float, offset: float) -> float:
    return sqrt(max(radius**2 - offset**2, 0))


def _endless(body: WormBody, plane: Plane, tolerance: float) -> Any:
    """The section of a thread that runs past both ends."""
    thread = body.thread
    tooth = tooth_profile(thread, plane, tolerance)[:, PLANE_AXES[plane]]
    count = ceil((body.length / 2 + thread.lead) / thread.axial_pitch) + 1
    shifts = np.arange(-count, count + 1)[:, None, None] * np.array([thread.axial_pitch, 0])
    # Half a turn about X maps the worm onto itself, and gives the teeth on the other side.
    if lowest_radius(thread, plane) > thread.root_radius:
        tooth[[0, -1], 1] = 0
        return shapely.multipolygons(np.vstack([tooth[:-1], -tooth[:-1]]) + shifts)
    row = (tooth[1:-1] + shifts).reshape(-1, 2)
    across = (thread.hand * pi * thread.advance if plane == "axial" else 0, 0)
    return shapely.Polygon(np.vstack([row, across - row]))


def _blank(body: WormBody, offset: float, tolerance: float) -> Any:
    """What the end faces and chamfers leave of a plane at ``offset`` from the axis."""

    def end(y: Array) -> Array:
        return np.column_stack([body.length / 2 - body.set_back(np.hypot(offset, y)), y])

    corner = _half_chord(body.chamfer_radius, offset)
    top = _half_chord(body.thread.tip_radius, offset)
    slope = end(sample(end, corner, top, tolerance)) if body.chamfer else end(np.array([top]))
    quarter = np.vstack([slope, slope[-1] + (0, 1)])
    half = np.vstack([quarter[::-1] * (1, -1), quarter])
    return shapely.Polygon(np.vstack([half, -half]))


def _holes(body: WormBody, plane: Plane, offset: float, tolerance: float) -> list[Any]:
    holes = []
    if bore := body.bore:
        half = _half_chord(bore.diameter / 2, offset)
        if plane == "tangential" and bore.keyway and offset < bore.top:
            half = max(half, bore.keyway.width / 2)
        top = bore.top if plane == "axial" else half
        holes += [shapely.box(body.ends[0] - 1, -half, body.ends[1] + 1, top)] if half else []
    for step in body.steps:
        if step.keyway is None:
            continue
        bottom = step.diameter / 2 - step.keyway.depth
        if plane == "axial":
            holes.append(shapely.box(step.seat[0], bottom, step.seat[1], step.diameter))
        elif offset > bottom:
            holes.append(shapely.Polygon(flattened(step.seat_outline(), tolerance)))
    return holes
