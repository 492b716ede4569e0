"""Half sections of the parts, as loops of (radius, z) that turn about the axis.

A ring begins at z = 0, the way round that it is fitted. The other parts are in their places.
"""

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, as_path, rectangle
from gonilo.geometry.ring_spring.layout import Layout, TappedHole


def _loop(corners: list[Point]) -> Array:
    """Without the corners that a size of zero has made double, or put on a straight side."""
    points = np.array(corners)
    points = points[np.abs(points - np.roll(points, 1, axis=0)).max(axis=1) > 1e-9]
    before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
    turn = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    return as_path(points[np.abs(turn) > 1e-12])


def ring(layout: Layout, *, outer: bool) -> Array:
    """The clamped ring has its thick end toward the clamp, and the other one away from it."""
    rings = layout.rings
    seat, inward = (rings.hub_bore / 2, -1) if outer else (rings.shaft_diameter / 2, 1)
    thin, thick = seat + inward * rings.thin_end, seat + inward * rings.thick_end
    width = rings.ring_width
    corners = [(seat, 0.0), (thin, 0.0), (thick, rings.cone_width), (thick, width), (seat, width)]
    if outer == layout.joint.stack.outer_clamped:
        corners = [(radius, width - z) for radius, z in corners]
    return _loop(corners)


def clamp(layout: Layout) -> Array:
    """Without the holes of a bolt circle."""
    bore, outside = layout.plate_bore / 2, layout.plate_diameter / 2
    inner, outer = layout.spigot_bore / 2, layout.spigot_diameter / 2
    back, front, tip = layout.plate_back, layout.plate_front, layout.stack_start
    plate = [(bore, front), (bore, back), (outside, back), (outside, front)]
    return _loop([*plate, (outer, front), (outer, tip), (inner, tip), (inner, front)])


def hub(layout: Layout) -> Array:
    """Without the holes of a bolt circle."""
    bore, land = layout.rings.hub_bore / 2, layout.rings.shaft_diameter / 2
    face, outside = layout.hub_face_diameter / 2, layout.joint.hub_diameter / 2
    start, step, end, edge = layout.hub_start, layout.stack_start, layout.hub_end, layout.chamfer
    return _loop(
        [
            *((face, start), (face, step), (outside, step), (outside, end)),
            *((land + edge, end), (land, end - edge), (land, layout.shoulder)),
            *((bore, layout.shoulder), (bore, start + edge), (bore + edge, start)),
        ]
    )


def shaft(layout: Layout) -> Array:
    """With the drilled hole and the collar that a central screw needs."""
    radius, bore = layout.rings.shaft_diameter / 2, layout.joint.members.shaft_bore / 2
    start, end, edge = layout.shaft_start, layout.shaft_end, layout.shaft_chamfer
    nose = [(radius - edge, start), (radius, start + edge)]
    if not layout.screws.central:
        return _loop([(bore, start), *nose, (radius, end), (bore, end)])
    collar = layout.joint.collar_diameter / 2
    step = [(radius, layout.hub_end), (collar, layout.hub_end), (collar, end), (0.0, end)]
    return _loop([*nose, *step, *_drilled(layout.hole, start)])


def _drilled(hole: TappedHole, face: float) -> list[Point]:
    radius = hole.screw.tap_drill / 2
    return [(0.0, face + hole.depth), (radius, face + hole.drill_depth), (radius, face)]


def drilled_hole(layout: Layout) -> Array:
    """The metal that the tap drill takes out, about the hole's own axis."""
    return _loop([*_drilled(layout.hole, layout.tapped_face), (0.0, layout.tapped_face)])


def thread(layout: Layout) -> Array:
    """The cylinder that the tap reaches, about the hole's own axis."""
    face = layout.tapped_face
    return rectangle(0, face, layout.screws.screw.diameter / 2, face + layout.hole.thread_depth)


def clearance_hole(layout: Layout) -> Array:
    """Through the clamp's plate, about the hole's own axis."""
    radius = layout.screws.screw.clearance_hole / 2
    return rectangle(0, layout.plate_back, radius, layout.plate_front)


def screw(layout: Layout) -> Array:
    """About its own axis."""
    size, seat = layout.screws.screw, layout.plate_back
    head, shank = size.head_diameter / 2, size.diameter / 2
    top, tip = seat - size.diameter, seat + layout.screw_length
    return _loop([(0.0, top), (head, top), (head, seat), (shank, seat), (shank, tip), (0.0, tip)])


def screw_centres(layout: Layout) -> Array:
    """(x, y) of each screw, the first on +X."""
    angles = 2 * np.pi * np.arange(layout.screws.count) / layout.screws.count
    radius = layout.screws.circle / 2
    return np.column_stack([radius * np.cos(angles), radius * np.sin(angles)])
