"""How a result is declared, once, for the terminal, the report page and the data tables."""

from dataclasses import dataclass
from math import floor, log10
from typing import Any

from gonilo.exporters.tables import figure
from gonilo.values import with_unit


@dataclass(frozen=True)
class Result:
    """A label in words, a unit, and the decimals to show (default: five significant digits)."""

    label: str
    unit: str = ""
    decimals: int | None = None

    def text(self, value: Any) -> str:
        """A value as people read it.

        >>> Result("Lead angle", "°", 4).text(11.309932), Result("Loads", "N").text([1234.56, 2])
        ('11.3099°', '1234.6, 2 N')
        """
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, str):
            return value
        if value == []:
            return "none"
        if isinstance(value, list) and isinstance(value[0], dict):
            return with_unit("; ".join(self._bare(item) for item in value), self.unit)
        return with_unit(self._bare(value), self.unit)

    def _bare(self, value: Any) -> str:
        if isinstance(value, dict):
            return ", ".join(f"{name} {self._bare(item)}" for name, item in value.items())
        if isinstance(value, list):
            return ", ".join(map(self._bare, value))
        if isinstance(value, str | int):
            return str(value)
        significant = min(max(4 - floor(log10(abs(value) or 1)), 0), 8)
        return figure(value, significant if self.decimals is None else self.decimals)


@dataclass(frozen=True)
class Check:
    """A verdict on a design. A note is a check that passes, with a message that starts "Note:"."""

    name: str
    passed: bool
    message: str

    @property
    def verdict(self) -> str:
        return (
            "FAILED"
            if not self.passed
            else "note"
            if self.message.startswith("Note:")
            else "passed"
        )
