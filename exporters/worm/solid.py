"""The worm as one solid: the thread's written faces, joined to its turned core."""

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from gonilo.exporters.solids import extruded, revolved, wire_of
from gonilo.exporters.worm.core import join_around
from gonilo.exporters.worm.ends import write_end
from gonilo.exporters.worm.skin import Skin
from gonilo.geometry.worm.body import Step, WormBody

FIT_SHARE = 0.02
"""Of the tolerance, for each spline. So small a gap lets other kernels join the faces too."""


def worm_solid(body: WormBody, tolerance: float) -> cq.Shape:
    tolerance = min(tolerance, 0.001)
    body = _snapped(body, 0.4 * tolerance)
    skin = Skin(body, FIT_SHARE * tolerance)
    skin.write_sides()
    face_radius = min(body.thread.root_radius, body.chamfer_radius)
    # A shaft that reaches the rim of the end face covers part of the spaces, and needs a boolean.
    sides = body.left[::-1], body.right
    covers = [
        bool(s) and s[0].diameter / 2 > face_radius - tolerance for s in (body.left, body.right)
    ]
    left, right = (() if cover else side for side, cover in zip(sides, covers, strict=True))
    stand_in = Step(2 * face_radius, -body.length / 2, body.length / 2)
    core = _turned(body, [*left, stand_in, *right])
    holes = join_around(skin.patches, core, face_radius, body.length / 2)
    for sign in (-1, 1):
        write_end(skin, sign, holes[sign])
    collars = [_turned(body, side) for side, cover in zip(sides, covers, strict=True) if cover]
    return skin.patches.solid().fuse(*collars) if collars else skin.patches.solid()


def _snapped(body: WormBody, reach: float) -> WormBody:
    """A chamfer that all but ends on an edge of the profile ends on it, and leaves no sliver."""
    thread = body.thread
    for radius in (thread.root_radius, thread.form_radius, thread.flank.foot):
        if body.chamfer and abs(body.chamfer_radius - radius) < reach:
            return replace(body, chamfer=thread.tip_radius - radius)
    return body


def _turned(body: WormBody, steps: Sequence[Step]) -> cq.Shape:
    """Steps along +Z, with the bore and the keyway."""
    outline = [(step.diameter / 2, z) for step in steps for z in (step.start, step.end)]
    shaft = revolved([(0, steps[0].start), *outline, (0, steps[-1].end)])
    tools = (
        [extruded([body.bore.outline()], body.ends[0] - 1, body.ends[1] + 1)] if body.bore else []
    )
    tools += [_keyseat(step) for step in steps if step.keyway]
    return shaft.cut(*tools) if tools else shaft


def _keyseat(step: Step) -> cq.Solid:
    assert step.keyway is not None
    bottom = step.diameter / 2 - step.keyway.depth
    outline = wire_of(step.seat_outline(), lambda z, y: (bottom, y, z))
    return cq.Solid.extrudeLinear(outline, [], cq.Vector(step.diameter, 0, 0))
