"""A page as PDF or SVG, with its text as text."""

import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from math import cos, degrees, radians, sin
from pathlib import Path

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Curve
from matplotlib.transforms import Affine2D

from gonilo.exporters.plots import house_style, svg
from gonilo.exporters.sheet.lettering import CAP_HEIGHT, FAMILY, printed_width
from gonilo.exporters.sheet.marks import DASHES, Arrow, Hatch, Layer, Line, Page, Text
from gonilo.exporters.sheet.space import points_of, shape_of
from gonilo.geometry.arrays import Array

_POINTS = 72 / 25.4


def write_pdf(page: Page, path: Path) -> None:
    with _figure(page) as figure:
        about = {"Title": page.title, "Creator": "gonilo", "CreationDate": None}
        figure.savefig(path, format="pdf", metadata=about)


def page_svg(page: Page) -> str:
    with _figure(page) as figure:
        return svg(figure)


@contextmanager
def _figure(page: Page) -> Iterator[Figure]:
    with house_style(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from font")
        figure = Figure(figsize=(page.width / 25.4, page.height / 25.4), dpi=72)
        figure.add_artist(_Painter(page))
        yield figure


def _hatch_lines(hatch: Hatch) -> list[Array]:
    area, (angles, spacing) = shape_of(hatch), hatch.pattern.value
    if area.is_empty:
        return []
    x0, y0, x1, y1 = area.bounds
    middle, reach = np.array([x0 + x1, y0 + y1]) / 2, np.hypot(x1 - x0, y1 - y0) / 2
    lines = []
    for angle in map(radians, angles):
        along, across = np.array([cos(angle), sin(angle)]), np.array([-sin(angle), cos(angle)])
        level = middle @ across
        steps = np.arange((level - reach) // spacing, (level + reach) / spacing) * spacing - level
        centres = middle + steps[:, None] * across
        ruled = shapely.multilinestrings(
            np.stack([centres - reach * along, centres + reach * along], 1)
        )
        lines += [shapely.get_coordinates(part) for part in shapely.get_parts(ruled & area)]
    return [line for line in lines if len(line) > 1]


def _compound(pieces: list[Array]) -> Curve:
    codes = np.full(sum(map(len, pieces)), Curve.LINETO)
    codes[np.cumsum([0, *map(len, pieces[:-1])])] = Curve.MOVETO
    return Curve(np.vstack(pieces), codes)


class _Painter(Artist):
    """Draws a whole page with one path a layer: an artist for each mark is many times slower."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.lines: dict[Layer, list[Array]] = defaultdict(list)
        self.arrows: list[Array] = []
        self.texts: list[tuple[Array, Text]] = []
        for origin, block in page.blocks:
            for mark in block.flat():
                match mark:
                    case Line():
                        self.lines[mark.layer].append(points_of(mark) + origin)
                    case Hatch():
                        self.lines[Layer.HATCH] += [line + origin for line in _hatch_lines(mark)]
                    case Arrow():
                        self.arrows.append(mark.corners + origin)
                    case Text():
                        self.texts.append((np.add(mark.at, origin), mark))

    def draw(self, renderer: RendererBase) -> None:
        to_points = Affine2D().scale(_POINTS)
        for layer, pieces in self.lines.items():
            pen, (linetype, weight, _) = renderer.new_gc(), layer.value
            pen.set_linewidth(weight * _POINTS)
            pen.set_capstyle("butt" if DASHES[linetype] else "round")
            pen.set_dashes(0, [dash * _POINTS for dash in DASHES[linetype]] or None)
            if pieces:
                renderer.draw_path(pen, _compound(pieces), to_points)
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        if self.arrows:
            renderer.draw_path(pen, _compound(self.arrows), to_points, (0, 0, 0))
        heights = {text.height for _, text in self.texts}
        fonts = {h: FontProperties(family=[FAMILY], size=h * _POINTS / CAP_HEIGHT) for h in heights}
        for at, text in self.texts:
            (x, y), font = at * _POINTS, fonts[text.height]
            if text.centred:
                half = printed_width(text.text, text.height) * _POINTS / 2
                x, y = x - half * cos(text.angle), y - half * sin(text.angle)
            if renderer.flipy():
                y = renderer.get_canvas_width_height()[1] - y
            renderer.draw_text(pen, x, y, text.text, font, degrees(text.angle))
