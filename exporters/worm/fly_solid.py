"""The fly cutter's blade as a solid."""

from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge

from gonilo.exporters.solids import extruded, joined
from gonilo.exporters.splines import curve_of
from gonilo.geometry.planar import rectangle
from gonilo.geometry.splines import fitted
from gonilo.geometry.worm.fly_cutter import FlyCutter


def fly_solid(cutter: FlyCutter, tolerance: float) -> cq.Shape:
    edges = []
    for piece in cutter.pieces:
        spline = fitted(piece, 0, 1, 0.1 * min(tolerance, 0.001))
        curve = curve_of(replace(spline, poles=np.pad(spline.poles, ((0, 0), (0, 1)))))
        edges.append(cq.Edge(BRepBuilderAPI_MakeEdge(curve).Edge()))
    (x, y), t, reach = cutter.shoulder, cutter.thickness, 2 * cutter.thread.tip_radius
    shank = [(x, y, 0), (cutter.tail - t, y, 0), (cutter.tail - t, -y, 0), (x, -y, 0)]
    face = joined([*edges, *map(cq.Edge.makeLine, shank, shank[1:])])
    blade = cq.Solid.extrudeLinear(face, [], cq.Vector(-cutter.sink, 0, -t))
    # The slanted prism would slant the shank's end too.
    return blade.intersect(extruded([rectangle(cutter.tail, -reach, reach, reach)], -2 * t, t))
