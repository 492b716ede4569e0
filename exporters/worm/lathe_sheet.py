"""The drawing of a lathe tool, as it lies in the machine with the chuck to the left."""

from collections.abc import Sequence
from math import atan, degrees, pi

import numpy as np

from gonilo.exporters.sheet import Layer, Sheet, Table, View
from gonilo.exporters.tables import figure
from gonilo.exporters.worm.cutter_sheet import (
    TOOL_STEEL,
    coordinate_table,
    dimension_edge,
    drawn,
    edge_notes,
    point,
    table_points,
)
from gonilo.geometry.planar import rectangle
from gonilo.geometry.worm.lathe_tool import SIDE_CLEARANCE, LatheTool

_TIP_UP = np.array([1, -1])


def lathe_sheet(tool: LatheTool, name: str, tables: Sequence[Table]) -> Sheet:
    rows = table_points(tool.edge)
    rows[:, 0] = (rows[:, 0] - tool.corner) * (tool.side or 1)
    table = coordinate_table(("Height", "From P" if tool.side else "Half-width"), rows[:, ::-1])
    lean, front = (figure(abs(degrees(atan(slope))), 1) for slope in tool.relief)
    toward = "tailstock" if tool.relief[0] > 0 else "chuck"
    notes = [
        _placing(tool),
        f"The profile is true in the rake face, the shank's flat top. Below it the sides run "
        f"{front}° back and {lean}° toward the {toward}, which clears the helix by at "
        f"least {degrees(SIDE_CLEARANCE):.0f}° all along the edge. "
        "Sharpen the rake face only.",
        "P is the programmed point"
        + (": where the straight edge meets the line of the tip." if tool.side else "."),
        *edge_notes(tool.edge, name),
    ]
    title = "Lathe tool"
    if tool.side:
        title += f", {'above' if tool.above_centre > 0 else 'below'} centre"
    views = [_top_view(tool), _side_view(tool), _front_view(tool), _edge_view(tool)]
    return Sheet(title, views, [*tables, table], notes, TOOL_STEEL, tool.edge.top[1] / 2)


def _placing(tool: LatheTool) -> str:
    if tool.side:
        where = "above" if tool.above_centre > 0 else "below"
        return (
            f"One of a pair. Set the rake face level, {figure(abs(tool.above_centre), 4)} {where} "
            f"centre. This tool finishes the flank on its {'right' if tool.side > 0 else 'left'}."
        )
    if not tool.swivel:
        return "Set the rake face level, at centre height."
    return (
        f"Set P at centre height, and turn the shank {figure(degrees(abs(tool.swivel)), 4)}° about "
        f"it, with the {'tailstock' if tool.swivel < 0 else 'chuck'} side down."
    )


def _top_view(tool: LatheTool) -> View:
    view, (left, right, _, length) = View(), tool.shank
    view.loop(drawn(tool.edge, tool.outline) * _TIP_UP)
    view.horizontal((left, -length), (right, -length), "below")
    view.horizontal((left, -tool.edge.top[1]), (0, 0), "above")
    view.vertical((left, -length), (0, 0), "left")
    return view


def _side_view(tool: LatheTool) -> View:
    """From the chuck, with the rake face to the right."""
    view, (_, _, height, length), top = View(seen_from="left"), tool.shank, tool.edge.top[1]
    back = tool.relief[1] * height
    view.loop([(0, 0), (0, -length), (-height, -length), (-height, -back)])
    view.line([(0, -top), (-height, -top - back)])
    view.line([(0, 0), (-height, 0)], Layer.THIN)
    view.angle((0, 0), (-height, 0), (-height, -back))
    view.horizontal((-height, -length), (0, -length), "below")
    return view


def _front_view(tool: LatheTool) -> View:
    """Onto the tip, with the rake face at the bottom."""
    view, (left, right, height, _) = View(seen_from="above"), tool.shank
    points, drift = drawn(tool.edge, tool.profile), tool.relief[0] * height
    view.loop(rectangle(left, 0, right, height))
    tip = points[points[:, 1] < 1e-6, 0]
    for z in sorted({*points[[0, -1], 0], *tip[[0, -1]]}):
        view.line([(z, 0), (z + drift, height)])
    if abs(tool.relief[0]) > 1e-3:
        z = points[-1 if drift < 0 else 0, 0]
        view.line([(z, 0), (z, height)], Layer.THIN)
        view.angle((z, 0), (z, height), (z + drift, height))
    return view


def _edge_view(tool: LatheTool) -> View:
    view, points = (
        View("Edge in the rake face", detail=100),
        drawn(tool.edge, tool.profile) * _TIP_UP,
    )
    view.line(points)
    view.line(points[[0, -1]], Layer.THIN)
    ends = tool.own(tool.edge.working_part)(np.array([0.0, 1.0])) * _TIP_UP
    if tool.side:
        tip = points[points[:, 1] > -1e-6][-1 if tool.side > 0 else 0]
        view.line([tip, (0, 0), ends[0]], Layer.THIN)
        view.horizontal(point(points[0 if tool.side > 0 else -1]), (0, 0), "below")
    else:
        view.centre_line((0, 0), (0, -tool.edge.top[1]))
    view.note((0, 0), "P", toward=pi / 2 - (tool.side or 1) * pi / 3)
    dimension_edge(view, tool.edge, points, [point(end) for end in ends])
    return view
