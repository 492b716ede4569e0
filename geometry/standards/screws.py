"""Socket head cap screws with coarse metric threads: sizes, strength and tightening.

``screws.csv`` has the pitch (ISO 261), the head (ISO 4762) and the medium clearance hole (ISO 273).
"""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import ceil, pi, sqrt

#: Proof strength Rp0.2 in MPa of each property class (ISO 898-1, ISO 3506-1).
GRADES = {"8.8": 640.0, "10.9": 940.0, "12.9": 1100.0, "A2-70": 450.0, "A4-80": 600.0}

#: In the thread and under the head of a lightly oiled steel screw.
SCREW_FRICTION = 0.14

_LENGTHS = (5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10))


@dataclass(frozen=True)
class Screw:
    """One thread size. The head is as high as the thread is wide."""

    diameter: float
    pitch: float
    head_diameter: float
    socket: float
    socket_depth: float
    clearance_hole: float

    @property
    def name(self) -> str:
        return f"M{self.diameter:g}"

    @property
    def pitch_diameter(self) -> float:
        return self.diameter - 0.649519 * self.pitch

    @property
    def core_diameter(self) -> float:
        return self.diameter - 1.226869 * self.pitch

    @property
    def tap_drill(self) -> float:
        return round(self.diameter - self.pitch, 1)

    @property
    def stress_area(self) -> float:
        """As = π/4 · ((d2 + d3)/2)², in mm².

        >>> round(screws()["M10"].stress_area, 1)
        58.0
        """
        return pi / 16 * (self.pitch_diameter + self.core_diameter) ** 2

    @property
    def _thread_arm(self) -> float:
        """Torque in the thread for a unit of tension, in mm; the flanks lean 30°."""
        return self.pitch / (2 * pi) + SCREW_FRICTION * self.pitch_diameter / sqrt(3)

    def greatest_preload(self, grade: str) -> float:
        """The tension in N at which it and the thread's torque use 90 % of the proof strength.

        The torsion counts as fully plastic, as in VDI 2230.

        >>> round(screws()["M10"].greatest_preload("8.8"), -2)
        28800.0
        """
        shear = 6 * self._thread_arm / (self.pitch_diameter + self.core_diameter)
        return 0.9 * GRADES[grade] * self.stress_area / sqrt(1 + 3 * shear**2)

    def tightening_torque(self, preload: float) -> float:
        """The torque in N·m for a tension in N: the thread's share and the head's.

        >>> round(screws()["M10"].tightening_torque(28800))
        55
        """
        head_arm = SCREW_FRICTION * (self.head_diameter + self.clearance_hole) / 4
        return preload * (self._thread_arm + head_arm) / 1000


@cache
def screws() -> dict[str, Screw]:
    """Every size by its name, from the smallest."""
    lines = files("gonilo.geometry.standards").joinpath("screws.csv").read_text().splitlines()
    return {f"M{row[0]}": Screw(*map(float, row)) for row in csv.reader(lines[1:])}


def screw_length(least: float) -> float:
    """The shortest standard length that is long enough.

    >>> screw_length(31), screw_length(161)
    (35.0, 180.0)
    """
    return float(next((n for n in _LENGTHS if n >= least - 1e-9), 20 * ceil(least / 20)))
