"""A solid written face by face. Neighbours share their edges, so nothing needs sewing."""

from collections.abc import Iterable
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)


class Patchwork:
    """``gap`` is the most that an edge's curve lies from its faces or its vertices."""

    def __init__(self, gap: float) -> None:
        self.gap, self.builder, self.shell = gap, BRep_Builder(), TopoDS_Shell()
        self.builder.MakeShell(self.shell)

    def vertex(self, x: float, y: float, z: float) -> Any:
        vertex = TopoDS_Vertex()
        self.builder.MakeVertex(vertex, gp_Pnt(x, y, z), self.gap)
        return vertex

    def edge(self, curve: Any, first: float, last: float, start: Any, end: Any) -> Any:
        """The piece of a curve between two parameters, from the vertex ``start`` to ``end``."""
        edge = TopoDS_Edge()
        self.builder.MakeEdge(edge, curve, self.gap)
        self.builder.Add(edge, start.Oriented(TopAbs_FORWARD))
        self.builder.Add(edge, end.Oriented(TopAbs_REVERSED))
        self.builder.Range(edge, first, last)
        return edge

    def face(
        self, surface: Any, loop: Iterable[tuple[Any, bool, Any]], holes: Iterable[Any] = ()
    ) -> None:
        """Add a face whose surface's normal points out of the solid.

        ``loop`` runs anticlockwise seen from outside. Each entry is an edge, whether the loop
        follows it forward, and the same curve with the same parameter in the surface's own
        coordinates (``None`` on a plane). ``holes`` are finished wires on a plane.
        """
        face, wire = TopoDS_Face(), TopoDS_Wire()
        self.builder.MakeFace(face, surface, 1e-7)
        self.builder.MakeWire(wire)
        for edge, forward, on_surface in loop:
            if on_surface is not None:
                self.builder.UpdateEdge(edge, on_surface, face, self.gap)
            self.builder.Add(wire, edge if forward else edge.Reversed())
        wire.Closed(True)
        for boundary in (wire, *holes):
            self.builder.Add(face, boundary)
        self.add(face)

    def add(self, face: Any) -> None:
        self.builder.Add(self.shell, face)

    def solid(self) -> cq.Solid:
        solid = TopoDS_Solid()
        self.shell.Closed(True)
        self.builder.MakeSolid(solid)
        self.builder.Add(solid, self.shell)
        return cq.Solid(solid)
