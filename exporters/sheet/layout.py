"""From a sheet's description to a page: the smallest paper, at the best standard scale."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import product

from gonilo.exporters.sheet.frame import SHEETS, TITLE_WIDTH, frame, title_block
from gonilo.exporters.sheet.marks import Block, Page
from gonilo.exporters.sheet.model import Sheet, TitleBlock, View
from gonilo.exporters.sheet.packing import Group, bounds_of, packed
from gonilo.exporters.sheet.panels import notes_block, table_blocks
from gonilo.exporters.sheet.space import MARGINS, faults
from gonilo.exporters.sheet.views import drawn_view, extent, scale_name, standard_scale
from gonilo.geometry.errors import DesignError

LEAST_LONG, LEAST_SHORT, LEAST_FEATURE = 50.0, 8.0, 1.5
"""Paper sizes below which the main view's sides, or the sheet's ``feature``, are not legible."""
AMPLE = 100.0
"""A part this large on paper is not enlarged further."""
VIEW_GAP = 12.0
_FIRST_ANGLE = {"left": (0, 1), "right": (0, -1), "above": (1, -1), "below": (1, 1)}


class SheetWarning(RuntimeWarning):
    """A sheet on which text could not be kept clear."""


def lay_out(sheet: Sheet, data: TitleBlock | None = None) -> Page:
    data = data or TitleBlock()
    title = f"{data.title}: {sheet.title}" if data.title else sheet.title
    data = replace(data, title=title, material=data.material or sheet.material)
    layout = _Layout(sheet, data)
    sizes = list(SHEETS) if data.size == "auto" else [data.size]
    pages = layout.pages(sizes)
    page = next(pages, None)
    if page is None:
        roomy = next(layout.pages(list(SHEETS)), None)
        if roomy is None:
            raise RuntimeError(f'the sheet "{sheet.title}" fits no paper')
        size = next(name for name, (width, _) in SHEETS.items() if width == roomy.width)
        raise DesignError(
            "drawing.sheet",
            f'the views and tables of "{sheet.title}" do not fit on {data.size}. '
            f'Use "{size}" or larger, or "auto".',
        )
    if found := faults(page):
        for _, other in zip(range(3), pages, strict=False):
            if not faults(other):
                return other
        message = f'On the sheet "{sheet.title}", {"; ".join(found[:3])}.'
        warnings.warn(message, SheetWarning, stacklevel=2)
    return page


class _Layout:
    def __init__(self, sheet: Sheet, data: TitleBlock) -> None:
        self.sheet, self.data = sheet, data
        self.drawn = cache(drawn_view)
        self.extent = cache(extent)
        blocks = [block for table in sheet.tables for block in table_blocks(table)]
        blocks += [notes_block(sheet.notes)] if sheet.notes else []
        self.panels: list[Group] = [[((0, 0), block)] for block in blocks]
        sides = self.extent(sheet.views[0])
        self.long = max(sides)
        least = [LEAST_LONG / self.long, LEAST_SHORT / max(min(sides), self.long / 100)]
        least += [LEAST_FEATURE / sheet.feature] if sheet.feature else []
        self.legible = _next_up(standard_scale(max(least) * (1 - 1e-6)))

    def pages(self, sizes: list[str]) -> Iterator[Page]:
        """Pages that hold everything, the best first."""
        for size in sizes:
            scale, page = self.legible, None
            while larger := self._page(size, scale, 1.0):
                page = larger
                if scale >= 1 and self.long * scale >= AMPLE:
                    break
                scale = _next_up(scale)
            if page:
                yield page
        scale = min(self.legible, standard_scale(SHEETS[sizes[-1]][0] / self.long))
        while self.long * scale >= LEAST_LONG / 4:
            for shrink, size in product((1.0, 0.5), sizes):
                if page := self._page(size, scale, shrink):
                    yield page
            scale = standard_scale(scale * 0.9)

    def _page(self, size: str, scale: float, shrink: float) -> Page | None:
        width, height = SHEETS[size]
        across, up = self.extent(self.sheet.views[0])
        if across * scale > width - 40 or up * scale > height - 30:
            return None
        blocks = packed(size, self._views(scale, shrink), self.panels)
        if blocks is None:
            return None
        corner = width - MARGINS[2] - TITLE_WIDTH, MARGINS[1]
        fixed = [
            ((0.0, 0.0), frame(size)),
            (corner, title_block(self.data, size, scale_name(scale))),
        ]
        return Page(self.data.title, width, height, scale, fixed + blocks)

    def _views(self, scale: float, shrink: float) -> list[Group]:
        groups: list[Group] = []
        for view in self.sheet.views:
            block = self.drawn(view, self._scale_of(view, scale, shrink))
            if view.seen_from and groups:
                groups[0].append((self._beside(groups[0], block, view.seen_from), block))
            else:
                groups.append([((0, 0), block)])
        return groups

    def _scale_of(self, view: View, scale: float, shrink: float) -> float:
        return (
            standard_scale(view.detail * shrink / max(self.extent(view))) if view.detail else scale
        )

    def _beside(self, group: Group, block: Block, seen_from: str) -> tuple[float, float]:
        axis, sign = _FIRST_ANGLE[seen_from]
        bounds = bounds_of(group)
        if (sign > 0) == (self.data.projection == "first"):
            shift = bounds[axis + 2] + VIEW_GAP - block.bounds[axis]
        else:
            shift = bounds[axis] - VIEW_GAP - block.bounds[axis + 2]
        return (shift, 0) if axis == 0 else (0, shift)


def _next_up(scale: float) -> float:
    return standard_scale(scale * 2.6)
