"""Curves, surfaces, forces and stresses as arrays. No files and no CAD kernel.

Only the names in ``__all__`` are public. Lengths are millimetres and angles radians.
"""

from typing import TYPE_CHECKING

from gonilo.geometry.lazy import on_first_use

if TYPE_CHECKING:
    from gonilo.geometry.linkage.synthesis import best_crank_rocker, lobe_optimum
    from gonilo.geometry.worm.sections import flank_curve, tooth_profile
    from gonilo.geometry.worm.sizing import worm_thread

__all__ = ["best_crank_rocker", "flank_curve", "lobe_optimum", "tooth_profile", "worm_thread"]

_HOMES = {
    "best_crank_rocker": "linkage.synthesis",
    "flank_curve": "worm.sections",
    "lobe_optimum": "linkage.synthesis",
    "tooth_profile": "worm.sections",
    "worm_thread": "worm.sizing",
}

if not TYPE_CHECKING:
    __getattr__ = on_first_use(__name__, _HOMES)
