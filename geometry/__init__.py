"""Curves, surfaces, forces and stresses as arrays. No files and no CAD kernel.

Only the names in ``__all__`` are public. Lengths are millimetres and angles radians.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gonilo.geometry.worm.sections import flank_curve, tooth_profile
    from gonilo.geometry.worm.sizing import worm_thread

__all__ = ["flank_curve", "tooth_profile", "worm_thread"]

_HOMES = {
    "flank_curve": "worm.sections",
    "tooth_profile": "worm.sections",
    "worm_thread": "worm.sizing",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
