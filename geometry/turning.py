"""What turned parts are made of."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """A cylinder of a turned part."""

    diameter: float
    length: float
    fit: str = ""
