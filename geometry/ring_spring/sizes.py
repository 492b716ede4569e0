"""The ring for a shaft: a listed size, or one in proportion to its neighbours.

``sizes.csv`` has some sizes of JB/T 7934 type Z1, whose ring widths are not listed, and rows of
RfN 8004 from Muršič's "Obročna vzmet – vez med gredjo in pestom".
"""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import ceil, floor, sqrt

import numpy as np

#: A ring's width over its pair's, where none is listed.
WIDTH_RATIO = 0.85


@dataclass(frozen=True)
class RingSize:
    shaft_diameter: float
    hub_bore: float
    pair_width: float
    ring_width: float
    listed: bool


def ring_width_of(pair_width: float) -> float:
    return round(WIDTH_RATIO * pair_width, 2)


@cache
def listed_sizes(series: str) -> tuple[RingSize, ...]:
    """The sizes of a series, from the smallest."""
    lines = files("gonilo.geometry.ring_spring").joinpath("sizes.csv").read_text().splitlines()
    return tuple(
        RingSize(
            float(shaft),
            float(shaft) + 2 * float(height),
            float(pair),
            float(ring) if ring else ring_width_of(float(pair)),
            listed=True,
        )
        for name, shaft, height, pair, ring in csv.reader(lines[1:])
        if name == series
    )


def ring_size(shaft_diameter: float, series: str) -> RingSize:
    """The listed ring for a shaft, or else one in proportion.

    >>> ring_size(55, "Z1")
    RingSize(shaft_diameter=55, hub_bore=63, pair_width=11.5, ring_width=9.78, listed=False)
    """
    sizes = listed_sizes(series)
    for size in sizes:
        if abs(size.shaft_diameter - shaft_diameter) < 1e-9:
            return size
    shafts = [size.shaft_diameter for size in sizes]
    # Beyond the list, sections go on growing or shrinking more slowly than their shafts.
    scale = sqrt(shaft_diameter / min(max(shaft_diameter, shafts[0]), shafts[-1]))
    steps = [size.hub_bore - size.shaft_diameter for size in sizes]
    step = round(scale * float(np.interp(shaft_diameter, shafts, steps)))
    # With a bore any closer to the shaft, the hub would slip first.
    step = max(step, ceil(0.065 * shaft_diameter))
    width = scale * float(np.interp(shaft_diameter, shafts, [size.pair_width for size in sizes]))
    # As in the listed sizes, the standard cone stays within the space between shaft and hub.
    pair_width = min(round(2 * width), floor(0.98 * step / 0.3)) / 2
    return RingSize(
        shaft_diameter, shaft_diameter + step, pair_width, ring_width_of(pair_width), listed=False
    )
