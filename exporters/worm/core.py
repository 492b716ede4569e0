"""The turned and bored middle of a worm, a wheel or a hob, joined to its written faces."""

from collections.abc import Sequence
from math import inf
from typing import Any

import cadquery as cq
from OCP.Geom import Geom_Plane
from OCP.gp import gp_Dir, gp_Pnt

from gonilo.exporters.patchwork import Patchwork
from gonilo.exporters.solids import extruded, revolved
from gonilo.geometry.planar import Point
from gonilo.geometry.standards.keyways import Bore


def join_core(
    patches: Patchwork, outline: Sequence[Point], bore: Bore | None
) -> dict[int, list[Any]]:
    """Add the faces of a turned core, and return the wires that they leave in each end face.

    ``outline`` has (radius, z) for rising z. Its largest cylinder stands in for the teeth: that
    is left out, with the two planes beside it.
    """
    low, high, widest = outline[0][1], outline[-1][1], max(radius for radius, _ in outline)
    core = revolved([(0, low), *outline, (0, high)])
    bored = core.cut(extruded([bore.outline()], low - 1, high + 1)) if bore else core
    return join_around(patches, bored, widest, inf)


def join_around(
    patches: Patchwork, core: cq.Shape, radius: float, reach: float
) -> dict[int, list[Any]]:
    """The same for any core, whose stand-in has this radius and lies within ``reach`` of z = 0."""
    holes: dict[int, list[Any]] = {-1: [], 1: []}
    for face in core.Faces():
        corners = [vertex.toTuple() for vertex in face.Vertices()]
        within = all(abs(z) < reach + 1e-6 for _, _, z in corners)
        if not (within and any(x**2 + y**2 > (radius - 1e-6) ** 2 for x, y, _ in corners)):
            patches.add(face.wrapped)
        elif face.geomType() == "PLANE":
            holes[1 if corners[0][2] > 0 else -1] += [wire.wrapped for wire in face.innerWires()]
    return holes


def end_plane(z: float) -> Any:
    """The plane at a height, facing away from z = 0."""
    return Geom_Plane(gp_Pnt(0, 0, z), gp_Dir(0, 0, 1 if z > 0 else -1))
