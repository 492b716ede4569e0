"""Worms, with their cutters, programs and wheel."""

from gonilo.kinds import Kind
from gonilo.worm import cutter_plan, inspection, plan, wheel_plan
from gonilo.worm.design import Worm

_REFERENCE = {"module": 4, "starts": 2, "mean_diameter": 40, "length": 60}
_DISC = {"tool_diameter": 100}

KIND = Kind(
    title="Worm",
    model=Worm,
    plan=plan.plan,
    results=plan.RESULTS | inspection.RESULTS | cutter_plan.RESULTS | wheel_plan.RESULTS,
    examples={
        form: {"form": form, **_REFERENCE, **(_DISC if form in ("ZK", "ZC") else {})}
        for form in ("ZI", "ZA", "ZN", "ZK", "ZC")
    },
)

__all__ = ["KIND", "Worm"]
