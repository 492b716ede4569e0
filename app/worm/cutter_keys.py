"""The keys of the worm's cutters and programs."""

from typing import Literal

from gonilo.keys import Table, key, size
from gonilo.worm.wheel_keys import WheelCutterKeys


class ToolKeys(Table):
    form_diameter: float | None = size(
        None,
        "The tool finishes the flank down to this diameter. Default: all of the working flank.",
        example=33,
    )


class DiscKeys(ToolKeys):
    diameter: float | None = size(
        None, "Default: a ZK or ZC worm's own, else a usual size that works.", example=100
    )
    bore: float | None = size(None, "Default: a usual arbor.", example=27)
    dressed_diameter: float | None = size(
        None, "At which to report the error of the same edge. Default: a tenth less.", example=90
    )


class LatheToolKeys(ToolKeys):
    rake_plane: Literal["axial", "normal", "tangential"] | None = key(
        None,
        "Default: axial for ZA, tangential (a pair of tools) for ZI, else normal.",
        example="normal",
    )


class Cutters(WheelCutterKeys):
    """Each table asks for one tool."""

    disc: DiscKeys | None = key(None, "A disc milling cutter.")
    grinding_wheel: DiscKeys | None = key(None, "A profiled grinding wheel.")
    finger: ToolKeys | None = key(None, "A finger cutter.")
    lathe: LatheToolKeys | None = key(None, "A lathe tool.")


class MillKeys(ToolKeys):
    tool_diameter: float | None = size(
        None, "Of the ball mill. Default: the largest usual one that works.", most=500, example=2
    )
    scallop: float = key(0.005, "Highest ridge between passes.", "mm", least=0.001, most=1)
    feed: float | None = key(
        None,
        "Of the ball along the work. Default: for two flutes in steel.",
        "mm/min",
        least=1,
        most=100_000,
        example=300,
    )
    spindle_speed: float | None = key(
        None, "Default: for carbide in steel.", "rpm", least=1, most=200_000, example=10_000
    )
    reverse_rotary: bool = key(False, "For an A axis that turns against ISO 841.", example=False)


class LatheKeys(Table):
    depth_of_cut: float | None = key(
        None, "Radial, of one pass. Default: 0.05 √module.", "mm", least=0.001, most=20, example=0.1
    )
    spindle_speed: float | None = key(
        None, "Default: for high-speed steel.", "rpm", least=0.1, most=20_000, example=45
    )


class Cam(Table):
    """Each table asks for one program."""

    mill: MillKeys | None = key(None, "worm_mill.ngc, for a ball mill on a four-axis machine.")
    lathe: LatheKeys | None = key(None, "worm_lathe.ngc, with the tool of [cutters.lathe].")


class CutterKeys(Table):
    """The tables that cutters and programs add to a worm design."""

    cutters: Cutters | None = key(None, "Tools to design.")
    cam: Cam | None = key(None, "CNC programs to write.")
