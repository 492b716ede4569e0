"""The drawings of the clamp, the shaft's end and the hub."""

from collections.abc import Sequence
from math import pi, tan
from typing import Literal

from gonilo.exporters.ring_spring import cuts
from gonilo.exporters.ring_spring.ring_sheets import limits_table
from gonilo.exporters.sheet import Layer, Sheet, View
from gonilo.exporters.tables import figure
from gonilo.geometry.planar import polar
from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.forces import HUB_FIT, SHAFT_FIT
from gonilo.geometry.ring_spring.layout import Layout

SEAT_ROUGHNESS = 0.8
GENERAL = "Break sharp edges. Surfaces without a symbol: Ra 3.2."


def clamp_material(layout: Layout) -> str:
    return f"Steel, Re {layout.clamp_yield:g} MPa"


def shaft_material(layout: Layout) -> str:
    return f"Steel, Re {layout.joint.members.shaft_yield:g} MPa"


def hub_material(layout: Layout) -> str:
    return f"Metal, Re {layout.joint.members.hub_yield:g} MPa"


def _diameter(
    view: View, z: float, diameter: float, side: Literal["left", "right"], text: str = "Ø<>"
) -> None:
    view.vertical((z, -diameter / 2), (z, diameter / 2), side, text)


def clamp_sheet(layout: Layout) -> Sheet:
    views = [_clamp_section(layout)]
    if not layout.screws.central:
        views.append(_end_view(layout, (layout.plate_diameter, layout.plate_bore), tapped=False))
    fits = limits_table((layout.spigot_bore, "H9"), (layout.spigot_diameter, "h9"))
    notes = [
        f"Quench and temper to a yield of at least {layout.clamp_yield:g} MPa.",
        "The spigot's end presses on the first ring: keep it flat and square to the axis, and "
        "break its edges by 0.1 at most.",
        GENERAL,
    ]
    wall = (layout.spigot_diameter - layout.spigot_bore) / 2
    return Sheet("Clamp", views, [fits], notes, clamp_material(layout), 2 * wall)


def _clamp_section(layout: Layout) -> View:
    view, loop, hole = View(), outlines.clamp(layout), outlines.clearance_hole(layout)
    back, front, tip = layout.plate_back, layout.plate_front, layout.stack_start
    outside, spigot = layout.plate_diameter / 2, layout.spigot_diameter / 2
    cuts.draw_cut(view, cuts.both_halves(loop) - cuts.at_screws(hole, layout))
    cuts.draw_far_edges(view, loop)
    view.centre_line((back, 0), (tip, 0))
    _diameter(view, tip, layout.spigot_bore, "right", "Ø<> H9")
    _diameter(view, tip, layout.spigot_diameter, "right", "Ø<> h9")
    if layout.screws.central:
        _diameter(view, back, layout.plate_bore, "left")
        view.horizontal((back, layout.plate_bore / 2), (front, layout.spigot_bore / 2), "above")
    else:
        radius = layout.screws.screw.clearance_hole / 2
        for y, z in ((y, z) for y in cuts.screw_heights(layout) for z in (back, front)):
            view.line([(z, y - radius), (z, y + radius)])
        cuts.draw_screw_axes(view, layout, back, front)
        _diameter(view, back, layout.plate_diameter, "left")
        view.horizontal((back, outside), (front, outside), "above")
    view.horizontal((back, -outside), (tip, -spigot), "below")
    view.roughness((tip, (spigot + layout.spigot_bore / 2) / 2), 1.6, 0)
    return view


def _end_view(layout: Layout, diameters: Sequence[float], *, tapped: bool) -> View:
    view, screws = View(seen_from="left"), layout.screws
    screw, centres = screws.screw, cuts.screws_from_left(layout)
    for diameter in diameters:
        view.circle(diameter / 2)
    view.circle(screws.circle / 2, layer=Layer.CENTRE)
    view.centre_cross(diameters[0] / 2)
    radius = (screw.tap_drill if tapped else screw.clearance_hole) / 2
    for x, y in centres:
        view.circle(radius, (x, y))
        if tapped:
            start, end = (polar(screw.diameter / 2, turn, (x, y)) for turn in (1.7, 0.15))
            view.line([(*start, tan((2 * pi - 1.55) / 4)), (*end, 0)], Layer.THIN)
        if min(abs(x), abs(y)) > 1e-6:
            inner, outer = (1 + side * screw.diameter / screws.circle for side in (-1, 1))
            view.centre_line((x * inner, y * inner), (x * outer, y * outer))
    view.diameter((0, 0), screws.circle / 2, "Ø<>", angle=pi / 2 + pi / screws.count)
    size = f"{screw.name}-6H" if tapped else "Ø<>"
    at = centres[max(1, round(screws.count / 8))]
    view.diameter(
        at, screw.diameter / 2 if tapped else radius, f"{screws.count} x {size}, equally spaced"
    )
    return view


def shaft_sheet(layout: Layout, notes: Sequence[str]) -> Sheet:
    shaft, central = layout.rings.shaft_diameter, layout.screws.central
    ending = "The shaft goes on to the right as the machine needs. No keyway under the rings."
    corner = [f"Corner of the collar: R{figure(layout.chamfer)} at most."] if central else []
    return Sheet(
        "Shaft end",
        [_shaft_view(layout)],
        [limits_table((shaft, SHAFT_FIT))],
        [ending, *corner, GENERAL, *notes],
        shaft_material(layout),
    )


