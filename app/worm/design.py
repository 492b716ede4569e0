"""The keys of a worm design."""

from typing import Literal

from gonilo.design import Design
from gonilo.keys import REQUIRED, Table, key, size
from gonilo.worm.bores import BoreKeys
from gonilo.worm.cutter_keys import CutterKeys
from gonilo.worm.wheel_keys import WheelKeys

LEAST_MODULE, MOST_MODULE = 0.05, 100.0


class ShaftStep(Table):
    diameter: float = size(REQUIRED, "Of the step.", least=0.1)
    length: float = size(REQUIRED, "Of the step.", least=0.1)
    fit: str | None = key(None, 'ISO 286 fit, or "none". Default: k6 on the seats.', most=5)


class Shaft(Table):
    left: tuple[ShaftStep, ...] = key(
        (),
        "Steps toward -Z, from the thread outward: each a diameter, a length and perhaps a fit.",
        example=[{"diameter": 25, "length": 20}],
    )
    right: tuple[ShaftStep, ...] = key(
        (),
        "Steps toward +Z, from the thread outward.",
        example=[{"diameter": 25, "length": 20}, {"diameter": 20, "length": 40, "fit": "k6"}],
    )


class Inspection(Table):
    wire_diameter: float | None = size(
        None, "Of the wires or balls. Default: the best wire.", example=7
    )
    thickness_tolerance: float | None = key(
        None,
        "How much thinner than nominal the thread may be, axially. Default: 0.025 √module.",
        "mm",
        above=0,
        most=10,
        example=0.05,
    )


class Worm(BoreKeys, CutterKeys, WheelKeys, Design):
    """A cylindrical worm, and with further tables its cutters, programs and wheel."""

    variant_key = "form"
    exactly_one = (
        ("module", "normal_module", "axial_pitch", "diametral_pitch"),
        ("mean_diameter", "diameter_quotient"),
    )
    at_most_one = (("pressure_angle", "normal_pressure_angle", "axial_pressure_angle"),)

    kind: Literal["worm"] = key("worm", "What this design is.")
    form: Literal["ZI", "ZA", "ZN", "ZK", "ZC"] = key("ZI", "Flank form of ISO 10828.")
    module: float | None = size(None, "Axial module.", least=LEAST_MODULE, most=MOST_MODULE)
    normal_module: float | None = size(
        None, "In place of module.", least=LEAST_MODULE, most=MOST_MODULE, example=4
    )
    axial_pitch: float | None = size(
        None, "In place of module.", least=0.16, most=314, example="1/2 in"
    )
    diametral_pitch: float | None = key(
        None, "The wheel's, in place of module.", "1/in", least=0.26, most=500, example=6
    )
    starts: int = key(1, "Number of threads.", least=1, most=20)
    hand: Literal["right", "left"] = key("right", "Of the thread.")
    mean_diameter: float | None = size(None, "Reference diameter.", least=0.1, most=5000)
    diameter_quotient: float | None = key(
        None, "Mean diameter in modules, in place of mean_diameter.", least=1, most=1000, example=10
    )
    length: float = size(REQUIRED, "Of the thread.", least=0.1)
    pressure_angle: float | None = key(
        None,
        "Axial for ZA, normal for ZI, the tool's for the others. Default: 20.",
        "°",
        least=5,
        most=45,
        example=20,
    )
    normal_pressure_angle: float | None = key(
        None, "The flank's own, in place of pressure_angle.", "°", least=5, most=45, example=20
    )
    axial_pressure_angle: float | None = key(
        None, "The flank's own, in place of pressure_angle.", "°", least=5, most=45, example=20
    )
    addendum: float = key(
        1.0, "Height of the tip over the mean diameter.", "modules", least=0.1, most=2
    )
    clearance: float = key(
        0.2, "Between the root and the wheel's tips.", "modules", least=0, most=1
    )
    root_fillet: float | None = key(
        None, "Radius. Default: 0.3, or what fits.", "modules", least=0, most=1, example=0.3
    )
    thinning: float = key(0.0, "Axial, to suit an existing wheel or hob.", "mm", least=0, most=100)
    tool_diameter: float | None = size(
        None, "Of the disc that defines the flank.", only=("ZK", "ZC"), example=100
    )
    tool_arc_radius: float | None = size(
        None, "Of that disc's edge. Default: 5 modules.", only=("ZC",), example=20
    )
    chamfer: float | None = key(
        None,
        "Size of a 45° chamfer at both ends of the thread.",
        "mm",
        least=0,
        most=1000,
        example=2,
    )
    shaft: Shaft | None = key(None, "An integral stepped shaft.")
    inspection: Inspection = key(Inspection(), "How the thread is measured.")
