"""What each part is called, made of and coloured."""

import re
from typing import NamedTuple


class Look(NamedTuple):
    material: str
    colour: tuple[float, float, float]


LINK_STEEL = "S235JR"

_FRAME = Look("EN-GJL-250", (0.72, 0.74, 0.76))
_HARD = Look("16MnCr5, case-hardened", (0.30, 0.32, 0.35))
_BRONZE = Look("CuSn12", (0.80, 0.58, 0.25))
_BLUE, _GREEN = Look(LINK_STEEL, (0.22, 0.47, 0.75)), Look(LINK_STEEL, (0.30, 0.62, 0.42))
_LOOKS = {
    "crank": Look(LINK_STEEL, (0.80, 0.27, 0.22)),
    "coupler": Look(LINK_STEEL, (0.93, 0.68, 0.20)),
    "link": _GREEN,
    "yoke": _GREEN,
    "rocker": _BLUE,
    "lever": _BLUE,
    "ram_arm": Look(LINK_STEEL, (0.35, 0.65, 0.80)),
    "ram": Look("C45", (0.52, 0.40, 0.68)),
    "guide": Look("EN-GJL-250", (0.55, 0.58, 0.62)),
    "pillar": Look("C45", (0.55, 0.58, 0.62)),
    "block": _BRONZE,
    "spacer": _BRONZE,
    "pin": _HARD,
    "crank_shaft": Look("42CrMo4", _HARD.colour),
    "rocker_shaft": Look("42CrMo4", _HARD.colour),
    "frame": _FRAME,
    "front_plate": _FRAME,
    "cover": _FRAME,
}


def look_of(part: str) -> Look:
    return _LOOKS[re.sub(r"_\d+$", "", part)]


def title_of(part: str) -> str:
    return part.replace("_", " ").capitalize()
