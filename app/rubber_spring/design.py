"""The keys of a rubber spring's design."""

from typing import Any, Literal

from gonilo.design import Design
from gonilo.geometry.rubber_spring.material import HARDEST, SOFTEST
from gonilo.geometry.rubber_spring.parts import LONGEST
from gonilo.keys import Table, key, size

SMALLEST = 0.1
DEFAULT_HARDNESS = 55.0

BUSHES = ("bush", "bush-coupling")
MOUNTS = ("bush", "block", "rail", "cord")
COUPLINGS = ("bush-coupling", "tyre-coupling")

_DAMPING = "Share of the critical damping: half the loss factor."


def _size(help: str, *only: str, **more: float) -> Any:
    return size(None, help, only=only, **{"least": SMALLEST, "most": LONGEST, **more})


class Machine(Table):
    exactly_one = (("mass", "weight"),)

    mass: float | None = key(
        None, "Of all that the springs carry.", "kg", least=1e-4, most=1e7, example=100
    )
    weight: float | None = key(None, "In place of the mass.", "N", least=1e-3, most=1e8)
    mounts: int = key(4, "Springs, which share the weight equally.", least=1, most=10_000)
    speed: float | None = key(
        None, "Of the slowest disturbance.", "rpm", least=0.1, most=1e6, example=1450
    )
    direction: Literal["axial", "radial"] = key("axial", "In which each spring is loaded.")
    damping: float = key(0.05, _DAMPING, least=0, most=1)
    isolation: float | None = key(
        None,
        "Wanted share of the force kept from the floor. Finds a rail's length or the hardness, "
        "if one is left out.",
        above=0,
        most=0.9999,
        example=0.8,
    )


class Drive(Table):
    torque: float | None = key(
        None, "The greatest in service.", "N·m", least=1e-4, most=1e8, example=50
    )
    speed: float | None = key(None, "Of the shafts.", "rpm", least=0.1, most=1e6, example=1450)
    inertias: tuple[float, float] | None = key(
        None, "Of the two sides, with their hubs.", "kg·m²", least=1e-9, most=1e9, example=[0.1, 1]
    )
    damping: float = key(0.05, _DAMPING, least=0, most=1)


class RubberSpring(Design):
    """A rubber spring or coupling with its metal parts, and the machine or drive that it serves."""

    variant_key = "type"
    at_most_one = (("hardness", "shear_modulus"),)

    kind: Literal["rubber-spring"] = key("rubber-spring", "What this design is.")
    type: Literal["bush", "block", "rail", "cord", "bush-coupling", "tyre-coupling"] = key(
        "bush", "Form of the spring."
    )
    inner_diameter: float | None = _size("Of a bush's rubber.", *BUSHES, least=0.5)
    outer_diameter: float | None = _size("Of the rubber.", "bush", *COUPLINGS, least=0.6)
    diameter: float | None = _size("Of a round block or a cord.", "block", "cord", most=5000)
    width: float | None = _size(
        "Of a rectangular block; of a tyre, along its axis.", "block", "tyre-coupling"
    )
    length: float | None = _size("Of the rubber.", *MOUNTS, "bush-coupling", least=0.01)
    height: float | None = _size("Of a block's rubber, or of a rail's layers.", "block", "rail")
    thickness: float | None = _size(
        "Of each layer of a rail, or of a tyre's wall.", "rail", "tyre-coupling"
    )
    bushes: int | None = key(None, "How many.", least=3, most=100, only=("bush-coupling",))
    pitch_diameter: float | None = _size("Of the circle of bushes.", "bush-coupling")
    flange_diameter: float | None = _size(
        "Of the rims that the tyre is bonded to.", "tyre-coupling", least=30, most=5000
    )
    hardness: float | None = key(
        None,
        f"Of natural rubber; close to Shore A. Default: {DEFAULT_HARDNESS:g}, "
        "or what machine.isolation needs.",
        "IRHD",
        least=SOFTEST,
        most=HARDEST,
        example=50,
    )
    shear_modulus: float | None = key(
        None, "Of any compound, in place of the hardness.", "MPa", least=0.01, most=50, example=0.8
    )
    bulk_modulus: float = key(
        2000.0, "It softens thin layers in compression.", "MPa", least=100, most=1e15
    )
    dynamic_factor: float = key(
        1.0, "Stiffness in vibration over the static one: 1.1 to 2 if filled.", least=1, most=20
    )
    metal_thickness: float | None = _size(
        "Of the plates, channels or outer sleeve. Default: in proportion.",
        *MOUNTS,
        "bush-coupling",
        example=3,
    )
    bore: float | None = _size(
        "Of a bush's inner sleeve, or of a coupling's hubs. Default: in proportion.",
        "bush",
        *COUPLINGS,
        example=12,
    )
    thread: str | None = key(
        None,
        "Of the studs, M3 to M64. Default: in proportion.",
        most=8,
        only=("block", "rail", "cord"),
        example="M8",
    )
    machine: Machine | None = key(None, "A machine that stands or hangs on these.", only=MOUNTS)
    drive: Drive | None = key(None, "The drive that the coupling is in.", only=COUPLINGS)
