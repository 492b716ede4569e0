"""From a short design file to STEP solids, drawings, cutter profiles and G-code."""

from typing import TYPE_CHECKING

from gonilo.geometry.lazy import on_first_use

if TYPE_CHECKING:
    from gonilo.batch.building import build_batch
    from gonilo.building import build
    from gonilo.geometry.errors import DesignError
    from gonilo.linkage import Linkage
    from gonilo.loading import load
    from gonilo.outputs import solids
    from gonilo.reporting import report
    from gonilo.ring_spring import RingSpring
    from gonilo.rubber_spring import RubberSpring
    from gonilo.worm import Worm
    from gonilo.worm.program_plan import tool_paths

__version__ = "0.1.0"
__all__ = [
    "DesignError",
    "Linkage",
    "RingSpring",
    "RubberSpring",
    "Worm",
    "build",
    "build_batch",
    "load",
    "report",
    "solids",
    "tool_paths",
]

_HOMES = {
    "DesignError": "geometry.errors",
    "Linkage": "linkage",
    "RingSpring": "ring_spring",
    "RubberSpring": "rubber_spring",
    "Worm": "worm",
    "build": "building",
    "build_batch": "batch.building",
    "load": "loading",
    "report": "reporting",
    "solids": "outputs",
    "tool_paths": "worm.program_plan",
}

if not TYPE_CHECKING:
    __getattr__ = on_first_use(__name__, _HOMES)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})
