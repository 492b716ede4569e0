"""The solid of each part."""

import cadquery as cq

from gonilo.exporters.solids import extruded, revolved, wire_of
from gonilo.geometry.linkage.parts import Hole, Part, Plate, Turned


def _drill(hole: Hole, thickness: float) -> cq.Solid:
    """A tool for a hole and its counterbore, which stands out of both faces."""
    radius = hole.diameter / 2
    wide, depth = hole.counterbore or (hole.diameter, 0)
    step = [(radius, thickness - depth), (wide / 2, thickness - depth)] if depth else []
    loop = [
        (0, -thickness),
        (radius, -thickness),
        *step,
        (wide / 2, 2 * thickness),
        (0, 2 * thickness),
    ]
    return revolved(loop).translate(cq.Vector(hole.at.real, hole.at.imag, 0))


def _plate(plate: Plate) -> cq.Shape:
    if not plate.rebates:
        return extruded(plate.contours(), 0, plate.thickness)
    # Rebates cut as booleans would share faces with the bar and change their order
    # from run to run.
    left, right = plate.outline[:, 0].min(), plate.outline[:, 0].max()
    wire = wire_of(plate.section(), lambda y, z: (left, y, z))
    bar = cq.Solid.extrudeLinear(wire, [], cq.Vector(right - left, 0, 0))
    return bar.cut(*(_drill(hole, plate.thickness) for hole in plate.holes))


def _turned(part: Turned) -> cq.Shape:
    blank = revolved(part.profile())
    if part.keyway is None:
        return blank
    floor, path = part.steps[-1].diameter / 2 - part.keyway.depth, part.keyseat_outline()
    path[[0, -1], 1] += part.keyway.width
    wire = wire_of(path, lambda y, z: (floor, y, z))
    return blank.cut(cq.Solid.extrudeLinear(wire, [], cq.Vector(2 * part.keyway.depth, 0, 0)))


def solid(part: Part) -> cq.Shape:
    return _plate(part) if isinstance(part, Plate) else _turned(part)
