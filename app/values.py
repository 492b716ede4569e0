"""One value as a user gave it, turned into the type that its key declares."""

import datetime
import json
import numbers
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from decimal import Decimal
from difflib import get_close_matches
from itertools import islice
from math import isfinite
from typing import Any

from gonilo.geometry.errors import DesignError
from gonilo.keys import Key
from gonilo.units import read_number

LONGEST_TEXT = 200
_LONGEST_MENDED = 2000
# A spreadsheet saves TRUE and FALSE in its own language.
_TRUE = "true yes y on 1 1.0 x wahr vrai vero verdadero verdadeiro waar sant pravda prawda истина"
_FALSE = "false no n off 0 0.0 falsch faux falso onwaar falskt nepravda fałsz ложь"
_OVERRIDES = "\u202d\u202e"  # They show the letters after them in another order.
_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))


def trimmed(text: str) -> str:
    """Text without the spaces around it, and the invisible marks that copying brings along."""
    return text.translate(_INVISIBLE).strip()


def straightened(line: str) -> str:
    """A line of TOML or JSON as it was before a word processor curled its quotation marks.

    >>> print(straightened('a = [“2 in”, "the “B” side", “1/2””]'))
    a = ["2 in", "the “B” side", "1/2”"]
    """
    if line.isascii() or len(line) > _LONGEST_MENDED:
        return line
    ends = r"(?=\s*(?:[,:=\]}#]|$))"
    straight = rf"""(?:"(?:[^"\\]|\\.)*"|'[^']*'){ends}|#.*"""
    curly = rf"""(?:[“„”«"](?P<double>.*?)[”“»"]|[‘‚’'](?P<single>.*?)[’‘']){ends}"""

    def mended(found: re.Match[str]) -> str:
        text = found["double"] if found["single"] is None else found["single"]
        if text is not None:
            return '"' + re.sub(r'(?<!\\)"', r'\\"', text) + '"'
        if found["other"]:
            return " " if found[0].isspace() else trimmed(found[0]).replace("−", "-")
        return found[0]

    return re.sub(rf"{straight}|{curly}|(?P<other>[^\0-\x7f])", mended, line)


def canonical(name: object) -> str:
    """A key or choice without its letter case, spaces and American spelling.

    >>> canonical(" Center Distance"), canonical("Wheel . Face-width")
    ('centre_distance', 'wheel.face_width')
    """
    parts = unicodedata.normalize("NFKC", trimmed(str(name))).casefold().split(".")
    plain = ".".join(re.sub(r"[\s_‐-—-]+", "_", part.strip()) for part in parts)
    return plain.replace("center", "centre").replace("tire", "tyre")


def squeezed(name: object) -> str:
    """Only the letters of a key, by which "MeanDiameter" and "Wheel teeth" are known too."""
    return canonical(name).replace("_", "").replace(".", "")


