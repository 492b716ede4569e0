"""The assembly in section, with the rings enlarged, the parts list and how to tighten."""

from collections.abc import Sequence
from math import pi

import shapely

from gonilo.exporters.ring_spring import cuts, part_sheets, ring_sheets
from gonilo.exporters.sheet import Layer, Pattern, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.geometry.errors import at_least
from gonilo.geometry.ring_spring import outlines
from gonilo.geometry.ring_spring.forces import HUB_FIT, SHAFT_FIT
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.geometry.standards.screws import SCREW_FRICTION

INNER_RING, OUTER_RING, CLAMP, SHAFT, HUB, SCREW = range(1, 7)


def assembly_sheet(
    layout: Layout, series: str, hub_material: str | None, data: Table, warnings: Sequence[str]
) -> Sheet:
    """``series`` names the rings' catalogue, if they are in one."""
    screws, faces = layout.screws, _faces(layout)
    torque = f"{at_least(screws.tightening_torque, 3)} N·m"
    clamped = "outer" if layout.joint.stack.outer_clamped else "inner"
    manner = "the screw" if screws.central else "the screws crosswise, in three steps,"
    notes = [
        *warnings,
        f"Fit every pair the same way round, as enlarged: the thick end of the {clamped} ring "
        "faces the clamp.",
        f"Rings, shaft and bore clean, for a friction of {layout.joint.stack.friction:g}. No "
        "grease with molybdenum disulphide or other additives that lower friction.",
        f"Oil the threads and the heads' seats lightly (friction {SCREW_FRICTION:g}). Tighten "
        f"{manner} to {torque}, and lock against turning.",
        "A gap must remain under the clamp's plate.",
    ]
    table = Table(data.title, [*data.rows, ("Tightening torque of each screw", torque)])
    return Sheet(
        "Ring-spring connection",
        [_section(layout, faces), _rings_enlarged(layout, faces)],
        [_parts_list(layout, series, hub_material), table],
        notes,
        "See the parts list",
        layout.rings.height,
    )


def _parts_list(layout: Layout, series: str, hub_material: str | None) -> Table:
    rings, screws, pairs = layout.rings, layout.screws, layout.joint.stack.pairs
    size = " x ".join(map(figure, (rings.shaft_diameter, rings.hub_bore, rings.pair_width)))
    pair = f"of pair {series} {size}".replace("  ", " ")
    screw = f"Screw ISO 4762 {screws.screw.name} x {layout.screw_length:g}"
    rows = [
        (INNER_RING, pairs, f"Inner ring {pair}", ring_sheets.MATERIAL),
        (OUTER_RING, pairs, f"Outer ring {pair}", ring_sheets.MATERIAL),
        (CLAMP, 1, "Clamp", part_sheets.clamp_material(layout)),
        (SHAFT, 1, "Shaft", part_sheets.shaft_material(layout)),
        (HUB, 1, "Hub", hub_material or part_sheets.hub_material(layout)),
        (SCREW, screws.count, screw, f"Grade {screws.grade}"),
    ]
    texts = [[str(cell) for cell in row] for row in rows]
    return Table("Parts list", texts, ("Item", "Qty", "Part", "Material"))


def _faces(layout: Layout) -> dict[int, cuts.Shape]:
    """What the cutting plane meets of each item. A screw hides the thread that it fills."""

    def rings(*, outer: bool) -> cuts.Shape:
        loop = outlines.ring(layout, outer=outer)
        halves = [cuts.both_halves(loop, z).geoms for z in layout.ring_places(outer=outer)]
        return shapely.GeometryCollection([half for pair in halves for half in pair])

    screws = cuts.at_screws(outlines.screw(layout), layout)
    filled = screws | cuts.at_screws(outlines.drilled_hole(layout), layout)
    passage = cuts.at_screws(outlines.clearance_hole(layout), layout)
    return {
        INNER_RING: rings(outer=False),
        OUTER_RING: rings(outer=True),
        CLAMP: cuts.both_halves(outlines.clamp(layout)) - passage,
        SHAFT: cuts.both_halves(outlines.shaft(layout)) - filled,
        HUB: cuts.both_halves(outlines.hub(layout)) - filled,
        SCREW: screws,
    }


def _section(layout: Layout, faces: dict[int, cuts.Shape]) -> View:
    view, screw = View(), layout.screws.screw
    top, tip = layout.plate_back - screw.diameter, layout.plate_back + layout.screw_length
    part_sheets.draw_shaft(view, layout, faces[SHAFT])
    cuts.draw_cut(view, faces[HUB], Pattern.REVERSED)
    cuts.draw_cut(
        view, faces[CLAMP], Pattern.FINE_REVERSED if layout.screws.central else Pattern.METAL
    )
    cuts.draw_cut(view, faces[INNER_RING], Pattern.FINE_REVERSED)
    cuts.draw_cut(view, faces[OUTER_RING], Pattern.FINE)
    _draw_screws(view, layout, faces[SCREW])
    cuts.draw_thread(view, layout, tip)
    cuts.draw_screw_axes(view, layout, top, layout.tapped_face + layout.hole.depth)
    view.centre_line(
        (top if layout.screws.central else layout.shaft_start, 0), (layout.shaft_end, 0)
    )
    _label_section(view, layout)
    return view


