"""From a table's cells to named rows of design values. A bad cell spoils only its row."""

import datetime
import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, pairwise, repeat, zip_longest
from pathlib import Path
from typing import Any

from gonilo.batch.grids import Cell, Grid, Unreadable, has_kind, read_grid
from gonilo.batch.summary import SUMMARY
from gonilo.geometry.errors import DesignError
from gonilo.keys import Key, all_keys
from gonilo.kinds import KINDS, kind_named
from gonilo.values import as_choice, canonical, printable, shown, squeezed

LONGEST_NAME = 200
"""In bytes, as file systems count."""
_NOTHING = ("-", "–", "—", "n/a", "na")
_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!")
_REMARKS = re.compile(r"#.*|(note|remark|comment)s?")
_RESERVED = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]) *(\..*)?", re.I)
_HEADING = re.compile(r"([^(\[]*)[(\[]([^)\]]*)[)\]]")
_DECIMAL = re.compile(r"[-+]?\d*([.,])\d+(?:[eE][-+]?\d+)?(?![\d.,]).*")
_THREE_DECIMALS = re.compile(r"([-+]?[1-9]\d{0,2})([.,])(\d{3})(?![\d.,]|[eE][-+\d])(.*)")


@dataclass
class Row:
    """``number`` is the one that a spreadsheet shows. ``has_folder`` means a sound name."""

    name: str
    number: int
    kind: str = ""
    values: dict[str, Any] = field(default_factory=dict)
    error: str = ""
    has_folder: bool = False


@dataclass(frozen=True)
class _Column:
    key: str
    letters: str
    unit: str

    @property
    def counts(self) -> bool:
        return bool(self.key) and not _REMARKS.fullmatch(self.key)


def _column(heading: str, unit: str) -> _Column:
    return _Column(canonical(heading), squeezed(heading), "" if unit in _NOTHING else unit)


def read_table(path: Path) -> list[Row]:
    grid = read_grid(path)
    lines = _lines(grid, path)
    if not lines:
        raise DesignError(str(path), "has no rows below its header. Add one for each design.")
    marks = _decimal_marks(lines, grid.separator)
    taken: dict[str, int] = {}
    rows = []
    for count, (number, columns, cells) in enumerate(lines, 1):
        row = Row(f"design_{count}", number)
        given = {c.key: (c, cell) for c, cell in zip(columns, cells, strict=False) if cell != ""}
        try:
            _name(row, given.pop("name")[1] if "name" in given else row.name, taken)
            _check_width(columns, cells, grid.separator)
            _fill(row, {key: pair for key, pair in given.items() if pair[0].counts}, marks)
        except DesignError as error:
            row.error = str(error)
        rows.append(row)
    return rows


_Line = tuple[int, list[_Column], list[Cell]]


def _lines(grid: Grid, path: Path) -> list[_Line]:
    """Each design's row, with the header that last stood above it."""
    lines: list[_Line] = []
    columns: list[_Column] = []
    kinds, at, header = set(map(squeezed, KINDS)), 0, 0
    for number, cells in grid.rows.items():
        kind = str(cells[at]) if columns and at < len(cells) else ""
        if squeezed(kind) not in kinds and has_kind(cells):
            columns, header = _columns(cells, number, path), number
            at = [column.key for column in columns].index("kind")
        elif number == header + 1 and _are_units(columns, cells):
            units = (str(cell).strip("()[] ") for cell in chain(cells, repeat("")))
            columns = [_column(c.key, u or c.unit) for c, u in zip(columns, units, strict=False)]
        elif not _is_remark(str(cells[0]), kind):
            lines.append((number, columns, cells))
    return lines


def _is_remark(first: str, kind: str) -> bool:
    """A name may begin with # too, but then the row has a kind."""
    return first.startswith("#") and (not kind or kind.startswith("#")) and kind not in _ERRORS


def _are_units(columns: list[_Column], cells: list[Cell]) -> bool:
    """Whether the row under a header gives its units, which every later row depends on."""
    texts = {c.key: str(cell).strip("()[] ") for c, cell in zip(columns, cells, strict=False)}
    unnamed = all(texts.get(key, "") in ("", *_NOTHING) for key in ("kind", "name"))
    return unnamed and not any(re.match(r"#|[-+.,]?\d(?!/[a-z])", text) for text in texts.values())


def _columns(cells: list[Cell], number: int, path: Path) -> list[_Column]:
    columns: list[_Column] = []
    for cell in cells:
        heading = _HEADING.fullmatch(str(cell))
        column = _column(heading[1], heading[2].strip()) if heading else _column(str(cell), "")
        if column.counts and column.letters in [other.letters for other in columns]:
            raise DesignError(
                str(path), f"has the column {shown(cell)} twice in row {number}. Keep one."
            )
        columns.append(column)
    return columns


def _name(row: Row, cell: Cell, taken: dict[str, int]) -> None:
    """Refuse what is no folder's name on some system, so that the output can be copied anywhere."""
    name = unicodedata.normalize("NFC", _text(cell, "name"))
    row.name, folded = printable(name, LONGEST_NAME), name.upper().casefold()
    bad = next((c for c in name if c in '/\\:*?"<>|' or not c.isprintable()), "")
    if bad:
        cause = f"holds {bad if bad.isprintable() else 'an unprintable character'}"
    elif name.startswith(".") or name.endswith("."):
        cause = "begins or ends with a dot"
    elif len(name.encode()) > LONGEST_NAME:
        cause = f"is longer than {LONGEST_NAME} bytes"
    elif _RESERVED.fullmatch(name) or folded == SUMMARY:
        cause = f"is reserved {'for the summary' if folded == SUMMARY else 'on Windows'}"
    elif taken.setdefault(folded, row.number) != row.number:
        cause = f"is already that of row {taken[folded]} (letter case aside)"
    else:
        row.has_folder = True
        return
    raise DesignError("name", f"{shown(name)} {cause}, so it cannot name a folder. Change it.")


