"""From the keys to a joint: the ring, the number of pairs and the clamp force."""

from dataclasses import replace
from math import radians

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.ring_spring import capacity, forces
from gonilo.geometry.ring_spring.capacity import ROUNDING, USEFUL_PAIRS, Members
from gonilo.geometry.ring_spring.forces import Stack
from gonilo.geometry.ring_spring.joint import Joint, check_hub_diameter
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.ring_spring.sizes import WIDTH_RATIO, ring_size, ring_width_of
from gonilo.geometry.standards.fits import loosest_gap
from gonilo.geometry.standards.screws import screws
from gonilo.ring_spring.design import GREATEST_PRESSURE, RingSpring

FORCE_KEYS = ("clamp_force", "total_force", "contact_pressure")


def joint_of(design: RingSpring) -> Joint:
    stack = stack_of(design)
    members = members_of(design, stack.rings)
    needed, given = needed_torque(design), given_force(design)
    if needed and not given and design.pairs is None:
        stack = replace(stack, pairs=capacity.fewest_pairs(stack, members, needed) or USEFUL_PAIRS)
    if given:
        force = _force_from(given, getattr(design, given), stack)
    elif needed:
        force = min(needed / stack.slip_torque(1), _greatest_force(stack))
    else:
        force = capacity.allowed_force(stack, members)
    size = screws()[design.screw_size] if design.screw_size else None
    return Joint(stack, members, force, design.screw_grade, size, design.screws)


def needed_torque(design: RingSpring) -> float | None:
    """The slip torque that the design asks for."""
    return design.torque and design.torque * design.safety_factor


def given_force(design: RingSpring) -> str | None:
    """The key that states the force, if one does."""
    return next((name for name in FORCE_KEYS if getattr(design, name) is not None), None)


def force_as(name: str, clamp_force: float, stack: Stack) -> float:
    """A clamp force in the terms of one of the keys that can state it."""
    if name == "contact_pressure":
        return stack.shaft_pressure(clamp_force)
    return clamp_force + (stack.gap_force if name == "total_force" else 0)


def _greatest_force(stack: Stack) -> float:
    return GREATEST_PRESSURE / stack.shaft_pressure(1)


def _force_from(name: str, value: float, stack: Stack) -> float:
    if name == "contact_pressure":
        return value / stack.shaft_pressure(1)
    force = value - force_as(name, 0, stack)
    if name == "total_force" and force < 1:
        raise DesignError(
            name,
            f"{value:g} N does not close the gaps, so nothing is clamped. Give at least "
            f"{at_least(stack.gap_force + 1)} N, or make shaft_gap and hub_gap smaller.",
        )
    if force > _greatest_force(stack) * ROUNDING:
        limit = at_most(force_as(name, _greatest_force(stack), stack))
        raise DesignError(
            name,
            f"{value:g} N would press the shaft with {stack.shaft_pressure(force):.0f} MPa, "
            f"which no steel bears. Give at most {limit} N.",
        )
    return force


def stack_of(design: RingSpring) -> Stack:
    """With one pair, unless the design says how many."""
    rings = _rings_of(design)
    shaft, bore = rings.shaft_diameter, rings.hub_bore
    shaft_gap, hub_gap = fitted_gaps(rings)
    return Stack(
        rings,
        design.pairs or 1,
        design.friction,
        design.clamped_ring == "outer",
        _gap("shaft_gap", design.shaft_gap, shaft_gap, shaft),
        _gap("hub_gap", design.hub_gap, hub_gap, bore),
    )


def fitted_gaps(rings: RingPair) -> tuple[float, float]:
    """The loosest that the fits on the drawings allow: at the shaft, and at the hub."""
    return (
        loosest_gap(rings.shaft_diameter, forces.INNER_RING_FIT, forces.SHAFT_FIT),
        loosest_gap(rings.hub_bore, forces.HUB_FIT, forces.OUTER_RING_FIT),
    )


def _gap(name: str, given: float | None, loosest: float, diameter: float) -> float:
    if given is None:
        return loosest
    if given > (limit := diameter / 50) * ROUNDING:
        raise DesignError(
            name,
            f"a ring of diameter {diameter:g} cannot stretch over {given:g} mm. "
            f"Make it at most {at_most(limit)}.",
        )
    return given


def _rings_of(design: RingSpring) -> RingPair:
    shaft = design.shaft_diameter
    size = ring_size(shaft, design.series)
    pair, ring = design.pair_width or size.pair_width, design.ring_width
    if ring is None:
        ring = size.ring_width if pair == size.pair_width else ring_width_of(pair)
    elif design.pair_width is None and not 0.6 * pair <= ring < pair:
        pair = round(ring / WIDTH_RATIO, 2)
    bore, largest = design.hub_bore or size.hub_bore, 2 * shaft + 10
    widest = (
        ("pair_width", pair, largest) if design.pair_width else ("ring_width", ring, 0.85 * largest)
    )
    for name, value, limit in (("hub_bore", bore, largest), widest):
        if value > limit * ROUNDING:
            raise DesignError(
                name,
                f"{value:g} is out of all proportion to a shaft of {shaft:g}. "
                f"Make it at most {at_most(limit)}.",
            )
    return RingPair(shaft, bore, pair, ring, radians(design.cone_angle))


def members_of(design: RingSpring, rings: RingPair) -> Members:
    shaft, bore = design.shaft_diameter, design.shaft_bore
    if bore > (widest := 0.9999 * shaft) * ROUNDING:
        raise DesignError(
            "shaft_bore",
            f"{bore:g} leaves no wall in a shaft of {shaft:g}. Make it at most {at_most(widest)}.",
        )
    if 0 < bore < (finest := shaft / 1000) / ROUNDING:
        raise DesignError(
            "shaft_bore",
            f"{bore:g} is too fine to drill. Make it at least {at_least(finest)}, "
            "or 0 for a solid shaft.",
        )
    ramp = design.stress.edge_ramp or round(rings.ring_width / 10, 9)
    if ramp > rings.ring_width:
        raise DesignError(
            "stress.edge_ramp",
            f"{ramp:g} is wider than a ring. Make it at most {at_most(rings.ring_width)}.",
        )
    check_hub_diameter(rings, design.hub_diameter)
    return Members(
        bore,
        design.shaft_yield,
        design.hub_yield,
        design.stress.poisson_ratio,
        ramp,
        design.hub_diameter,
        design.allowed_pressure,
    )
