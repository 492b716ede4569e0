"""The solid of each part."""

import cadquery as cq

from gonilo.exporters.solids import extruded, revolved, wire_of
from gonilo.geometry.linkage.parts import Part, Plate, Turned
from gonilo.geometry.planar import circle, rectangle


def _plate_cuts(plate: Plate) -> list[cq.Solid]:
    left, right = plate.outline[:, 0].min(), plate.outline[:, 0].max()
    cuts = [extruded([rectangle(left, y0, right, y1)], z0, z1) for y0, z0, y1, z1 in plate.rebates]
    for hole in plate.holes:
        if hole.counterbore:
            diameter, depth = hole.counterbore
            rim = circle(diameter / 2, (hole.at.real, hole.at.imag))
            cuts.append(extruded([rim], plate.thickness - depth, plate.thickness))
    return cuts


def _keyseats(part: Turned) -> list[cq.Solid]:
    if part.keyway is None:
        return []
    floor = part.steps[-1].diameter / 2 - part.keyway.depth
    wire = wire_of(part.keyseat_outline(), lambda y, z: (floor, y, z))
    return [cq.Solid.extrudeLinear(wire, [], cq.Vector(2 * part.keyway.depth, 0, 0))]


def solid(part: Part) -> cq.Shape:
    if isinstance(part, Plate):
        blank, cuts = extruded(part.contours(), 0, part.thickness), _plate_cuts(part)
    else:
        blank, cuts = revolved(part.profile()), _keyseats(part)
    return blank.cut(*cuts) if cuts else blank
