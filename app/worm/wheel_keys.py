"""The keys of the wheel and of the tools that cut it."""

from typing import Literal

from gonilo.keys import REQUIRED, Table, key, size
from gonilo.worm.bores import BoreKeys

Materials = Literal[
    "tin-bronze", "tin-bronze-soft-worm", "aluminium-bronze", "cast-iron", "cast-iron-soft-worm"
]


class WheelTable(BoreKeys):
    at_most_one = (("profile_shift", "centre_distance"),)

    teeth: int = key(REQUIRED, "Number of teeth.", least=10, most=1000, example=40)
    profile_shift: float | None = key(
        None, "Positive moves the worm away. Default: 0.", "modules", least=-1, most=1, example=0
    )
    centre_distance: float | None = size(None, "In place of profile_shift.", example=100)
    backlash: float | None = key(
        None,
        "Play on the reference circle. Default: 0.04 modules.",
        "mm",
        least=0,
        most=100,
        example=0.16,
    )
    face_width: float | None = size(
        None, "Default: 0.75 of the worm's tip diameter, or 0.67 from 4 starts.", example=36
    )
    outside_diameter: float | None = size(
        None,
        "Default: up to 2 modules above the throat diameter, with no tip too thin.",
        most=200_000,
        example=174,
    )
    chamfer: float | None = key(
        None,
        "Size of a 45° chamfer at both edges of the rim. Default: half a module.",
        "mm",
        least=0,
        most=1000,
        example=2,
    )
    material: str | None = key(
        None,
        "For the wheel's sheet. Default: as in operation.materials.",
        most=60,
        example="CuSn12",
    )


class Operation(Table):
    at_most_one = (("power", "torque"), ("materials", "friction"))

    speed: float | None = key(None, "Of the worm.", "rpm", least=1e-3, most=1e5, example=1450)
    power: float | None = key(None, "Put into the worm.", "kW", above=0, most=1e5, example=2.2)
    torque: float | None = key(
        None, "Taken from the wheel, in place of power.", "N·m", above=0, most=1e8, example=250
    )
    materials: Materials | None = key(
        None,
        "Sets the friction: the wheel's metal, on a steel worm that is hard unless called soft.",
        example="tin-bronze",
    )
    friction: float | None = key(
        None, "Coefficient, in place of materials.", least=0, most=0.4, example=0.04
    )


class HobKeys(BoreKeys):
    flutes: int | None = key(
        None, "Number of gashes. Default: to suit the size.", least=3, most=36, example=9
    )
    gashes: Literal["straight", "helical"] | None = key(
        None, "Default: helical, square to the thread, above a lead angle of 6°.", example="helical"
    )
    relief_angle: float = key(10.0, "At the tip.", "°", least=2, most=20)
    length: float | None = size(None, "Of the body. Default: what the wheel needs.", example=100)
    shank_diameter: float | None = size(
        None, "Of both shanks, or with a bore of both collars.", example=20
    )
    shank_length: float | None = size(None, "Of each of them.", example=40)


class FlyKeys(Table):
    thickness: float | None = size(None, "Of the blade. Default: 1.5 modules.", example=6)
    relief_angle: float | None = key(
        None, "At the tip. Default: 10, or what clears.", "°", least=2, most=40, example=12
    )
    bar_diameter: float | None = size(None, "Default: the worm's root diameter.", example=30)
    feed: float | None = key(
        None,
        "Along the bar, for each turn of the wheel. Default: 0.1 modules.",
        "mm",
        least=0.001,
        most=300,
        example=0.4,
    )


class WheelCutterKeys(Table):
    """The tables under [cutters] for the wheel's tools."""

    hob: HobKeys | None = key(None, "The wheel's hob.")
    fly: FlyKeys | None = key(None, "A fly cutter: one tooth of that hob.")


class WheelKeys(Table):
    """The tables that the wheel adds to a worm design."""

    wheel: WheelTable | None = key(None, "The worm's wheel.")
    operation: Operation | None = key(None, "How the pair runs.")
