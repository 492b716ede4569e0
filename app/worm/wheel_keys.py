"""The keys of the wheel and of the tools that cut it."""

from gonilo.keys import Table


class WheelCutterKeys(Table):
    """The tables under [cutters] for the wheel's tools."""


class WheelKeys(Table):
    """The tables that the wheel adds to a worm design."""
