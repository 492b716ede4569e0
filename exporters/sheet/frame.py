"""The ISO 5457 frame and the ISO 7200 title block."""

from gonilo.exporters.sheet.lettering import wrapped
from gonilo.exporters.sheet.marks import HEADING, SMALL, TEXT, Block, Layer, Line, Mark, Text
from gonilo.exporters.sheet.model import TitleBlock
from gonilo.exporters.sheet.space import MARGINS
from gonilo.exporters.sheet.strokes import stroke
from gonilo.geometry.planar import as_path, circle, rectangle, xy

SHEETS = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
TITLE_WIDTH, TITLE_ROW = 180.0, 11.0
TITLE_HEIGHT = 3 * TITLE_ROW
GENERAL_TOLERANCE = "ISO 2768-mK"
_FIELD, _BORDER = 50.0, 5.0


def frame(size: str) -> Block:
    """Sheet edge, frame, centring marks and the grid reference."""
    width, height = SHEETS[size]
    x0, y0, x1, y1 = MARGINS[0], MARGINS[1], width - MARGINS[2], height - MARGINS[3]
    border = rectangle(x0 - _BORDER, y0 - _BORDER, x1 + _BORDER, y1 + _BORDER)
    marks: list[Mark] = [
        Line(rectangle(0, 0, width, height), Layer.THIN, closed=True),
        Line(border, Layer.THIN, closed=True),
        Line(rectangle(x0, y0, x1, y1), Layer.FRAME, closed=True),
    ]
    for along, middle, low, high, edges in (
        (1 + 0j, width / 2, x0, x1, ((y0 * 1j, -1j), (y1 * 1j, 1j))),
        (1j, height / 2, y0, y1, ((x0 + 0j, -1 + 0j), (x1 + 0j, 1 + 0j))),
    ):
        count = round(middle / _FIELD)
        ticks = [low, *(middle + k * _FIELD for k in range(1 - count, count)), high]
        names = [str(i + 1) for i in range(2 * count)]
        if along == 1j:
            names = list("ABCDEFGHJKLMNPQRSTUV"[: 2 * count][::-1])
        for edge, out in edges:
            for tick in ticks[1:-1]:
                layer = Layer.FRAME if tick == middle else Layer.THIN
                start = edge + tick * along
                marks.append(stroke(start, start + _BORDER * out, layer=layer))
            for i, name in enumerate(names):
                at = edge + (ticks[i] + ticks[i + 1]) / 2 * along + _BORDER / 2 * out
                marks.append(Text(xy(at - 0.45j * TEXT), name, centred=True))
    return Block(marks, (0, 0, width, height))


def title_block(data: TitleBlock, size: str, scale: str) -> Block:
    rows = [
        [("Part", data.part, 62), ("Scale", scale, 24), ("Units", "mm", 18), ("Size", size, 18),
         ("Sheet", data.page, 24), ("", "", 34)],
        [("Material", data.material, 62), ("General tolerance", GENERAL_TOLERANCE, 42),
         ("Drawn by", data.author, 42), ("Date", data.date, 34)],
        [("Title", data.title, 128), ("Drawing number", data.number, 52)],
    ]  # fmt: skip
    marks: list[Mark] = [Line(rectangle(0, 0, TITLE_WIDTH, TITLE_HEIGHT), Layer.FRAME, closed=True)]
    for i, row in enumerate(rows):
        x, y = 0.0, i * TITLE_ROW
        for caption, value, width in row:
            marks.append(Line(rectangle(x, y, x + width, y + TITLE_ROW), Layer.THIN, closed=True))
            marks += [Text((x + 1.2, y + TITLE_ROW - 2.7), caption, SMALL)] if caption else []
            marks += _fitted(value, x + 1.5, y, width - 3, HEADING if i == 2 else TEXT)
            x += width
    marks += _projection_symbol(TITLE_WIDTH - 17, TITLE_ROW / 2, data.projection)
    return Block(marks, (0, 0, TITLE_WIDTH, TITLE_HEIGHT))


def _fitted(text: str, x: float, y: float, width: float, height: float) -> list[Mark]:
    """Text in a cell, in as many lines and as small as it must be."""
    room = TITLE_ROW - 4.0
    while len(lines := wrapped(text, height, width)) * 1.5 * height > room:
        height *= 0.9
    first = y + 0.4 + (room + len(lines) * 1.5 * height) / 2 - 1.15 * height
    return [
        Text((x, first - 1.5 * height * i), line, height) for i, line in enumerate(lines) if line
    ]


def _projection_symbol(x: float, y: float, projection: str) -> list[Mark]:
    """A cone and its view from the small end, which first-angle projection puts beyond the cone."""
    cone, rings = (x - 5, x + 5) if projection == "first" else (x + 5, x - 5)
    outline = [
        (cone - 3.5, y - 1.6),
        (cone + 3.5, y - 3.2),
        (cone + 3.5, y + 3.2),
        (cone - 3.5, y + 1.6),
    ]
    return [
        Line(as_path(outline), Layer.THIN, closed=True),
        *(Line(circle(radius, (rings, y)), Layer.THIN, closed=True) for radius in (1.6, 3.2)),
        stroke(complex(x - 10.5, y), complex(x + 10.5, y), layer=Layer.CENTRE),
        stroke(complex(rings, y - 4.2), complex(rings, y + 4.2), layer=Layer.CENTRE),
    ]
