"""A view at a scale, with every callout in a free place."""

from math import floor, log10

import numpy as np
import shapely

from gonilo.exporters.sheet import dimensions, leaders
from gonilo.exporters.sheet.marks import HEADING, Block, Dimension, Hatch, Layer, Line, Stroke, Text
from gonilo.exporters.sheet.model import Angle, CuttingPlane, Leader, Linear, Round, View
from gonilo.exporters.sheet.space import Space, measured, points_of
from gonilo.exporters.sheet.strokes import stroke

CENTRE_OVERRUN = 2.5


def standard_scale(most: float) -> float:
    """The largest ISO 5455 scale that is at most this.

    >>> standard_scale(3.7), standard_scale(0.49)
    (2.0, 0.2)
    """
    decade = 10.0 ** floor(log10(most) + 1e-9)
    return round(max(step for step in (1, 2, 5) if step * decade <= most * (1 + 1e-8)) * decade, 12)


def scale_name(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def extent(view: View) -> tuple[float, float]:
    """Width and height of what a view draws."""
    width, height = np.ptp(np.vstack([points_of(line) for line in view.lines]), axis=0)
    return float(width), float(height)


def _drawn(view: View, scale: float) -> tuple[list[Line], list[Hatch]]:
    factor = np.array([scale, scale, 1])
    lines = [Line(line.path * factor, line.layer, line.closed) for line in view.lines]
    for first, second in view.axes:
        start, end = complex(*first) * scale, complex(*second) * scale
        overrun = CENTRE_OVERRUN * (end - start) / abs(end - start)
        lines.append(stroke(start - overrun, end + overrun, layer=Layer.CENTRE))
    return lines, [Hatch([loop * factor for loop in h.loops], h.pattern) for h in view.hatches]


def drawn_view(view: View, scale: float) -> Block:
    lines, hatches = _drawn(view, scale)
    block, space = Block([*hatches, *lines], scale=scale), Space(lines, hatches)

    def keep(placed: Dimension | list[Stroke]) -> None:
        block.marks += placed if isinstance(placed, list) else [placed]
        space.add(placed if isinstance(placed, list) else [*placed.strokes, placed.label])

    linears = [w for w in view.callouts if isinstance(w, Linear) and dimensions.span(w) > 1e-9]
    # Short dimensions lie nearest to the part, so that extension lines cross no dimension line.
    linears.sort(key=lambda wish: (wish.side != "across", round(dimensions.span(wish), 6)))
    space.reserved = {
        i: dimensions.rays(wish, scale) for i, wish in enumerate(linears) if wish.side != "across"
    }
    for wish in view.callouts:
        if isinstance(wish, CuttingPlane):
            keep(leaders.cutting_plane(wish, scale, space))
        elif isinstance(wish, Angle):
            keep(dimensions.angle(wish, scale, space))
    bounds = tuple(shapely.total_bounds([space.drawn, *space.strokes, *space.texts]))
    lanes: dimensions.Lanes = {}
    for i, wish in enumerate(linears):
        space.reserved.pop(i, None)
        keep(dimensions.linear(wish, scale, space, bounds, lanes))
    for wish in view.callouts:
        if isinstance(wish, Round):
            keep(dimensions.round_size(wish, scale, space))
    for wish in view.callouts:
        if isinstance(wish, Leader):
            keep(leaders.leader(wish, scale, space))
    title = f"{view.title} ({scale_name(scale)})".strip() if view.detail else view.title
    if title:
        left, _, right, _ = space.drawn.bounds
        at = (left + right) / 2, measured(block).bounds[3] + 3.5
        block.marks.append(Text(at, title, HEADING, centred=True))
    return measured(block)
