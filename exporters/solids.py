"""Solids from plane loops, and the check that every part passes before it is written."""

from collections.abc import Callable, Sequence
from typing import Any

import cadquery as cq
import numpy as np
from numpy.typing import ArrayLike
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire
from OCP.gp import gp, gp_Trsf, gp_Vec

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import as_path

Place = Callable[[float, float], tuple[float, float, float]]


def wire_of(loop: ArrayLike, place: Place) -> cq.Wire:
    """A loop as a wire; ``place`` turns its two coordinates into a point in space."""
    path, edges = as_path(loop), []
    for (x0, y0, bulge), (x1, y1, _) in zip(path, np.roll(path, -1, axis=0), strict=True):
        start, end = place(x0, y0), place(x1, y1)
        if bulge:
            middle = (x0 + x1 + bulge * (y1 - y0)) / 2, (y0 + y1 - bulge * (x1 - x0)) / 2
            edges.append(cq.Edge.makeThreePointArc(start, place(*middle), end))
        elif np.hypot(x1 - x0, y1 - y0) > 1e-7:
            edges.append(cq.Edge.makeLine(start, end))
    return joined(edges)


def joined(edges: Sequence[cq.Edge]) -> cq.Wire:
    """Edges in order as a wire. cadquery would merge their ends in the order of their addresses."""
    wire = BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(edge.wrapped)
    return cq.Wire(wire.Wire())


def extruded(loops: Sequence[ArrayLike], bottom: float, top: float) -> cq.Solid:
    """A prism along Z from loops in (x, y): the outline first, then its holes."""
    outline, *holes = (wire_of(loop, lambda x, y: (x, y, bottom)) for loop in loops)
    return cq.Solid.extrudeLinear(outline, holes, cq.Vector(0, 0, top - bottom))


def revolved(loop: ArrayLike) -> cq.Solid:
    """A turned part on axis Z from its half section, a loop in (radius, z)."""
    return cq.Solid.revolve(wire_of(loop, lambda r, z: (r, 0, z)), [], 360, (0, 0, 0), (0, 0, 1))


def location_of(matrix: Array) -> cq.Location:
    """A rigid motion, given as a 4 × 4 matrix."""
    motion = gp_Trsf()
    motion.SetValues(*map(float, matrix[:3].ravel()))
    return cq.Location(motion)


def screw_motion(angle: float, height: float) -> Any:
    """A turn about Z with a shift along it."""
    motion = gp_Trsf()
    motion.SetRotation(gp.OZ_s(), angle)
    motion.SetTranslationPart(gp_Vec(0, 0, height))
    return motion


def checked(name: str, shape: cq.Shape) -> cq.Solid:
    """The one valid solid that a part must be."""
    solids = shape.Solids()
    if len(solids) != 1 or not solids[0].isValid():
        raise RuntimeError(f"the CAD kernel did not make one valid solid of the part {name}")
    return solids[0]
