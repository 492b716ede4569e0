"""A CSV or xlsx file as rows of cells, before any cell has a meaning."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from gonilo.geometry.errors import DesignError
from gonilo.text_files import decoded, read_bytes
from gonilo.values import canonical, printable, shown, trimmed

LARGEST_TABLE, LARGEST_UNPACKED = 10_000_000, 50_000_000
MOST_ROWS, MOST_COLUMNS = 10_000, 500
LONGEST_TITLE = 50
"""Rows above the header."""
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AS = "Save it as xlsx or CSV."


@dataclass(frozen=True)
class Unreadable:
    """A cell that shows no value, and why."""

    cause: str


Cell = str | float | bool | datetime.date | datetime.time | datetime.timedelta | Unreadable
Rows = dict[int, list[Cell]]


@dataclass(frozen=True)
class Grid:
    """The rows that hold something, by number, from the header on. A workbook has no separator."""

    rows: Rows
    separator: str = ""


def read_grid(path: Path) -> Grid:
    if path.suffix.lower() in (".toml", ".json"):
        raise DesignError(str(path), "is one design, not a table. Build it with `gonilo build`.")
    data = read_bytes(path, LARGEST_TABLE)
    if data.startswith(_OLD_OFFICE):
        raise DesignError(str(path), f"is an xls workbook, or has a password. {_SAVE_AS}")
    grid = _workbook(data, path) if data.startswith(_ZIP) else _csv(decoded(data, path), path)
    if grid is None:
        raise DesignError(
            str(path),
            'has no header row with a column "kind". Name each column by its key, such as '
            "name, kind, module, mean_diameter, length.",
        )
    return grid


def has_kind(cells: Iterable[Cell]) -> bool:
    return any(isinstance(cell, str) and canonical(cell[:20]) == "kind" for cell in cells)


def _too_many(path: Path) -> DesignError:
    return DesignError(str(path), f"has more than {MOST_ROWS} rows. Split it.")


def _from_header(rows: Iterable[list[Cell]], path: Path) -> Rows:
    found: Rows = {}
    for number, cells in enumerate(rows, 1):
        if any(cell != "" for cell in cells) and (found or has_kind(cells)):
            if any(cell != "" for cell in cells[MOST_COLUMNS:]):
                raise DesignError(
                    str(path), f"has more than {MOST_COLUMNS} columns in row {number}. Remove some."
                )
            found[number] = cells[:MOST_COLUMNS]
            if len(found) > MOST_ROWS + 1:
                raise _too_many(path)
    return found


def _csv(text: str, path: Path) -> Grid | None:
    """The separator is the one that cuts the header into the most cells."""
    # A spreadsheet may save a million empty rows below the table.
    end = text.find("\n", len(text.rstrip(",;\t| \n")))
    text = text[:end] if end >= 0 else text
    if text.count("\n") > 10 * MOST_ROWS:
        raise _too_many(path)
    widths = {}
    for separator in ",;\t|":
        head = islice(io.StringIO(text), LONGEST_TITLE + 1)
        lines = (next(_reader([line[:20_000]], separator, strict=False), []) for line in head)
        widths[separator] = next((len(cells) for cells in lines if has_kind(cells)), 0)
    separator = max(widths, key=lambda separator: widths[separator])
    rows = _from_header(_csv_rows(text, separator, path), path) if widths[separator] else {}
    return Grid(rows, separator) if rows else None


def _reader(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _csv_rows(text: str, separator: str, path: Path) -> Iterator[list[Cell]]:
    # Spaces after a closing quotation mark are no fault, but one left open swallows the next rows.
    padded = rf'(?<=") +(?={re.escape(separator)}|$)'
    loose, strict = (
        _reader(io.StringIO(source), separator, strict=strict)
        for source, strict in ((text, False), (re.sub(padded, "", text, flags=re.M), True))
    )
    number = 1
    try:
        for cells, _ in zip(loose, strict, strict=False):
            yield [cell and trimmed(cell) for cell in cells]
            number += 1
    except csv.Error as error:
        raise DesignError(
            str(path),
            f"cannot be read from row {number} on ({error}). Look there for a quotation mark that "
            'is not closed. Within a quoted cell, write each one twice ("").',
        ) from None


def _workbook(data: bytes, path: Path) -> Grid | None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                raise DesignError(
                    str(path),
                    f"unpacks to more than {LARGEST_UNPACKED / 1e6:g} MB. Save its table alone.",
                )
            # openpyxl warns of styles and extensions, which do not matter here.
            warnings.simplefilter("ignore")
            tables = _sheets(data, archive, path)
    except DesignError:
        raise
    except Exception as error:  # A damaged file can make openpyxl raise anything.
        cause = printable(str(error), 80)
        raise DesignError(str(path), f"is no sound xlsx workbook ({cause}). {_SAVE_AS}") from None
    if len(tables) > 1:
        first, *others = map(shown, tables)
        warnings.warn(
            f"{path}: only the sheet {first} is built, not {', '.join(others)}.", stacklevel=2
        )
    return Grid(next(iter(tables.values()))) if tables else None


def _sheets(data: bytes, archive: zipfile.ZipFile, path: Path) -> dict[str, Rows]:
    """The visible sheets that have a header, by title. Only the first is read to its end."""
    from openpyxl import load_workbook

    books: list[Any] = [
        load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    ]
    # Programs that cannot calculate store 0 as each formula's value, and set this flag.
    uncalculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    tables: dict[str, Rows] = {}
    for values, formulas in zip(*(book.worksheets for book in books), strict=True):
        if values.sheet_state != "visible":
            continue
        xml = archive.read(values._worksheet_path)
        values.reset_dimensions()
        formulas.reset_dimensions()
        pairs = (
            zip(values.rows, formulas.rows, strict=True)
            if re.search(rb"<(\w+:)?f[ >/]", xml)
            else ((row, row) for row in values.rows)
        )
        rows: Iterator[list[Cell]] = (
            [_cell(value, formula, uncalculated) for value, formula in zip(*pair, strict=True)]
            for pair in pairs
        )
        head = list(islice(rows, LONGEST_TITLE + 1))
        if any(map(has_kind, head)):
            # Counting in the XML refuses in a moment what openpyxl would take seconds over.
            filled = len(re.findall(rb"(?:\d</v>|</is>)</c></row>", xml))
            if not tables and filled > MOST_ROWS + LONGEST_TITLE + 1:
                raise _too_many(path)
            tables[values.title] = _unmerged(
                _from_header(chain(head, () if tables else rows), path), xml
            )
    return tables


def _cell(cell: Any, formula: Any, uncalculated: bool) -> Cell:
    value: Cell | None = cell.value
    if formula.data_type == "f" and (
        (value is None and cell.data_type != "str") or (uncalculated and value == 0)
    ):
        return Unreadable(
            "is a formula whose value was not saved. Open the workbook in a spreadsheet program, "
            "and save it."
        )
    if cell.data_type == "e":
        return Unreadable(f"holds the spreadsheet's error {shown(value)}. Mend its formula.")
    if isinstance(value, str) or value is None:
        return trimmed(value) if value else ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _as_shown(value, cell.number_format or "")
    return value


def _as_shown(number: float, form: str) -> Cell:
    """A number with what its format adds to the meaning: a unit, per cent, or leading zeros.

    >>> _as_shown(2.0, '0.0" in"'), _as_shown(0.9, "0%"), _as_shown(7, "000")
    ('2 in', '90%', '007')
    """
    if re.fullmatch("00+", form) and isinstance(number, int):
        return f"{number:0{len(form)}d}"
    bare = re.sub(r"\[[^]]*]|[_*].", "", form.partition(";")[0])
    tail = re.search(r'(?:[0#?]|General)((?:"[^"]*"|\\.|[ %°])+)$', bare)
    unit = re.sub(r'"([^"]*)"|\\(.)', r"\1\2", tail[1]).strip() if tail else ""
    if tail and re.search(r'(?<!["\\])%$', tail[1]):
        return f"{number * 100:.15g}%"
    return f"{number:.15g} {unit}" if unit else number


def _unmerged(rows: Rows, xml: bytes) -> Rows:
    """A cell merged over several rows holds for each of them."""
    from openpyxl.utils import column_index_from_string

    header = min(rows)
    for letters, top, bottom in re.findall(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"', xml):
        column, first = column_index_from_string(letters.decode()) - 1, int(top)
        if first > header and column < len(rows.get(first, ())):
            for number in range(first + 1, min(int(bottom), first + MOST_ROWS) + 1):
                if cells := rows.get(number):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = rows[first][column]
    return rows
