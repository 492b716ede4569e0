"""Numbers as people type them, with or without a unit. Text is matched, never evaluated."""

import re
import unicodedata
from functools import cache
from typing import Any

_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?)\s*(?:(?:(?P<whole>\d+)[\s-]+)?(?P<over>\d+)\s*/\s*(?P<under>\d+)"
    rf"|(?P<decimal>{_DECIMAL}(?:[eE][-+]?\d+)?))\s*(?P<unit>.*)",
    re.ASCII,
)
_DMS = re.compile(rf"([-+]?)(\d+)\s*°\s*({_DECIMAL})\s*'\s*(?:({_DECIMAL})\s*(?:\"|''))?", re.ASCII)
_FACTOR = re.compile(r"\s*([*/·.]?)\s*([^\W\d]+|[°%\"])(?:\s*(?:\^|\*\*)?\s*(-?[1-4]))?")
_MARKS = str.maketrans({"′": "'", "’": "'", "″": '"', "”": '"', "−": "-", "º": "°", "⋅": "·"})
_LONGEST = 80

# Names that pint lacks or reads otherwise ("mil" is an angle there, "Nm" a yarn count).
_NAMES = {
    '"': "inch", "in": "inch", "inch": "inch", "inches": "inch", "mil": "thou", "mils": "thou",
    "mm": "mm", "cm": "cm", "°": "degree", "deg": "degree", "degrees": "degree", "%": "percent",
    "kp": "force_kilogram", "kn": "kN", "mpa": "MPa", "gpa": "GPa", "kw": "kW", "hz": "Hz",
    "kg": "kg", "rpm": "rpm", "rev": "turn", "ps": "metric_horsepower", "hp": "hp", "psi": "psi",
}  # fmt: skip
_PRODUCTS = {
    "Nm": "N*m",
    "kNm": "kN*m",
    "Nmm": "N*mm",
    "kpm": "kp*m",
    "kpcm": "kp*cm",
    "kgm": "kg*m",
}
_COUNTING = ("rpm", "Hz")


def read_number(text: str, unit: str) -> float:
    """The value of a text in ``unit``. A ``ValueError`` says what is wrong with it.

    >>> read_number("2 1/4 in", "mm"), read_number("2,5", "mm"), read_number("16°42'", "°")
    (57.15, 2.5, 16.7)
    """
    if len(text) > _LONGEST:
        raise ValueError(f"is longer than the {_LONGEST} characters that a number may take")
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.translate(_MARKS))
    plain = unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-").strip()
    if unit == "°" and (angle := _DMS.fullmatch(plain)):
        degrees, minutes, seconds = (_decimal(part or "0") for part in angle.groups()[1:])
        if max(minutes, seconds) >= 60:
            raise ValueError("has 60 or more minutes or seconds")
        return (degrees + minutes / 60 + seconds / 3600) * (-1 if angle[1] == "-" else 1)
    # In "1450 1/min" the 1 belongs to the unit.
    found = _NUMBER.fullmatch(re.sub(r"(?<=\d\s)1\s*/\s*(?=[^\W\d])", "/", plain))
    if found is None or re.match(r"[\d.,']", found["unit"]):
        raise ValueError("is not a number. Write it without thousands separators or arithmetic")
    value = _decimal(found["decimal"]) if found["decimal"] else _fraction(found)
    value *= -1 if found["sign"] == "-" else 1
    given = found["unit"]
    return value if given in ("", unit) else float(f"{value * _factor(given, unit):.15g}")


def _decimal(text: str) -> float:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise ValueError(
            f"could mean {text.replace(',', '')} or {text.replace(',', '.')}. Write one of those"
        )
    return float(text.replace(",", "."))


def _fraction(found: re.Match[str]) -> float:
    if int(found["under"]) == 0:
        raise ValueError("divides by zero")
    return int(found["whole"] or 0) + int(found["over"]) / int(found["under"])


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _unit(text: str) -> Any:
    """A product of named units with small powers, as a quantity of 1 in root units."""
    text = re.sub(r"[^\W\d]+", lambda word: _PRODUCTS.get(word[0], word[0]), text)
    text = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "*", text.removeprefix("1").rstrip("."))
    quantity, at = _registry().Quantity(1.0), 0
    while at < len(text):
        factor = _FACTOR.match(text, at)
        name = _NAMES.get(factor[2].lower(), factor[2]) if factor else ""
        if factor is None or not _registry().parse_unit_name(name):
            raise ValueError(f'has the unknown unit "{text}"')
        power = int(factor[3] or 1) * (-1 if factor[1] == "/" else 1)
        canonical = _registry().get_name(name)
        if not _registry().Quantity(0.0, canonical).to_root_units().magnitude == 0:
            raise ValueError(f'has the unit "{text}", which is no multiple of another')
        quantity *= _registry().Quantity(1.0, canonical) ** power
        at = factor.end()
    return quantity.to_root_units()


def _factor(given: str, wanted: str) -> float:
    source = _unit(given)
    if wanted in _COUNTING and source.units == _unit("Hz").units:
        # A shaft at 25 Hz or 25/s makes 25 turns a second, not 25 radians.
        source = source * _unit("turn")
    target = _unit({"Hz": "turn/s", "modules": "", "IRHD": ""}.get(wanted, wanted))
    if source.units != target.units:
        raise ValueError(
            f'has the unit "{given}", which cannot be converted to {wanted}'
            if wanted
            else f'has the unit "{given}", but this key is a bare number'
        )
    return float(source.magnitude / target.magnitude)
