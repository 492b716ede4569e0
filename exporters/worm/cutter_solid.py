"""Solids of the tools that cut a worm. Turning cutters are their bodies of revolution."""

from collections.abc import Callable

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge

from gonilo.exporters.solids import joined
from gonilo.exporters.splines import curve_of
from gonilo.geometry.arrays import Array
from gonilo.geometry.splines import fitted
from gonilo.geometry.worm.cutter_bodies import DiscCutter, FingerCutter
from gonilo.geometry.worm.cutter_edge import Curve, Outline, line
from gonilo.geometry.worm.lathe_tool import LatheTool

Place = Callable[[Array], Array]
"""From an outline's n points to their n rows (x, z)."""
_JOINED = 1e-5
"""In mm: curves whose ends are this near need no line between them."""


def disc_solid(cutter: DiscCutter, tolerance: float) -> cq.Solid:
    return _revolved(_wire(cutter.outline, cutter.own, tolerance))


def finger_solid(cutter: FingerCutter, tolerance: float) -> cq.Solid:
    return _revolved(_wire(cutter.half_outline, lambda points: points, tolerance))


def lathe_solid(tool: LatheTool, tolerance: float) -> cq.Shape:
    """The shank, with its front ground to the prism of the edge."""
    (left, right, height, length), (lean, front), top = tool.shank, tool.relief, tool.edge.top[1]
    wide = abs(lean) * height + 1
    low, high, far = left - wide, right + wide, length + 1
    outline = [*tool.profile, line((high, top), (high, far)), line((low, far), (low, top))]
    wire = _wire(outline, lambda points: points[:, ::-1], tolerance)
    down = cq.Vector(front, 1, lean)
    prism = cq.Solid.extrudeLinear(wire.translate(down * -0.1), [], down * (height + 0.2))
    return prism.intersect(cq.Solid.makeBox(far, height, right - left, (-1, 0, left)))


def _revolved(wire: cq.Wire) -> cq.Solid:
    return cq.Solid.revolve(wire, [], 360, (0, 0, 0), (0, 0, 1))


def _wire(outline: Outline, place: Place, tolerance: float) -> cq.Wire:
    def in_space(curve: Curve) -> Curve:
        return lambda u: np.insert(place(curve(u)), 1, 0, axis=1)

    ends = np.array([0.0, 1.0])
    curves = [c for c in map(in_space, outline) if np.ptp(c(ends), axis=0).max() > _JOINED]
    edges = []
    for curve, following in zip(curves, [*curves[1:], curves[0]], strict=True):
        end, start = curve(ends)[1], following(ends)[0]
        apart = np.linalg.norm(end - start) > _JOINED
        edges.append(_edge(curve, end if apart else start, min(tolerance, 0.001) / 10))
        if apart:
            edges.append(cq.Edge.makeLine(tuple(end), tuple(start)))
    return joined(edges)


def _edge(curve: Curve, end: Array, error: float) -> cq.Edge:
    """A true line where the curve is one, so that CAM programs see cones and planes."""
    points = curve(np.linspace(0, 1, 17))
    chord = points[-1] - points[0]
    sag = np.linalg.norm(np.cross(points - points[0], chord), axis=1).max() / np.linalg.norm(chord)
    if sag <= error / 10:
        return cq.Edge.makeLine(tuple(points[0]), tuple(end))
    spline = fitted(curve, 0, 1, error)
    spline.poles[-1] = end
    return cq.Edge(BRepBuilderAPI_MakeEdge(curve_of(spline)).Edge())