def _shaft_view(layout: Layout) -> View:
    view, loop, joint = View(), outlines.shaft(layout), layout.joint
    start, end, edge = layout.shaft_start, layout.shaft_end, layout.shaft_chamfer
    radius, bore = layout.rings.shaft_diameter / 2, joint.members.shaft_bore
    draw_shaft(view, layout, cuts.both_halves(loop))
    view.centre_line((start, 0), (end, 0))
    if layout.screws.central:
        collar = joint.collar_diameter / 2
        cuts.draw_far_edges(view, loop)
        _dimension_tapped_hole(view, layout, 0)
        _diameter(view, start, layout.screws.screw.diameter, "left", "M<>-6H")
        _diameter(view, start + edge, 2 * radius, "left", f"Ø<> {SHAFT_FIT}")
        _diameter(view, end, 2 * collar, "right")
        view.horizontal((start, edge - radius), (layout.hub_end, -collar), "below")
        view.horizontal((start, edge - radius), (end, -collar), "below", "(<>)")
    else:
        _diameter(view, end, 2 * radius, "right", f"Ø<> {SHAFT_FIT}")
        if bore:
            _diameter(view, end, bore, "right")
        view.horizontal((start, edge - radius), (end, -radius), "below", "<> at least")
    if edge:
        view.horizontal((start, edge - radius), (start + edge, -radius), "below", "<> x 45°")
    view.roughness((layout.shoulder, radius), SEAT_ROUGHNESS, pi / 2)
    return view


def draw_shaft(view: View, layout: Layout, face: cuts.Shape) -> None:
    """A shaft is cut only if it has something inside to show."""
    if layout.screws.central:
        cuts.draw_cut(view, face)
    elif layout.joint.members.shaft_bore:
        cuts.draw_cut(view, face)
        cuts.draw_far_edges(view, outlines.shaft(layout))
    else:
        view.loop(cuts.loops_of(face)[0])
        z, radius = layout.shaft_start + layout.shaft_chamfer, layout.rings.shaft_diameter / 2
        view.line([(z, radius), (z, -radius)])


def _dimension_tapped_hole(view: View, layout: Layout, height: float) -> None:
    hole, face = layout.hole, layout.tapped_face
    major, drill = height + hole.screw.diameter / 2, height + hole.screw.tap_drill / 2
    cuts.draw_thread(view, layout, face)
    view.horizontal((face, major), (face + hole.thread_depth, major), "above")
    view.horizontal((face, major), (face + hole.drill_depth, drill), "above")


def hub_sheet(layout: Layout, notes: Sequence[str]) -> Sheet:
    rings, views = layout.rings, [_hub_section(layout)]
    if not layout.screws.central:
        bores = rings.hub_bore + 2 * layout.chamfer, rings.hub_bore, rings.shaft_diameter
        views.append(_end_view(layout, (layout.hub_face_diameter, *bores), tapped=True))
    return Sheet(
        "Hub",
        views,
        [limits_table((rings.hub_bore, HUB_FIT), (rings.shaft_diameter, HUB_FIT))],
        [
            "Finish both bores and the shoulder in one setting. The last ring bears on the "
            "shoulder: corner R0.1 at most, or undercut, and edge broken by 0.1 at most.",
            f"The yield must be at least {layout.joint.members.hub_yield:g} MPa. A wheel or pulley "
            "may take up more room outside, but not less.",
            GENERAL,
            *notes,
        ],
        hub_material(layout),
        2 * rings.height,
    )


def _hub_section(layout: Layout) -> View:
    view, loop, rings = View(), outlines.hub(layout), layout.rings
    start, end, edge = layout.hub_start, layout.hub_end, layout.chamfer
    face, outside = layout.hub_face_diameter / 2, layout.joint.hub_diameter / 2
    bore, land = rings.hub_bore / 2, rings.shaft_diameter / 2
    cut = cuts.both_halves(loop)
    if not layout.screws.central:
        cut -= cuts.at_screws(outlines.drilled_hole(layout), layout)
        drill = layout.screws.screw.tap_drill / 2
        for y in cuts.screw_heights(layout):
            view.line([(start, y - drill), (start, y + drill)])
        cuts.draw_screw_axes(view, layout, start, start + layout.hole.depth)
        _dimension_tapped_hole(view, layout, layout.screws.circle / 2)
    cuts.draw_cut(view, cut)
    cuts.draw_far_edges(view, loop)
    view.centre_line((start, 0), (end, 0))
    _diameter(view, start + edge, rings.hub_bore, "left", f"Ø<> {HUB_FIT}")
    _diameter(view, end - edge, rings.shaft_diameter, "right", f"Ø<> {HUB_FIT}")
    _diameter(view, end, 2 * outside, "right")
    if face > outside:
        _diameter(view, start, 2 * face, "left")
        view.horizontal((start, -face), (layout.stack_start, -face), "below")
    view.horizontal((start, -face), (layout.shoulder, -bore), "below", "<> ±0.2")
    view.horizontal((start, -face), (end, -outside), "below")
    corners = (end - edge, land), (end, land + edge)
    view.horizontal(*corners, "above", "<> x 45°, both ends")
    view.roughness(((layout.stack_start + layout.shoulder) / 2, -bore), SEAT_ROUGHNESS, pi / 2)
    return view
