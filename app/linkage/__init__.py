"""Quick-return linkages."""

from gonilo.kinds import Kind
from gonilo.linkage.design import Linkage
from gonilo.linkage.plan import plan
from gonilo.linkage.results import RESULTS

_EXAMPLES = {
    "crank-rocker": {"crank": 100, "frame": 250},
    "drag-link": {"crank": 100, "frame": 40},
    "slider-crank": {"crank": 50, "coupler": 200},
    "scotch-yoke": {"crank": 50},
    "slotted-lever": {"crank": 100, "frame": 250},
    "whitworth": {"crank": 100, "frame": 50},
    "twin-ram": {"crank": 60, "frame": 250},
    "uniform-ram": {"crank": 80},
}

KIND = Kind(
    "Linkage",
    Linkage,
    plan,
    RESULTS,
    {name: {"type": name, **keys} for name, keys in _EXAMPLES.items()},
)

__all__ = ["KIND", "Linkage"]