def shown(value: object) -> str:
    """A user's value for a message: short, and with no control characters."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and value.bit_length() > 128:
        return "a number of that size"
    if isinstance(value, Mapping | list | tuple):
        return "a table" if isinstance(value, Mapping) else "a list"
    text = printable(f"{value:.12g}" if isinstance(value, float) else str(value))
    return f'"{text}"' if isinstance(value, str) else text


def printable(text: str, most: int = 60) -> str:
    text = "".join(letter if letter.isprintable() else "?" for letter in text[: most + 1])
    return text if len(text) <= most else text[: most - 3] + "..."


def nearest(name: str, known: Iterable[str]) -> str | None:
    names = {canonical(option): option for option in known}
    close = get_close_matches(canonical(name)[:80], names, n=1)
    return names[close[0]] if close else None


def as_choice(value: object, choices: tuple[Any, ...], path: str) -> Any:
    spelt = canonical(shown(value).strip('"') if not isinstance(value, str) else value[:200])
    for choice in choices:
        if canonical(choice).replace("_", "") == spelt.replace(",", ".").replace("_", ""):
            return choice
    options = ", ".join(shown(choice) for choice in choices)
    raise DesignError(path, f"{shown(value)} is not known. Use one of {options}.")


def as_boolean(value: object, path: str) -> bool:
    word = canonical(value if isinstance(value, str) else shown(value))
    if word not in f"{_TRUE} {_FALSE}".split():
        raise DesignError(path, f"{shown(value)} is neither true nor false. Use one of those.")
    return word in _TRUE.split()


def as_text(value: object, key: Key, path: str) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise DesignError(path, f"{shown(value)} is not a text. Put one in quotation marks.")
    text = " ".join((trimmed(value) if isinstance(value, str) else shown(value)).split())
    most = int(key.most or LONGEST_TEXT)
    if len(text) > most:
        raise DesignError(path, f"has {len(text)} characters. Shorten it to {most}.")
    if any(unicodedata.category(c) in ("Cc", "Cs", "Cn") or c in _OVERRIDES for c in text):
        raise DesignError(path, f"{shown(text)} holds a control character. Remove it.")
    return unicodedata.normalize("NFC", text)


def as_number(value: object, key: Key, path: str, *, whole: bool) -> float | int:
    unit = f" in {key.unit}" if key.unit else ""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real | Decimal):
        raise DesignError(path, f"{shown(value)} is not a number. Give a number{unit}.")
    try:
        number = read_number(trimmed(value), key.unit) if isinstance(value, str) else float(value)
    except ValueError as error:
        raise DesignError(path, f"{shown(value)} {error}. Give a number{unit}.") from None
    except (OverflowError, ZeroDivisionError):
        number = float("inf")
    if not isfinite(number):
        raise DesignError(path, f"{shown(value)} is not a finite number. Give one{unit}.")
    if whole and not number.is_integer():
        raise DesignError(path, f"{shown(value)} is not a whole number. Round it.")
    low = (key.above is not None and number <= key.above) or (
        key.least is not None and number < key.least
    )
    if low or (key.most is not None and number > key.most):
        cause = (
            "too large"
            if not low
            else "negative"
            if number < 0 <= (key.least or 0)
            else "too small"
        )
        raise DesignError(path, f"{shown(value)} is {cause}. Use a value {range_of(key)}.")
    return int(number) if whole else number


def range_of(key: Key) -> str:
    """A key's bounds in words."""
    bounds = ("above", key.above), ("of at least", key.least), ("up to", key.most)
    words = " and ".join(f"{word} {limit:.12g}" for word, limit in bounds if limit is not None)
    if key.least is not None and key.most is not None:
        words = f"from {key.least:.12g} to {key.most:.12g}"
    return with_unit(words, key.unit) if words else ""


def with_unit(text: str, unit: str) -> str:
    return f"{text}{'' if unit in ('', '°') else ' '}{unit}"


def inline(text: str, path: str) -> Any:
    """A list or table that a cell gives as text, in TOML's or JSON's brackets."""
    line = straightened(" ".join(text.split()))
    with suppress(ValueError, RecursionError):
        return tomllib.loads(f"value = {line}")["value"]
    with suppress(json.JSONDecodeError, RecursionError):
        return json.loads(line, object_pairs_hook=once)
    raise DesignError(
        path, f'{shown(text)} cannot be read. Write it as in a design file: [1, "2 in"], {{a = 1}}.'
    )


def once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object, in which the later of two equal keys would otherwise win, silently."""
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise DesignError(printable(name), "is given twice. Keep one.")
        found[name] = value
    return found


def as_list(value: object, path: str) -> list[Any]:
    """A list, which a table's cell gives as text: in brackets, or as bare entries.

    >>> as_list("stl 3mf", ""), as_list("0,5; 2 in", ""), as_list("0,5, 1,5", "")
    (['stl', '3mf'], ['0,5', '2 in'], ['0,5', '1,5'])
    """
    if isinstance(value, str) and value.lstrip().startswith("["):
        value = inline(value, path)
    elif isinstance(value, str):
        # A comma between two digits is a decimal one.
        marks = (";", r"(?<!\d),|,(?!\d)", r"\s")
        mark = next((mark for mark in marks if re.search(mark, value)), ";")
        value = [entry.strip() for entry in re.split(mark, value) if entry.strip()]
    if isinstance(value, Mapping | bytes | Set) or not isinstance(value, Iterable):
        raise DesignError(path, f"{shown(value)} is not a list. Put it in square brackets.")
    return list(islice(value, 1_000_000))
