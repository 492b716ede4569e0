"""The five parts as solids. Tapped holes have the tap drill's size."""

import cadquery as cq

from gonilo.exporters.solids import revolved
from gonilo.geometry.arrays import Array
from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.layout import Layout


def ring(layout: Layout, *, outer: bool) -> cq.Shape:
    return revolved(outlines.ring(layout, outer=outer))


def shaft(layout: Layout) -> cq.Shape:
    return revolved(outlines.shaft(layout))


def clamp(layout: Layout) -> cq.Shape:
    return _with_bolt_circle(outlines.clamp(layout), outlines.clearance_hole(layout), layout)


def hub(layout: Layout) -> cq.Shape:
    return _with_bolt_circle(outlines.hub(layout), outlines.drilled_hole(layout), layout)


def _with_bolt_circle(outline: Array, hole: Array, layout: Layout) -> cq.Shape:
    if layout.screws.central:
        return revolved(outline)
    tool = revolved(hole)
    tools = [tool.translate(cq.Vector(x, y, 0)) for x, y in outlines.screw_centres(layout)]
    return revolved(outline).cut(*tools)