def _check_width(columns: list[_Column], cells: list[Cell], separator: str) -> None:
    """An unquoted decimal comma shifts the later cells, even if only empty ones fall off."""
    split = [f"{a},{b}" for a, b in pairwise(cells)] if separator == "," else []
    number = next((text for text in split if re.match(r"-?\d+,\d", text)), None)
    if len(cells) > len(columns) and number:
        raise DesignError(
            "cells",
            f"the row has {len(cells)}, but the header {len(columns)}. If a number has a decimal "
            "comma, use a point. Otherwise remove the extra commas.",
        )
    for index, (column, cell) in enumerate(zip_longest(columns, cells, fillvalue="")):
        # Data-frame libraries save their row numbers in a first column without a heading.
        counter = index == 0 and str(cell).isdigit()
        if cell != "" and not (isinstance(column, _Column) and column.key) and not counter:
            raise DesignError(
                f"column {index + 1}",
                f"holds {shown(cell)}, but has no heading. Give it a key, or # for remarks.",
            )


def _decimal_marks(lines: list[_Line], separator: str) -> set[str]:
    """The decimal marks that the table's numbers show beyond doubt.

    Failing those, semicolons tell: spreadsheets use them where the comma is taken.
    """
    marks = {
        found[1]
        for _, columns, cells in lines
        for column, cell in zip(columns, cells, strict=False)
        if isinstance(cell, str)
        and (found := _DECIMAL.fullmatch(cell))
        and not _THREE_DECIMALS.fullmatch(cell)
        and _is_number(column, cells, columns)
    }
    return marks or {"," if separator == ";" else "."}


def _is_number(column: _Column, cells: list[Cell], columns: list[_Column]) -> bool:
    kind = next((cell for c, cell in zip(columns, cells, strict=False) if c.key == "kind"), "")
    try:
        _, key = _keys(str(kind))[column.letters]
    except (DesignError, KeyError):
        return False
    return key.type in (float, int)


@cache
def _keys(kind: str) -> dict[str, tuple[str, Key]]:
    """A kind's keys by their letters alone, so that "Wheel teeth" heads ``wheel.teeth``."""
    keys = sorted(all_keys(kind_named(kind).model), key=lambda item: -item[0].count("."))
    return {squeezed(path): (path, key) for path, key in keys}


def _fill(row: Row, given: dict[str, tuple[_Column, Cell]], marks: set[str]) -> None:
    if "kind" not in given:
        kinds = ", ".join(KINDS)
        raise DesignError("kind", f"is missing. Give one of {kinds}, or begin a remark with #.")
    row.kind = as_choice(_text(given.pop("kind")[1], "kind"), tuple(KINDS), "kind")
    row.values["kind"] = row.kind
    for name, (column, cell) in given.items():
        path, key = _keys(row.kind).get(column.letters, (name, None))
        if key and key.type is str:
            row.values[path] = _date(cell, path) if path == "drawing.date" else _text(cell, path)
        elif key and key.type in (float, int) and str(cell).lower() not in _NOTHING:
            row.values[path] = _number(cell, column.unit, marks, path)
        elif str(cell).lower() not in _NOTHING:
            row.values[path] = _text(cell, printable(path))
            if key and column.unit and re.search(r"\d", row.values[path]) and key.unit:
                raise DesignError(path, "is a list, so its heading takes no unit. Remove that.")


def _text(cell: Cell, path: str) -> str:
    if isinstance(cell, Unreadable):
        raise DesignError(path, cell.cause)
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise DesignError(
            path,
            f"the spreadsheet has made a date or time of it ({str(cell).removesuffix(' 00:00:00')})"
            ". Format the cell as a number or as text, and type it again.",
        )
    if cell in _ERRORS:
        raise DesignError(path, f"holds the spreadsheet's error {shown(cell)}. Mend its formula.")
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _date(cell: Cell, path: str) -> str:
    text = str(cell)[:10] if isinstance(cell, datetime.date) else _text(cell, path)
    if re.fullmatch(r"[3-6]\d{4}([.,]\d+)?", text):
        raise DesignError(
            path, f"{shown(text)} is a spreadsheet's count of days. Format the cell as a date."
        )
    return text


def _number(cell: Cell, unit: str, marks: set[str], path: str) -> str:
    """A number's text, free of doubt about its decimal mark, with the heading's unit if bare."""
    text = _text(cell, path)
    if isinstance(cell, str) and (found := _THREE_DECIMALS.fullmatch(text)):
        whole, mark, decimals, rest = found.groups()
        if marks != {mark}:
            other, mixed = max(marks - {mark}), len(marks) > 1
            used = "points and commas" if mixed else "commas" if other == "," else "points"
            raise DesignError(
                path,
                f"{shown(text)} is ambiguous in a table with decimal {used}. "
                f"Write {whole}{decimals} or {whole}{other}{decimals}{'0' * mixed}.",
            )
        text = f"{whole}.{decimals}{rest}"
    bare = re.fullmatch(r"[-+−\d\s.,'/⁄¼-¾⅐-⅞]+([eE][-+]?\d+)?", text)
    return f"{text} {unit}" if unit and bare else text
