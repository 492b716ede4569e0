"""A page as DXF. Views are true size; frame and text are scaled around them."""

import re
from dataclasses import dataclass
from math import degrees
from pathlib import Path

import numpy as np
from ezdxf import const
from ezdxf.document import Drawing
from ezdxf.entities import Dimension as DimensionEntity
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout

from gonilo.exporters.dxf_files import add_path, new_dxf, save_dxf
from gonilo.exporters.sheet import dimensions
from gonilo.exporters.sheet.lettering import FONT_FILE, corners, stroke_font_width
from gonilo.exporters.sheet.marks import (
    ARROW,
    DASHES,
    TEXT,
    Arrow,
    Dimension,
    Hatch,
    Layer,
    Line,
    Mark,
    Page,
    Text,
)
from gonilo.exporters.sheet.strokes import LIFT
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point

STYLE = "GONILO"
_TYPES = {
    "linear": const.DIM_LINEAR,
    "angle": const.DIM_ANGULAR,
    "diameter": const.DIM_DIAMETER,
    "radius": const.DIM_RADIUS,
}


def write_dxf(page: Page, path: Path) -> None:
    document = _document(page.scale)
    for origin, block in page.blocks:
        pen = _Pen(document, origin, page.scale, block.scale / page.scale)
        for mark in block.marks:
            pen.draw(document.modelspace(), mark)
    save_dxf(document, path, (0, 0, page.width / page.scale, page.height / page.scale))


def _document(scale: float) -> Drawing:
    document = new_dxf()
    document.header["$LWDISPLAY"] = 1
    for name, dashes in DASHES.items():
        if dashes:
            pattern = [dash / scale * (-1) ** i for i, dash in enumerate(dashes)]
            document.linetypes.add(name, [sum(dashes) / scale, *pattern])
    for layer in Layer:
        linetype, weight, colour = layer.value
        document.layers.add(
            layer.name, color=colour, linetype=linetype, lineweight=round(100 * weight)
        )
    document.styles.add(STYLE, font=FONT_FILE.name)
    sizes = {
        "dimtxt": TEXT, "dimasz": ARROW, "dimgap": LIFT,
        "dimexo": dimensions.GAP, "dimexe": dimensions.OVERSHOOT,
    }  # fmt: skip
    style = document.dimstyles.new(STYLE, {name: size / scale for name, size in sizes.items()})
    style.update_dxf_attribs(
        {
            "dimtxsty": STYLE, "dimscale": 1, "dimlfac": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0,
            "dimdec": 3, "dimadec": 3, "dimzin": 8, "dimazin": 2, "dimdsep": ord("."),
            "dimlunit": 2, "dimtsz": 0, "dimtofl": 1,
        }
    )  # fmt: skip
    # LibreCAD redraws every dimension from the header.
    style.copy_to_header(document)
    document.header["$DIMSTYLE"] = STYLE
    return document


def plain(text: str) -> str:
    """Text in which no DXF reader finds a control code."""
    text = re.sub(r"%(?=[%<])", "% ", text).replace("^", "^ ")
    return re.sub(r"\\(?=\S)", r"\\ ", text)


def _coded(text: str) -> str:
    return plain(text).replace("Ø", "%%c").replace("°", "%%d").replace("±", "%%p")


def _text_midpoint(mark: Dimension) -> Array:
    """Where a reader that redraws the dimension is told to put its text.

    LibreCAD pushes a text that is wider than its dimension on by half of both, even one that
    has a place of its own. So such a text is declared that much earlier.
    """
    label = mark.label
    middle: Array = np.mean(corners(label), axis=0)
    along = np.array([np.cos(label.angle), np.sin(label.angle)])
    span = abs(np.subtract(mark.points[1], mark.points[0]) @ along)
    span *= 2 if mark.kind == "diameter" else 1
    width = stroke_font_width(label.text, label.height)
    pushed = mark.kind in ("linear", "diameter") and width > span
    return middle - along * ((width + span) / 2 + LIFT) if pushed else middle


