"""ISO 286 limits of the clearance fits: letters e, f and h, for shafts and holes, grades 6 to 9.

``fits.csv`` has a row for each range of sizes, with the standard tolerances and the distance of
each letter from the nominal size, in micrometres.
"""

import csv
from functools import cache
from importlib.resources import files

LARGEST_SIZE = 3150.0


@cache
def _ranges() -> list[dict[str, int]]:
    lines = files("gonilo.geometry.standards").joinpath("fits.csv").read_text().splitlines()
    return [{name: int(cell) for name, cell in row.items()} for row in csv.DictReader(lines)]


def deviations(size: float, fit: str) -> tuple[float, float]:
    """Lower and upper deviation in mm. A capital letter is a hole, a small one a shaft.

    >>> deviations(40, "E7"), deviations(40, "f6")
    ((0.05, 0.075), (-0.041, -0.025))
    """
    if not 0 < size <= LARGEST_SIZE:
        raise ValueError(f"ISO 286 has no size {size:g}")
    row = next(row for row in _ranges() if size <= row["up_to"])
    near = row[fit[0].lower()]
    far = near + row[f"IT{fit[1:]}"]
    return (near / 1000, far / 1000) if fit[0].isupper() else (-far / 1000, -near / 1000)


def loosest_gap(size: float, hole: str, shaft: str) -> float:
    """The greatest diametral clearance of a fit, in mm.

    >>> loosest_gap(40, "H7", "f6")
    0.066
    """
    return round(deviations(size, hole)[1] - deviations(size, shaft)[0], 3)
