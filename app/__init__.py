"""From a short design file to STEP solids, drawings, cutter profiles and G-code."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gonilo.batch import build_batch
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
    "build_batch": "batch",
    "geometry": "",
    "load": "loading",
    "report": "reporting",
    "solids": "outputs",
    "tool_paths": "worm.program_plan",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Load each name on first use, so that importing gonilo costs nothing."""
        if name not in _HOMES:
            raise AttributeError(f"module 'gonilo' has no attribute {name!r}")
        module = import_module(f"gonilo.{_HOMES[name] or name}")
        return getattr(module, name) if _HOMES[name] else module

    def __dir__() -> list[str]:
        return sorted({*globals(), *_HOMES})