def _draw_screws(view: View, layout: Layout, face: cuts.Shape) -> None:
    screw, seat = layout.screws.screw, layout.plate_back
    top, tip = seat - screw.diameter, seat + layout.screw_length
    threaded = max(seat + screw.pitch, tip - 2 * screw.diameter - 12)
    threaded = min(threaded, layout.plate_front)
    for loop in cuts.loops_of(face):
        view.loop(loop)
    for y in cuts.screw_heights(layout):
        for z in (seat, threaded):
            view.line([(z, y - screw.diameter / 2), (z, y + screw.diameter / 2)])
        for side in (screw.core_diameter / 2, -screw.core_diameter / 2):
            view.line([(threaded, y + side), (tip, y + side)], Layer.THIN)
        low, high, floor = y - screw.socket / 2, y + screw.socket / 2, top + screw.socket_depth
        view.line([(top, low), (floor, low), (floor, high), (top, high)], Layer.HIDDEN)


def _label_section(view: View, layout: Layout) -> None:
    rings, screws, outside = layout.rings, layout.screws, layout.joint.hub_diameter / 2
    radius, face, plate = (
        rings.shaft_diameter / 2,
        layout.hub_face_diameter / 2,
        layout.plate_diameter / 2,
    )
    top, head = (
        layout.plate_back - screws.screw.diameter,
        (screws.circle + screws.screw.head_diameter) / 2,
    )
    view.vertical(
        (layout.hub_end, -radius), (layout.hub_end, radius), "right", f"Ø<> {HUB_FIT}/{SHAFT_FIT}"
    )
    view.vertical((layout.hub_end, -outside), (layout.hub_end, outside), "right", "Ø<>")
    view.horizontal((layout.hub_start, -face), (layout.hub_end, -outside), "below")
    view.horizontal(
        (top, head - screws.screw.head_diameter), (layout.hub_end, -outside), "below", "(<>)"
    )
    gap = (layout.plate_front, -plate), (layout.tapped_face, -radius if screws.central else -face)
    view.horizontal(*gap, "below", "(<>)")
    for item, outer in ((INNER_RING, False), (OUTER_RING, True)):
        view.balloon(_within_ring(layout, outer=outer), item, pi / 2)
    view.balloon(((layout.plate_back + layout.plate_front) / 2, plate), CLAMP, pi / 2)
    shaft = layout.joint.collar_diameter / 2 if screws.central else radius
    view.balloon(((layout.hub_end + layout.shaft_end) / 2, shaft), SHAFT, pi / 2)
    view.balloon(((layout.shoulder + layout.hub_end) / 2, outside), HUB, pi / 2)
    view.balloon(((top + layout.plate_back) / 2, head), SCREW, pi / 2)


def _within_ring(layout: Layout, *, outer: bool) -> tuple[float, float]:
    """The middle of the first ring's section."""
    middle = shapely.Polygon(outlines.ring(layout, outer=outer)[:, :2]).centroid
    return middle.y + layout.ring_places(outer=outer)[0], middle.x


def _rings_enlarged(layout: Layout, faces: dict[int, cuts.Shape]) -> View:
    rings, stack = layout.rings, layout.joint.stack
    view = View("Order of the rings", detail=min(115 + 25 * stack.pairs, 200))
    margin, radius = rings.pair_width / 3, rings.shaft_diameter / 2
    left, right = layout.stack_start - margin, layout.shoulder + margin
    window = shapely.box(left, radius - rings.height / 2, right, radius + 1.5 * rings.height)
    patterns = {INNER_RING: Pattern.FINE_REVERSED, OUTER_RING: Pattern.FINE}
    patterns |= {CLAMP: Pattern.METAL, HUB: Pattern.REVERSED}
    for item, pattern in patterns.items():
        for part in shapely.get_parts(faces[item]):
            if loops := cuts.loops_of(part & window):
                view.hatch(loops, pattern)
                for edge in shapely.get_parts(shapely.line_merge(part.boundary & window)):
                    view.line(edge.coords)
    view.line([(left, radius), (right, radius)])
    view.loop(window.exterior.coords[:-1], Layer.THIN)
    top = rings.hub_bore / 2
    view.horizontal((layout.stack_start, top), (layout.shoulder, top), "above", "(<>)")
    view.note((left + margin / 2, radius + rings.height / 2), "Clamp", -pi / 2)
    for name, outer in (("Inner ring", False), ("Outer ring", True)):
        view.note(_within_ring(layout, outer=outer), name, pi / 2 if outer else -pi / 2)
    view.note((right - margin / 2, radius + rings.height / 2), "Hub", -pi / 2)
    return view
