"""The keys of a linkage."""

from typing import ClassVar, Literal

from gonilo.design import Design
from gonilo.keys import Table, key, size

Type = Literal[
    "crank-rocker", "drag-link", "slider-crank", "scotch-yoke",
    "slotted-lever", "whitworth", "twin-ram", "uniform-ram",
]  # fmt: skip

ROCKING = ("crank-rocker", "slotted-lever", "twin-ram")
TURNING = ("drag-link", "whitworth", "uniform-ram")
SLOTTED = ("slotted-lever", "whitworth")
WITH_ARM = ROCKING + TURNING
WITH_COUPLER = ("crank-rocker", "drag-link", "slider-crank", "twin-ram", "uniform-ram")
MAY_LACK_RAM = ("crank-rocker", "drag-link", *SLOTTED)

_FAR = 100_000


class Ram(Table):
    """A ram that the rocker, lever or arm drives through a link."""

    stroke: float | None = size(
        None, "Sizes the arm; the whole linkage, if no length is given.", least=0.1, example=200
    )
    force: float | None = key(
        None, "Resists the working stroke.", "N", least=0.001, most=1e9, example=2000
    )
    arm: float | None = size(
        None, "From the pivot to the link's pin.", least=0.1, only=WITH_ARM, example=300
    )
    link: float | None = size(
        None, "From the arm to the ram.", least=0.1, only=WITH_ARM, example=800
    )
    offset: float | None = key(
        None, "Of the guide from the pivot: toward a rocking arm, or to the left of the direction.",
        "mm", least=-_FAR, most=_FAR, only=WITH_ARM, example=0,
    )  # fmt: skip
    direction: float | None = key(
        None, "Of the working stroke, from +X. Default: the one with the best time ratio.",
        "°", least=-360, most=360, only=WITH_ARM, example=225,
    )  # fmt: skip
    arm_angle: float | None = key(
        None, "From the rocker to the arm; 180 is a straight two-armed lever.",
        "°", least=-360, most=360, only=WITH_ARM, example=180,
    )  # fmt: skip


class Members(Table):
    """The cross sizes of the parts, and what they may carry."""

    pin_diameter: float | None = size(
        None, "Default: a fifth of the crank, or what the load needs.", most=3000, example=16
    )
    shaft_diameter: float | None = size(None, "Default: about 1.6 pins.", most=10_000, example=25)
    width: float | None = size(
        None, "Of a link between its eyes. Default: about 1.5 pins.", most=10_000, example=25
    )
    thickness: float | None = size(
        None, "Of the links; the frame's is twice this. Default: 0.8 pins.", most=10_000, example=12
    )
    allowed_pressure: float = key(
        25.0, "On pins, bearings and the block.", "MPa", least=0.01, most=2000
    )
    allowed_stress: float = key(
        150.0, "In pins and shafts, and on keys.", "MPa", least=0.1, most=5000
    )


class Linkage(Design):
    """A quick-return linkage. Give the lengths, or the motion and one length."""

    variant_key: ClassVar[str | None] = "type"

    kind: Literal["linkage"] = key("linkage", "The kind of design.")
    type: Type = key("crank-rocker", "The mechanism.")
    crank: float | None = size(None, "From its axis to its pin.", least=0.1, example=100)
    coupler: float | None = size(
        None, "Between pin centres. Default: the best for the type.",
        least=0.1, only=WITH_COUPLER, example=190,
    )  # fmt: skip
    rocker: float | None = size(
        None, "The rocker, turning arm or slotted lever, from its pivot.",
        least=0.1, only=WITH_ARM, example=300,
    )  # fmt: skip
    frame: float | None = size(
        None, "From the crank's axis to the rocker's.", only=WITH_ARM, example=250
    )
    time_ratio: float | None = key(
        None, "Slow stroke over fast stroke, in place of lengths.",
        least=1, most=100, only=(*MAY_LACK_RAM, "slider-crank"), example=1.5,
    )  # fmt: skip
    swing: float | None = key(
        None,
        "Of the rocker, in place of lengths.",
        "°",
        least=1,
        most=179,
        only=ROCKING,
        example=45,
    )
    offset: float | None = key(
        None, "Of the guide from the crank's axis, toward +Y. Default: 0.",
        "mm", least=-_FAR, most=_FAR, only=("slider-crank",), example=20,
    )  # fmt: skip
    speed: float = key(60.0, "Of the crank.", "rpm", least=0.001, most=100_000)
    steps: int = key(360, "Rows in motion.csv.", least=1, most=100_000)
    torque: float | None = key(
        None, "Resists the rocker's working stroke, where there is no ram.",
        "N·m", least=1e-6, most=1e9, only=MAY_LACK_RAM, example=100,
    )  # fmt: skip
    friction: float = key(0.1, "In pins and slides, for the efficiency.", least=0, most=1)
    ram: Ram | None = key(None, "The ram, its stroke and its load.")
    members: Members = key(Members(), "Sizes and limits of the parts.")