@dataclass(frozen=True)
class _Pen:
    """Draws the marks of one block. ``zoom`` is how much larger than life a detail is."""

    document: Drawing
    origin: Point
    scale: float
    zoom: float

    def point(self, point: Point | Array) -> Point:
        x, y = np.add(point, self.origin) / self.scale
        return float(x), float(y)

    def path(self, path: Array) -> Array:
        return np.column_stack([(path[:, :2] + self.origin) / self.scale, path[:, 2]])

    def draw(self, layout: BaseLayout, mark: Mark) -> None:
        match mark:
            case Line():
                add_path(layout, self.path(mark.path), mark.closed, mark.layer.name)
            case Arrow():
                points = [self.point(corner) for corner in mark.corners]
                layout.add_solid(points, dxfattribs={"layer": Layer.DIMENSIONS.name})
            case Text():
                self.text(layout, mark, plain(mark.text), Layer.TEXT)
            case Hatch():
                self.hatch(layout, mark)
            case Dimension():
                self.dimension(layout, mark)

    def text(self, layout: BaseLayout, mark: Text, content: str, layer: Layer) -> None:
        entity = layout.add_text(
            content,
            height=mark.height / self.scale,
            rotation=degrees(mark.angle),
            dxfattribs={"layer": layer.name, "style": STYLE},
        )
        align = TextEntityAlignment.CENTER if mark.centred else TextEntityAlignment.LEFT
        entity.set_placement(self.point(mark.at), align=align)

    def hatch(self, layout: BaseLayout, mark: Hatch) -> None:
        angles, spacing = mark.pattern.value
        hatch = layout.add_hatch(color=const.BYLAYER, dxfattribs={"layer": Layer.HATCH.name})
        hatch.set_pattern_fill(
            "ANSI31" if len(angles) == 1 else "ANSI37",
            color=const.BYLAYER,
            angle=angles[0] - 45,
            scale=spacing / 3.175 / self.scale,
            style=const.HATCH_STYLE_NESTED,
        )
        for loop in mark.loops:
            hatch.paths.add_polyline_path(self.path(loop).tolist(), is_closed=True)

    def dimension(self, layout: BaseLayout, mark: Dimension) -> None:
        """A DIMENSION entity, whose block holds the very strokes that were checked for room."""
        block = self.document.blocks.new_anonymous_block("D")
        for piece in mark.strokes:
            self.draw(block, piece)
        self.text(block, mark.label, _coded(mark.label.text), Layer.DIMENSIONS)
        # LibreCAD redraws the line between the arrows only, which would leave such a text adrift.
        for tail in mark.tails:
            self.draw(layout, tail)
        # Not every reader scales a single dimension, so those of a detail spell out their size.
        text = mark.template if self.zoom == 1 and mark.kind != "angle" else mark.label.text
        attributes = {
            "layer": Layer.DIMENSIONS.name,
            "dimstyle": STYLE,
            "geometry": block.name,
            "dimtype": _TYPES[mark.kind]
            | const.DIM_BLOCK_EXCLUSIVE
            | const.DIM_USER_LOCATION_OVERRIDE,
            "text": _coded(text),
            "text_midpoint": self.point(_text_midpoint(mark)),
            **self.definition(mark),
        }
        entity = layout.new_entity("DIMENSION", attributes)
        assert isinstance(entity, DimensionEntity)
        if self.zoom != 1 and mark.kind != "angle":
            override = entity.override()
            override["dimlfac"] = 1 / self.zoom
            override.commit()

    def definition(self, mark: Dimension) -> dict[str, Point | float]:
        first, second, *rest = map(self.point, mark.points)
        if mark.kind == "linear":
            angle = degrees(mark.direction)
            return {"defpoint": rest[0], "defpoint2": first, "defpoint3": second, "angle": angle}
        if mark.kind == "angle":
            legs = {
                "defpoint2": first,
                "defpoint3": second,
                "defpoint4": first,
                "defpoint": rest[0],
            }
            return {**legs, "defpoint5": rest[1]}
        opposite = 2 * first[0] - second[0], 2 * first[1] - second[1]
        return {"defpoint": first if mark.kind == "radius" else opposite, "defpoint4": second}
