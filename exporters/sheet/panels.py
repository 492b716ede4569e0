"""Tables and notes."""

from collections.abc import Sequence
from itertools import accumulate, zip_longest
from math import ceil

from gonilo.exporters.sheet.lettering import text_width, wrapped
from gonilo.exporters.sheet.marks import TEXT, Block, Layer, Line, Mark, Text
from gonilo.exporters.sheet.model import Table
from gonilo.exporters.sheet.space import measured
from gonilo.exporters.sheet.strokes import stroke
from gonilo.geometry.planar import rectangle

ROW, PAD, BASELINE = 4.8, 1.5, 1.25
MOST_ROWS = 28
NOTE_WIDTH = 165.0


def table_blocks(table: Table) -> list[Block]:
    """A table, in as many pieces as its length needs."""
    each = ceil(len(table.rows) / ceil(len(table.rows) / MOST_ROWS)) if table.rows else 1
    return [
        _table(table.title + (", continued" if i else ""), table.header, table.rows[i : i + each])
        for i in range(0, len(table.rows), each)
    ]


def _table(title: str, header: Sequence[str], body: Sequence[Sequence[str]]) -> Block:
    rows = [header, *body] if header else body
    widths = [
        max(text_width(cell, TEXT) for cell in column) + 2 * PAD
        for column in zip_longest(*rows, fillvalue="")
    ]
    widths[-1] += max(text_width(title, TEXT) + 2 * PAD - sum(widths), 0)
    edges, bottom = [0.0, *accumulate(widths)], -ROW * (len(rows) + 1)
    marks: list[Mark] = [Line(rectangle(0, bottom, edges[-1], 0), Layer.TABLE, closed=True)]
    marks.append(Text((PAD, BASELINE - ROW), title))
    marks += [stroke(x - ROW * 1j, x + bottom * 1j, layer=Layer.THIN) for x in edges[1:-1]]
    for i, row in enumerate(rows, start=1):
        layer = Layer.TABLE if i <= 1 + bool(header) else Layer.THIN
        marks.append(stroke(-i * ROW * 1j, edges[-1] - i * ROW * 1j, layer=layer))
        y = BASELINE - (i + 1) * ROW
        marks += [Text((x + PAD, y), cell) for x, cell in zip(edges, row, strict=False) if cell]
    return Block(marks, (0, bottom, edges[-1], 0))


def notes_block(notes: Sequence[str]) -> Block:
    marks: list[Mark] = [Text((0, 0), "Notes")]
    y = 0.0
    for number, note in enumerate(notes, start=1):
        marks.append(Text((0, y - ROW), f"{number}."))
        for line in wrapped(note, TEXT, NOTE_WIDTH):
            y -= ROW
            marks.append(Text((6.5, y), line))
    return measured(Block(marks))
