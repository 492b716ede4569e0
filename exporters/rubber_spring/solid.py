"""A solid of each shape. Threads are plain: studs at their nominal size, holes as drilled."""

import cadquery as cq

from gonilo.exporters.solids import extruded, revolved, wire_of
from gonilo.geometry.planar import rectangle
from gonilo.geometry.rubber_spring.shapes import Bar, Shape, Turned


def solid_of(shape: Shape) -> cq.Shape:
    if isinstance(shape, Bar):
        return _bar(shape)
    return _turned(shape) if isinstance(shape, Turned) else revolved(shape.profile())


def _turned(shape: Turned) -> cq.Shape:
    levels, cuts = shape.levels, list[cq.Shape]()
    if shape.bore and shape.bore.keyway:
        cuts.append(extruded([shape.bore.outline()], levels[0] - 1, levels[-1] + 1))
    if holes := shape.holes:
        low, high = levels[holes.step : holes.step + 2]
        for x, y in holes.centres:
            cuts.append(cq.Solid.makeCylinder(holes.diameter / 2, high - low, (x, y, low)))
    if shape.flats:
        size = shape.steps[0].diameter
        cuts.append(extruded([rectangle(-size, -size, size, size), shape.head()], *levels[:2]))
    blank = revolved(shape.profile())
    return blank.cut(*cuts).clean() if cuts else blank


def _bar(shape: Bar) -> cq.Shape:
    end = wire_of(shape.outline, lambda x, z: (x, -shape.length / 2, z))
    bar = cq.Solid.extrudeLinear(end, [], cq.Vector(0, shape.length, 0))
    if not (studs := shape.studs):
        return bar
    radius = studs.thread.diameter / 2
    return bar.fuse(
        *(cq.Solid.makeCylinder(radius, studs.length, (0, y, shape.top)) for y in studs.stations)
    )
