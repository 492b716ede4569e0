"""The drawing of worm and wheel in mesh."""

from collections.abc import Sequence
from math import pi

import numpy as np

from gonilo.exporters.sheet import Layer, Pattern, Sheet, Table, View
from gonilo.exporters.worm.sheet import MATERIAL
from gonilo.exporters.worm.wheel_sheet import draw_section, draw_teeth
from gonilo.geometry.planar import circle, moved, polar, rectangle
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.wheel import Wheel


def assembly_sheet(
    wheel: Wheel, body: WormBody, tables: Sequence[Table], materials: tuple[str | None, str]
) -> Sheet:
    parts = Table(
        "Parts",
        [("1", "1", "worm", materials[0] or MATERIAL), ("2", "1", "wheel", materials[1])],
        ("Item", "Quantity", "Part", "Material"),
    )
    notes = [
        "Set the wheel along its axis so that its mid-plane passes through the worm's axis, and "
        "check the contact pattern with marking blue.",
        "The bearings of both shafts must take axial force. Load capacity is not rated.",
    ]
    views = [_front_view(wheel, body), _section(wheel, body), _mesh_view(wheel)]
    return Sheet("Worm pair", views, [parts, *tables], notes, "", 3 * wheel.worm.module)


def _front_view(wheel: Wheel, body: WormBody) -> View:
    """Seen from −Z, with the worm on top. After ISO 2203, neither hides the other."""
    view, worm, a, half = View(), wheel.worm, wheel.centre_distance, body.length / 2
    view.circle(wheel.outside_radius)
    view.circle(wheel.reference_radius, layer=Layer.CENTRE)
    view.centre_line((-wheel.outside_radius, 0), (wheel.outside_radius, 0))
    view.centre_line((0, -wheel.outside_radius), (0, a + worm.tip_radius))
    if wheel.bore:
        view.loop(moved(wheel.bore.outline(), angle=pi / 2))
    top = [(half, body.chamfer_radius), (half - body.chamfer, worm.tip_radius)][not body.chamfer :]
    top += [(-z, r) for z, r in reversed(top)]
    view.loop(moved([*top, *((-z, -r) for z, r in top)], (0, a)))
    for step in body.steps:
        view.loop(rectangle(step.start, a - step.diameter / 2, step.end, a + step.diameter / 2))
    view.centre_line((body.ends[0], a), (body.ends[1], a))
    for height in (a - worm.mean_radius, a + worm.mean_radius):
        view.centre_line((-half, height), (half, height))
    view.vertical((-wheel.outside_radius, 0), (body.ends[0], a), "left", "<> js8")
    view.balloon((half / 3, a + worm.tip_radius), 1, pi / 3)
    view.balloon(polar(wheel.outside_radius, -pi / 4), 2, -pi / 4)
    return view


def _section(wheel: Wheel, body: WormBody) -> View:
    view, worm, centre = View(seen_from="left"), wheel.worm, (0.0, wheel.centre_distance)
    draw_section(view, wheel)
    holes = [moved(body.bore.outline(), centre, -pi / 2)] if body.bore else []
    view.section([circle(worm.root_radius, centre), *holes], Pattern.REVERSED)
    view.circle(worm.tip_radius, centre)
    view.circle(worm.mean_radius, centre, Layer.CENTRE)
    view.centre_cross(worm.tip_radius, centre)
    half, side = wheel.face_width / 2, wheel.chamfer - wheel.outside_radius
    view.horizontal((-half, side), (half, side), "below", "(<>)")
    return view


def _mesh_view(wheel: Wheel) -> View:
    view, worm = View("Mesh in the mid-plane", detail=120), wheel.worm
    draw_teeth(view, wheel, 1)
    side = worm.profile(worm.module / 1000)[:, ::-1]
    tooth = np.vstack([side * (-1, 1), side[::-1]])
    pitch, root = worm.axial_pitch, worm.root_radius
    teeth = [tooth + np.array([k * pitch, 0]) for k in (-1, 0, 1)]
    base = root - min(0.6 * worm.module, root / 2)
    broken = [(1.5 * pitch, root), (1.5 * pitch, base), (-1.5 * pitch, base), (-1.5 * pitch, root)]
    loop = np.vstack([broken[-1], *teeth, *broken]) * (1, -1) + (0, wheel.centre_distance)
    view.line(loop[:-3])
    view.line(loop[-4:], Layer.THIN)
    view.hatch([loop[:-1]], Pattern.REVERSED)
    return view
