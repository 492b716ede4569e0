"""Small pieces that dimensions and leaders are drawn from. Points are complex numbers here."""

from cmath import phase
from math import pi

import numpy as np

from gonilo.exporters.sheet.marks import ARROW, TEXT, Arrow, Layer, Line, Text
from gonilo.geometry.planar import as_path, xy

LIFT = 1.2
"""From a dimension line up to the baseline of its text."""


def stroke(*points: complex, layer: Layer = Layer.DIMENSIONS) -> Line:
    return Line(as_path([xy(point) for point in points]), layer)


def arrow(tip: complex, direction: complex, length: float = ARROW) -> Arrow:
    """An arrowhead that points along a unit ``direction``."""
    back = [tip - length * direction * (1 + side * 0.16j) for side in (1, -1)]
    return Arrow(np.array([xy(point) for point in (tip, *back)]))


def readable(direction: complex) -> complex:
    """A direction or its opposite, whichever reads from the bottom or the right."""
    return direction if -pi / 2 + 1e-6 < phase(direction) <= pi / 2 + 1e-6 else -direction


def text_on(point: complex, direction: complex, text: str) -> Text:
    """Text that sits on a line, centred over a point."""
    along = readable(direction)
    return Text(xy(point + LIFT * 1j * along), text, TEXT, phase(along), centred=True)
