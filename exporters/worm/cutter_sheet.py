"""The drawings of turning cutters, and what the lathe tool's drawing shares with them."""

from collections.abc import Sequence
from math import cos, pi, sin, sqrt

import numpy as np

from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, mirrored, moved, polar, rectangle
from gonilo.geometry.worm.cutter_bodies import DiscCutter, FingerCutter
from gonilo.geometry.worm.cutter_edge import Edge, Outline, points_of
from gonilo.geometry.worm.cutter_errors import substitutes

EDGE_ROUGHNESS = 0.4
TOOL_STEEL = "High-speed steel"


def drawn(edge: Edge, outline: Outline) -> Array:
    """Points fine enough to measure on."""
    return points_of(outline, min(edge.setting.thread.module / 2000, 0.0005))


def point(row: Array) -> Point:
    return float(row[0]), float(row[1])


def table_points(edge: Edge) -> Array:
    """Rows (across, height) at round heights, with closer ones near the tip, and both ends."""
    top = edge.top[1]
    steps = np.outer(10.0 ** np.arange(-3, 3), (1, 2, 2.5, 5)).ravel()
    step = steps[steps >= top / 20][0]
    heights = np.concatenate(
        [step * np.array([0, 0.1, 0.4]), np.arange(step, top - step / 4, step)]
    )
    heights = np.append(heights, top)
    return np.column_stack([edge.across(heights), heights])


def coordinate_table(header: Sequence[str], rows: Array) -> Table:
    return Table("Edge, mm", [[f"{value:z.4f}" for value in row] for row in rows], header)


def edge_notes(edge: Edge, name: str) -> list[str]:
    low, high = edge.working_part(np.array([0.0, 1.0]))[:, 1]
    straight, arc = substitutes(edge)
    passes = [
        f"{'line' if fit.radius is None else 'arc'} passes {figure(fit.point[0], 4)} from the "
        f"middle at a height of {figure(fit.point[1], 4)}, "
        f"leaning {figure(np.degrees(fit.angle), 4)}°"
        for fit in ((straight, arc) if arc.radius else ())
    ]
    return [
        f"The edge forms the working flank between heights of {figure(max(low, 0))} and "
        f"{figure(high)} from the tip. "
        + (
            f"The nearest {passes[0]}; the nearest {passes[1]}."
            if passes
            else "There it is straight."
        ),
        "The general tolerance does not apply to the edge: the flank copies each of its errors. "
        f"Hold it within {figure(max(0.0025 * sqrt(edge.setting.thread.module), 0.002))} mm.",
        f"Exact coordinates: {name}_profile.csv. For wire erosion: {name}_contour.dxf, and "
        f"{name}_template_contour.dxf for the checking template.",
    ]


def dimension_edge(view: View, edge: Edge, points: Array, angle_at: Sequence[Point]) -> None:
    """Size an edge that is drawn with its tip upward, on y = 0."""
    tip = points[points[:, 1] > -1e-6]
    if np.ptp(tip[:, 0]) > 1e-3:
        view.horizontal(point(tip[0]), point(tip[-1]), "above")
    view.horizontal(point(points[0]), point(points[-1]), "below")
    view.vertical(point(points[0]), point(tip[0]), "left")
    low, high = angle_at
    side = 1 if high[0] >= low[0] else -1
    middle = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
    on_edge = points[np.hypot(*(points - middle).T).argmin()]
    straight = edge.is_straight
    view.roughness(middle if straight else point(on_edge), EDGE_ROUGHNESS, pi / 2 - side * pi / 3)
    if straight:
        upright = low[0], high[1]
        view.line([low, upright], Layer.THIN)
        view.angle(low, upright, high)


def _edge_view(edge: Edge) -> View:
    view, points = View("Edge", detail=100), drawn(edge, edge.both_sides) * np.array([1, -1])
    view.line(points)
    view.line(points[[0, -1]], Layer.THIN)
    view.hatch([points])
    view.centre_line((0, 0), (0, -edge.top[1]))
    ends = edge.working_part(np.array([0.0, 1.0])) * np.array([1, -1])
    dimension_edge(view, edge, points, [point(end) for end in ends])
    return view


