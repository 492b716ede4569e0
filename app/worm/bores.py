"""A bore with its keyway, as worm and wheel both take it."""

import re
from math import sqrt

from gonilo.geometry.errors import DesignError, at_most
from gonilo.geometry.standards.keyways import (
    LARGEST_KEYED,
    SMALLEST_KEYED,
    Bore,
    Keyway,
    largest_keyed_bore,
    standard_keyway,
)
from gonilo.job import Job
from gonilo.keys import Table, key, size
from gonilo.values import shown

_FIT = re.compile(r"(?:[a-hjkmnpr-vx-z]|cd|ef|fg|js|z[abc])(?:1[0-8]|[1-9])")
LEAST_WALL = 0.01
"""In mm: what a hole must leave standing, for the part to be one solid."""


class BoreKeys(Table):
    bore: float | None = size(None, "Diameter of a through bore.", example=16)
    bore_fit: str | None = key(None, "ISO 286 fit of the bore; default H7.", most=5, example="H7")
    keyway: bool = key(False, "A keyway of the DIN 6885-1 size.", example=True)
    keyway_width: float | None = size(None, "In place of the standard width.", example=5)
    keyway_depth: float | None = size(
        None, "In place of the standard depth, which counts from the cylinder.", example=2.3
    )


def fit_of(text: str, path: str, *, hole: bool) -> str | None:
    """An ISO 286 tolerance class, or none for "none"."""
    if text.lower() in ("", "none"):
        return None
    if not _FIT.fullmatch(text.lower()):
        example = "H7" if hole else "k6"
        raise DesignError(
            path, f'{shown(text)} is no ISO 286 fit. Use one like "{example}", or "none".'
        )
    return text.upper() if hole else text.lower()


def keyway_of(keys: BoreKeys, diameter: float, prefix: str, job: Job, *, in_hub: bool) -> Keyway:
    """The standard keyway for a diameter, with the sizes that the design gives in its place."""
    standard = standard_keyway(diameter, in_hub=in_hub)
    width = keys.keyway_width or (standard and standard.width)
    depth = keys.keyway_depth or (standard and standard.depth)
    if not width or not depth:
        raise DesignError(
            f"{prefix}keyway",
            f"the standard has keyways for diameters from {SMALLEST_KEYED:g} to {LARGEST_KEYED:g} "
            f"mm, not for {diameter:g}. Give {prefix}keyway_width and {prefix}keyway_depth.",
        )
    if width > 0.7 * diameter:
        raise DesignError(
            f"{prefix}keyway_width",
            f"{width:g} mm is too wide for a diameter of {diameter:g} mm. "
            f"Use at most {at_most(0.7 * diameter * (1 - 1e-9))} mm.",
        )
    job.use({f"{prefix}keyway_width": width, f"{prefix}keyway_depth": depth})
    return Keyway(width, depth)


def bore_of(keys: BoreKeys, room: float, wall: str, prefix: str, job: Job) -> Bore | None:
    """The bore that the keys ask for, within the radius ``room`` of what is called ``wall``."""
    for name in ("keyway_width", "keyway_depth", "bore_fit"):
        needs = "bore" if name == "bore_fit" else "keyway"
        if getattr(keys, name) is not None and not getattr(keys, needs):
            raise DesignError(prefix + name, f"needs {prefix}{needs}. Add that, or remove this.")
    if keys.bore is None:
        return None
    reach = room - LEAST_WALL
    keyway = keyway_of(keys, keys.bore, prefix, job, in_hub=True) if keys.keyway else None
    fit = fit_of(keys.bore_fit or "H7", f"{prefix}bore_fit", hole=True)
    bore = Bore(keys.bore, fit or "", keyway)
    if bore.reach > reach + 1e-9:
        largest: float | None = 2 * reach
        if keyway and (keys.keyway_width or keys.keyway_depth):
            largest = 2 * (sqrt(max(reach**2 - keyway.width**2 / 4, 0)) - keyway.depth)
        elif keyway:
            largest = largest_keyed_bore(reach)
        way = f"Use at most {at_most(largest)} mm" if largest and largest > 0 else ""
        if keyway:
            way += f"{', or' if way else 'Use'} at most {at_most(2 * reach)} mm without a keyway"
        raise DesignError(
            f"{prefix}bore",
            f"{keys.bore:g} mm{' with its keyway' if keyway else ''} breaks into {wall}, "
            f"{2 * room:.5g} mm in diameter. {way or 'Leave it out'}.",
        )
    job.use({f"{prefix}bore_fit": fit or "none"})
    return bore
