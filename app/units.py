"""Numbers as people type them, with or without a unit. Text is matched, never evaluated."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?)\s*(?:(?:(?P<whole>\d+)[\s-]+)?(?P<over>\d+)\s*/\s*(?P<under>\d+)"
    rf"|(?P<decimal>{_DECIMAL}(?:[eE][-+]?\d+)?))\s*(?P<unit>.*)",
    re.ASCII,
)
_DMS = re.compile(rf"([-+]?)(\d+)\s*°\s*({_DECIMAL})\s*'\s*(?:({_DECIMAL})\s*\")?", re.ASCII)
_FACTOR = re.compile(
    r"\s*([*/·.]?)\s*([^\W\d]+|[°%\"])(?:(?:\s*(?:\^|\*\*)\s*|(?<![°%\"]))(-?[1-4]))?"
)
_MARKS = str.maketrans("′’‘´″”“−–º˚⋅×", "''''\"\"\"--°°··")
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[ ',.])\d{3}(?P<more>(?:(?P=mark)\d{3})*)"
    r"(?P<decimals>(?!(?P=mark))[.,]\d+)?(?![\d.,']|\s*/\s*\d)"
)
_MONTH = "(?:jan|feb|mar|mär|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(
    rf"\d+([-./])\d+\1\d+(?:[ T].*)?|\d+[-. ]+{_MONTH}[-. \d]*|{_MONTH}[-. ]+\d+", re.IGNORECASE
)
_LONGEST = 80

# Names that pint lacks or reads otherwise ("mil" is an angle there, "Nm" a yarn count).
_NAMES = {
    '"': "inch", "in": "inch", "inch": "inch", "inches": "inch", "mil": "thou", "mils": "thou",
    "mm": "mm", "cm": "cm", "°": "degree", "deg": "degree", "degrees": "degree", "%": "percent",
    "kp": "force_kilogram", "kn": "kN", "mpa": "MPa", "gpa": "GPa", "kw": "kW", "hz": "Hz",
    "kg": "kg", "rpm": "rpm", "rev": "turn", "ps": "metric_horsepower", "hp": "hp", "psi": "psi",
    "n": "N", "u": "turn", "r": "turn", "min": "minute", "lb": "lb", "lbs": "lb", "lbf": "lbf",
    "ft": "foot", "ksi": "ksi", "degree": "degree", "rad": "radian", "kgf": "force_kilogram",
}  # fmt: skip
_PRODUCTS = {
    "Nm": "N*m",
    "kNm": "kN*m",
    "Nmm": "N*mm",
    "kpm": "kp*m",
    "kpcm": "kp*cm",
    "kgm": "kg*m",
}
# A gon in English and a degree in German; any of three tons.
_AMBIGUOUS = {"grad": "° or gon", "ton": "t, kg or lb", "tons": "t, kg or lb"}
_COUNTING = ("rpm", "Hz")


def read_number(text: str, unit: str) -> float:
    """The value of a text in ``unit``. A ``ValueError`` says what is wrong with it.

    >>> read_number("2 1/4 in", "mm"), read_number("2,5", "mm"), read_number("16°42'", "°")
    (57.15, 2.5, 16.7)
    """
    if len(text) > _LONGEST:
        raise ValueError(f"is longer than the {_LONGEST} characters that a number may take")
    plain = _plain(text)
    if _DATE.fullmatch(plain):
        raise ValueError("looks like a date, as a spreadsheet makes of 1/2 or 2.5")
    if unit == "°" and (angle := _DMS.fullmatch(plain)):
        degrees, minutes, seconds = (_decimal(part or "0") for part in angle.groups()[1:])
        if max(minutes, seconds) >= 60:
            raise ValueError("has 60 or more minutes or seconds")
        return (degrees + minutes / 60 + seconds / 3600) * (-1 if angle[1] == "-" else 1)
    # In "1450 1/min" the 1 belongs to the unit.
    found = _NUMBER.fullmatch(re.sub(r"(?<=\d\s)1\s*/\s*(?=[^\W\d])", "/", plain))
    if found is None or re.match(r"[\d.,']", found["unit"]):
        raise ValueError("is not a number")
    value = _decimal(found["decimal"]) if found["decimal"] else _fraction(found)
    value *= -1 if found["sign"] == "-" else 1
    given = found["unit"]
    return value if given in ("", _plain(unit)) else float(f"{value * _factor(given, unit):.15g}")


def _plain(text: str) -> str:
    """The text in ASCII's digits and signs, without thousands separators that are surely such."""
    # Normalising alone would make 21/2 of 2½, and 102 of 10².
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/])", " ", text.translate(_MARKS))
    text = re.sub(r"(?<![⁻⁰¹²³⁴-⁹])(?=[⁻⁰¹²³⁴-⁹]+(?![⁰¹²³⁴-⁹]|[⁄/][\d₀-₉]))", "^", text)
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("−", "-").strip()
    found = _GROUPED.match(text)
    if found and (found["mark"] in " '" or found["more"] or found["decimals"]):
        return found[0].replace(found["mark"], "").replace(",", ".") + text[found.end() :]
    return text.replace("''", '"')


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


def _unit(text: str, pound: str = "lb") -> Any:
    """A product of named units with small powers, as a quantity of 1 in root units."""
    text = re.sub(r"[^\W\d]+", lambda word: _PRODUCTS.get(word[0], word[0]), text)
    text = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "*", text.removeprefix("1").rstrip("."))
    quantity, at = _registry().Quantity(1.0), 0
    while at < len(text):
        factor = _FACTOR.match(text, at)
        name = _NAMES.get(factor[2].lower(), factor[2]) if factor else ""
        if instead := _AMBIGUOUS.get(name.lower()):
            raise ValueError(f'has the unit "{name}", which has several meanings. Use {instead}')
        if factor is None or not _registry().parse_unit_name(name):
            raise ValueError(f'has the unknown unit "{text}"')
        power = int(factor[3] or 1) * (-1 if factor[1] == "/" else 1)
        canonical = _registry().get_name(pound if name == "lb" else name)
        if not _registry().Quantity(0.0, canonical).to_root_units().magnitude == 0:
            raise ValueError(f'has the unit "{text}", which is no multiple of another')
        quantity *= _registry().Quantity(1.0, canonical) ** power
        at = factor.end()
    return quantity.to_root_units()


@lru_cache(maxsize=256)
def _factor(given: str, wanted: str) -> float:
    if wanted == "mm" and given in ("in", '"'):
        return 25.4  # The commonest case need not wait for pint to load.
    source = _unit(given)
    if wanted in _COUNTING and source.units == _unit("Hz").units:
        # A shaft at 25 Hz or 25/s makes 25 turns a second, not 25 radians.
        source = source * _unit("turn")
    target = _unit({"Hz": "turn/s", "modules": "", "IRHD": ""}.get(wanted, _plain(wanted)))
    if source.units != target.units and _unit(given, "lbf").units == target.units:
        source = _unit(given, "lbf")  # As in "ft-lb".
    if source.units != target.units:
        raise ValueError(
            f'has the unit "{given}", which cannot be converted to {wanted}'
            if wanted
            else f'has the unit "{given}", but this key is a bare number'
        )
    return float(source.magnitude / target.magnitude)