def disc_sheet(cutter: DiscCutter, name: str, tables: Sequence[Table]) -> Sheet:
    edge, grinding = cutter.edge, name == "grinding_wheel"
    rows = table_points(edge)
    table = coordinate_table(
        ("Height", "Radius", "Half-width"), np.column_stack([rows[:, 1], cutter.own(rows)])
    )
    notes = [
        "Dress the wheel to this profile, and work it out again for each new diameter."
        if grinding
        else "This is the body that the teeth sweep. Gash it with radial faces, relieve the teeth "
        "behind this profile, and add the drive keyway of the arbor.",
        "The edge is symmetric, and holds for this diameter and this setting only. The middle of "
        "the disc lies on the line that is square to both axes, with no height off centre.",
        *edge_notes(edge, name),
        f"Flanges and spacers: at most Ø{figure(2 * cutter.body_radius, 1)}.",
    ]
    return Sheet(
        "Grinding wheel" if grinding else "Disc cutter",
        [_disc_view(cutter), _edge_view(edge), _setting_view(cutter)],
        [*tables, table],
        notes,
        "Vitrified abrasive" if grinding else TOOL_STEEL,
    )


def _disc_view(cutter: DiscCutter) -> View:
    view, half, bore = View(), cutter.width / 2, cutter.bore / 2
    upper = cutter.own(drawn(cutter.edge, cutter.outline))[:, ::-1]
    view.section([upper])
    view.section([mirrored(upper)])
    for z in (-half, half):
        view.line([(z, -bore), (z, bore)])
    view.centre_line((-half, 0), (half, 0))
    view.vertical((half, -bore), (half, bore), "right", "Ø<> H7")
    view.vertical((half, -cutter.body_radius), (half, cutter.body_radius), "right", "(Ø<>)")
    view.vertical((0, -cutter.radius), (0, cutter.radius), "left", "Ø<>")
    view.horizontal((-half, -cutter.body_radius), (half, -cutter.body_radius), "below")
    return view


def _setting_view(cutter: DiscCutter) -> View:
    """The disc edge-on before the worm, leaning as the near side of the thread does."""
    view, thread = View("Setting, seen from the disc", detail=60), cutter.setting.thread
    radius, half, lean = cutter.radius, cutter.width / 2, thread.hand * thread.lead_angle
    length = radius * sin(thread.lead_angle) + half * cos(thread.lead_angle) + thread.tip_radius
    view.loop(rectangle(-length, -thread.tip_radius, length, thread.tip_radius), Layer.PHANTOM)
    view.centre_line((-length, 0), (length, 0))
    view.loop(moved(rectangle(-half, -radius, half, radius), angle=lean))
    reach = 1.1 * max(radius, thread.tip_radius)
    view.centre_line((0, -reach), (0, reach))
    view.centre_line(polar(-reach, pi / 2 + lean), polar(reach, pi / 2 + lean))
    view.angle((0, 0), (0, reach), polar(reach, pi / 2 + lean))
    return view


def finger_sheet(cutter: FingerCutter, tables: Sequence[Table]) -> Sheet:
    edge, half, length = cutter.edge, cutter.shank_diameter / 2, cutter.length
    view, (wide, top) = View(), edge.top
    view.loop(drawn(edge, cutter.outline)[:, ::-1])
    view.line([(top, -wide), (top, wide)])
    view.centre_line((0, 0), (length, 0))
    view.vertical((length, -half), (length, half), "right", "Ø<> h6")
    view.horizontal((0, -edge.fine[0, 0]), (top, -half), "below")
    view.horizontal((0, -edge.fine[0, 0]), (length, -half), "below")
    notes = [
        "This is the body that the teeth sweep. Flute it to cut on centre, and relieve the teeth "
        "behind this profile.",
        "The cutter's axis meets the worm's squarely, with no swivel and no height off centre.",
        *edge_notes(edge, "finger_cutter"),
    ]
    table = coordinate_table(("Height", "Radius"), table_points(edge)[:, ::-1])
    return Sheet("Finger cutter", [view, _edge_view(edge)], [*tables, table], notes, TOOL_STEEL)
