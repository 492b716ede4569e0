"""What a stack can carry before the shaft or the hub yields, and the stack that a torque needs."""

from dataclasses import dataclass, replace
from functools import lru_cache

from gonilo.geometry.ring_spring.bands import Bands
from gonilo.geometry.ring_spring.forces import Stack
from gonilo.geometry.ring_spring.hub import hoop_stress
from gonilo.geometry.ring_spring.peak import Peak, find_peak
from gonilo.geometry.ring_spring.series import Cylinder
from gonilo.geometry.ring_spring.stress import ShaftStress

#: A fifth pair would add less than 4 % of torque.
USEFUL_PAIRS = 4
MOST_PAIRS = 12

#: A limit that was itself computed, or printed and typed in again, still counts as met.
ROUNDING = 1 + 1e-9


@dataclass(frozen=True)
class Members:
    """The shaft and the hub that the rings join. None leaves a value to the yields."""

    shaft_bore: float
    shaft_yield: float
    hub_yield: float
    poisson_ratio: float
    edge_ramp: float
    hub_diameter: float | None = None
    allowed_pressure: float | None = None


def shaft_stress(stack: Stack, members: Members, clamp_force: float) -> ShaftStress:
    """The field at the slip torque, which is below the shaft's own if the hub slips first."""
    rings, first = stack.rings, stack.shaft_pressure(clamp_force)
    pressures = tuple(first * share for share in stack.shares)
    return ShaftStress(
        Cylinder(rings.shaft_diameter / 2, members.shaft_bore / 2, members.poisson_ratio),
        Bands(pressures, rings.pair_width, rings.ring_width, members.edge_ramp),
        grip=stack.friction * stack.slip_torque(1) / stack.shaft_torque(1),
    )


_remembered_peak = lru_cache(maxsize=64)(find_peak)


def shaft_peak(stack: Stack, members: Members, clamp_force: float) -> Peak:
    """The stress is proportional to the force, so one search serves every force."""
    unit = _remembered_peak(shaft_stress(stack, members, 1))
    return replace(unit, von_mises=unit.von_mises * clamp_force)


def _force_bound(stack: Stack, members: Members) -> float:
    """``allowed_force`` without the costly limit, the stress inside the shaft."""
    if members.allowed_pressure is not None:
        return members.allowed_pressure / stack.greatest_pressure(1)
    in_hub = stack.hub_pressure(1)
    if members.hub_diameter is not None:
        in_hub = max(in_hub, hoop_stress(stack, in_hub, members.hub_diameter))
    return min(members.shaft_yield / stack.shaft_pressure(1), members.hub_yield / in_hub)


def allowed_force(stack: Stack, members: Members) -> float:
    """The clamp force at the allowed pressure, or else at the first yield of shaft or hub."""
    bound = _force_bound(stack, members)
    if members.allowed_pressure is not None:
        return bound
    return min(bound, members.shaft_yield / shaft_peak(stack, members, 1).von_mises)


def allowed_torque(stack: Stack, members: Members) -> float:
    return stack.slip_torque(allowed_force(stack, members))


def carries(stack: Stack, members: Members, torque: float) -> bool:
    """Whether the slip torque reaches ``torque`` within the allowed pressure."""
    if stack.slip_torque(_force_bound(stack, members)) * ROUNDING < torque:
        return False
    if members.allowed_pressure is None and torque > torsion_limit(stack, members):
        return False
    return allowed_torque(stack, members) * ROUNDING >= torque


def torsion_limit(stack: Stack, members: Members) -> float:
    """The torque at which the plain shaft yields, whatever holds it."""
    cylinder = shaft_stress(stack, members, 1).cylinder
    return float(members.shaft_yield / 3**0.5 * cylinder.polar_moment / cylinder.radius / 1000)


def fewest_pairs(stack: Stack, members: Members, torque: float, most: int = 6) -> int | None:
    """The fewest pairs that carry a slip torque, if up to ``most`` do."""
    counts = range(1, most + 1)
    return next((n for n in counts if carries(replace(stack, pairs=n), members, torque)), None)
