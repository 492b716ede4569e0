"""The font, and the room that text takes in it."""

from functools import cache
from math import cos, sin
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

from gonilo.exporters.sheet.marks import Text
from gonilo.geometry.planar import Point

FAMILY = "DejaVu Sans"
FONT_FILE = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")
CAP_HEIGHT = 0.729
"""Of the font's size."""
ABOVE, BELOW = 1.1, 0.3
"""How far letters reach from the baseline, in capital heights."""

_STROKE_WIDTHS = (
    (0.3, ".,:il"),
    (1, "()"),
    (2, "1"),
    (3, "0°Jfrt"),
    (5, "4HNRS"),
    (6, "Mmw"),
    (7, "Ø"),
)


@cache
def _font() -> Any:
    font = FT2Font(str(FONT_FILE))
    font.set_size(100, 72)
    return font


@cache
def _advance(letter: str) -> float:
    if not _font().get_char_index(ord(letter)):
        return 1.0
    glyph = _font().load_char(ord(letter), flags=LoadFlags.NO_HINTING)
    return float(glyph.linearHoriAdvance) / 65536 / 100


def printed_width(text: str, height: float) -> float:
    return sum(map(_advance, text)) * height / CAP_HEIGHT


def text_width(text: str, height: float) -> float:
    """The room to leave for a line of text. The stroke fonts of CAD programs have wider spaces."""
    return printed_width(text, height) + 0.28 * height * text.count(" ")


def stroke_font_width(text: str, height: float) -> float:
    """About how wide a text is in the ISO 3098 stroke font that LibreCAD uses instead of ours."""
    ninths = sum(next((w for w, group in _STROKE_WIDTHS if c in group), 4) + 3 for c in text) - 3
    return ninths * height / 9


def corners(text: Text, margin: float = 0.0) -> list[Point]:
    """The box around a text."""
    width = text_width(text.text, text.height)
    left = -width / 2 if text.centred else 0
    x0, x1 = left - margin, left + width + margin
    y0, y1 = -BELOW * text.height - margin, ABOVE * text.height + margin
    c, s = cos(text.angle), sin(text.angle)
    box = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
    return [(text.at[0] + c * x - s * y, text.at[1] + s * x + c * y) for x, y in box]


def wrapped(text: str, height: float, width: float) -> list[str]:
    """Lines no wider than ``width``, broken between words where that is possible."""
    lines = [""]
    for word in text.split():
        joined = f"{lines[-1]} {word}".strip()
        if text_width(joined, height) <= width:
            lines[-1] = joined
            continue
        lines += [""] if lines[-1] else []
        for letter in word:
            if text_width(lines[-1] + letter, height) > width:
                lines.append("")
            lines[-1] += letter
    return lines
