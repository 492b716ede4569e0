"""Rubber springs and couplings, and the isolation of machines."""

from typing import Any

from gonilo.kinds import Kind
from gonilo.rubber_spring import drive, machine, plan, stiffnesses
from gonilo.rubber_spring.design import RubberSpring

_BUSH = {"inner_diameter": 20, "outer_diameter": 40, "length": 40}
_SIZES: dict[str, dict[str, Any]] = {
    "bush": _BUSH,
    "block": {"diameter": 50, "height": 25},
    "rail": {"thickness": 6, "height": 25, "length": 50},
    "cord": {"diameter": 20, "length": 200},
    "bush-coupling": {**_BUSH, "bushes": 6, "pitch_diameter": 140},
    "tyre-coupling": {"outer_diameter": 200, "flange_diameter": 120, "width": 60, "thickness": 12},
}

KIND = Kind(
    title="Rubber spring",
    model=RubberSpring,
    plan=plan.plan,
    results=plan.RESULTS | stiffnesses.RESULTS | machine.RESULTS | drive.RESULTS,
    examples={name: {"type": name, **sizes} for name, sizes in _SIZES.items()},
)

__all__ = ["KIND", "RubberSpring"]
