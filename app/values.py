"""One value as a user gave it, turned into the type that its key declares."""

import datetime
import numbers
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from math import isfinite
from typing import Any

from gonilo.geometry.errors import DesignError
from gonilo.keys import Key
from gonilo.units import read_number

LONGEST_TEXT = 200
_TRUE, _FALSE = ("true", "yes", "y", "on", "1"), ("false", "no", "n", "off", "0")


def canonical(name: object) -> str:
    """A key or choice without its letter case, spaces and American spelling.

    >>> canonical(" Center Distance"), canonical("Wheel . Face-width")
    ('centre_distance', 'wheel.face_width')
    """
    parts = unicodedata.normalize("NFKC", str(name)).casefold().split(".")
    return ".".join(re.sub(r"[\s_-]+", "_", p.strip()) for p in parts).replace("center", "centre")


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
    for choice in choices:
        spelt = canonical(value).replace(",", ".").replace("_", "")
        if not isinstance(value, bool) and canonical(choice).replace("_", "") == spelt:
            return choice
    options = ", ".join(shown(choice) for choice in choices)
    raise DesignError(path, f"{shown(value)} is not known. Use one of {options}.")


def as_boolean(value: object, path: str) -> bool:
    word = canonical(shown(value).strip('"'))
    if word not in _TRUE + _FALSE:
        raise DesignError(path, f"{shown(value)} is neither true nor false. Use one of those.")
    return word in _TRUE


def as_text(value: object, key: Key, path: str) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise DesignError(path, f"{shown(value)} is not a text. Put one in quotation marks.")
    text = " ".join((value if isinstance(value, str) else shown(value)).split())
    most = int(key.most or LONGEST_TEXT)
    if len(text) > most:
        raise DesignError(path, f"has {len(text)} characters. Shorten it to {most}.")
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Cn") for letter in text):
        raise DesignError(path, f"{shown(text)} holds a control character. Remove it.")
    return unicodedata.normalize("NFC", text)


def as_number(value: object, key: Key, path: str, *, whole: bool) -> float | int:
    unit = f" in {key.unit}" if key.unit else ""
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        raise DesignError(path, f"{shown(value)} is not a number. Give a number{unit}.")
    try:
        number = read_number(value, key.unit) if isinstance(value, str) else float(value)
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


def as_list(value: object, path: str) -> list[Any]:
    """A list, which a table's cell gives as text: in TOML's brackets, or as bare words."""
    if isinstance(value, str) and value.lstrip().startswith("["):
        try:
            value = tomllib.loads(f"list = {value}")["list"]
        except (ValueError, RecursionError):
            raise DesignError(path, f"{shown(value)} is not a list. Write [a, b].") from None
    elif isinstance(value, str):
        value = [word for word in re.split(r"[,;\s]+", value) if word]
    if isinstance(value, Mapping | bytes) or not isinstance(value, Iterable):
        raise DesignError(path, f"{shown(value)} is not a list. Put it in square brackets.")
    return list(value)
