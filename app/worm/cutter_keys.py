"""The keys of the worm's cutters and programs."""

from gonilo.keys import Table, key
from gonilo.worm.wheel_keys import WheelCutterKeys


class Cutters(WheelCutterKeys):
    """Each table asks for one tool."""


class CutterKeys(Table):
    """The tables that cutters and programs add to a worm design."""

    cutters: Cutters | None = key(None, "Tools to design.")
