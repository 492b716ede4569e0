"""What would carry a torque that a design does not."""

from dataclasses import replace
from math import ceil

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.ring_spring.capacity import USEFUL_PAIRS, Members, carries
from gonilo.geometry.ring_spring.forces import Stack
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.ring_spring.design import LARGEST_SHAFT, RingSpring
from gonilo.ring_spring.sizing import force_as, given_force, members_of, stack_of

#: Keys that belong to one size of shaft.
_SIZED = ("hub_bore", "pair_width", "ring_width", "hub_diameter", "shaft_gap", "hub_gap")


def what_would_carry(design: RingSpring, joint: Joint, needed: float) -> str:
    stack, members = joint.stack, joint.members
    force, given = needed / stack.slip_torque(1), given_force(design)
    if given and _bears(stack, members, needed):
        return f"It would hold with {given} = {at_least(force_as(given, force, stack))}."
    ways = []
    counts = range(stack.pairs + 1, USEFUL_PAIRS + 1)
    if pairs := next((n for n in counts if _bears(replace(stack, pairs=n), members, needed)), None):
        ways.append(f"pairs = {pairs}")
    if members.allowed_pressure and carries(stack, replace(members, allowed_pressure=None), needed):
        ways.append(f"allowed_pressure = {at_least(stack.greatest_pressure(force))}")
    if not ways and (shaft := _least_shaft(design, needed)):
        dropped = [name for name in _SIZED if getattr(design, name) is not None]
        ways.append(f"shaft_diameter = {shaft}")
        ways[0] += f" (leave out {', '.join(dropped)})" if dropped else ""
    within = at_most(joint.allowed_torque / design.safety_factor)
    most = f"As it is, it can carry torque = {within}."
    if not ways:
        return f"No shaft up to {LARGEST_SHAFT:g} mm would hold with these values. {most}"
    freed = f", once {given} is left out" if given else ""
    return f"It would hold with {' or '.join(ways)}{freed}. {most}"


def _bears(stack: Stack, members: Members, torque: float) -> bool:
    """Within the allowed pressure, and within the yields too."""
    by_yield = replace(members, allowed_pressure=None)
    return carries(stack, members, torque) and carries(stack, by_yield, torque)


def _least_shaft(design: RingSpring, torque: float) -> int | None:
    """By bisection, in whole millimetres, each shaft with the series' own ring."""

    def bears(shaft: int) -> bool:
        sizes = {"shaft_diameter": shaft, "pairs": design.pairs or USEFUL_PAIRS}
        other = design.model_copy(update=dict.fromkeys(_SIZED) | sizes)
        try:
            stack = stack_of(other)
            return _bears(stack, members_of(other, stack.rings), torque)
        except DesignError:
            return False

    low = high = int(design.shaft_diameter)
    while high == low or not bears(high):
        if high >= LARGEST_SHAFT:
            return None
        low, high = high, min(ceil(1.3 * high), int(LARGEST_SHAFT))
    while high - low > max(1, high / 100):
        middle = (low + high) // 2
        low, high = (low, middle) if bears(middle) else (middle, high)
    return high
