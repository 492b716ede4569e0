"""Room on a sheet for its views and tables."""

from collections.abc import Sequence

from gonilo.exporters.sheet.frame import SHEETS, TITLE_HEIGHT, TITLE_WIDTH
from gonilo.exporters.sheet.marks import Placed
from gonilo.exporters.sheet.space import MARGINS

Box = tuple[float, float, float, float]
Group = list[Placed]
"""Blocks that keep their places relative to each other."""

PANEL_GAP = 3.0
VIEW_GAPS = (24.0, 16.0, 10.0, 5.0)


def bounds_of(group: Group) -> Box:
    x0, y0, x1, y1 = zip(
        *(
            (b.bounds[0] + x, b.bounds[1] + y, b.bounds[2] + x, b.bounds[3] + y)
            for (x, y), b in group
        ),
        strict=True,
    )
    return min(x0), min(y0), max(x1), max(y1)


def packed(size: str, views: Sequence[Group], panels: Sequence[Group]) -> Group | None:
    """Tables from the top right and views from the top left, as far apart as there is room for."""
    width, height = SHEETS[size]
    area = MARGINS[0], MARGINS[1], width - MARGINS[2], height - MARGINS[3]
    title = area[2] - TITLE_WIDTH, area[1], area[2], area[1] + TITLE_HEIGHT
    right = [(group, True) for group in panels]
    left = [(group, False) for group in views]
    for gap in VIEW_GAPS:
        for order in (right + left, left[:1] + right + left[1:], left + right):
            taken: list[Box] = [title]
            blocks: Group = []
            for group, is_panel in order:
                x0, y0, x1, y1 = bounds_of(group)
                spot = _spot(
                    area, taken, x1 - x0, y1 - y0, PANEL_GAP if is_panel else gap, is_panel
                )
                if spot is None:
                    break
                taken.append(spot)
                blocks += [((x + spot[0] - x0, y + spot[1] - y0), block) for (x, y), block in group]
            else:
                return blocks
    return None


def _spot(
    area: Box, taken: list[Box], width: float, height: float, gap: float, rightmost: bool
) -> Box | None:
    left, bottom, right, top = area[0] + gap, area[1] + gap, area[2] - gap, area[3] - gap
    xs = [left, right - width, *(b[2] + gap for b in taken), *(b[0] - gap - width for b in taken)]
    ys = [top - height, *(b[1] - gap - height for b in taken), *(b[3] + gap for b in taken)]
    near = gap - 1e-6
    free = [
        (x, y, x + width, y + height)
        for x in xs
        if left - 1e-6 <= x <= right - width + 1e-6
        for y in ys
        if bottom - 1e-6 <= y <= top - height + 1e-6
        and not any(
            x < b[2] + near
            and b[0] - near < x + width
            and y < b[3] + near
            and b[1] - near < y + height
            for b in taken
        )
    ]
    return min(free, key=lambda b: (-b[0], -b[1]) if rightmost else (-b[1], b[0]), default=None)
