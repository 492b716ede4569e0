"""The screws and the plate that press the rings together.

A central screw pulls a cup against the shaft's end. A bolt circle pulls a flange against the hub,
which leaves the shaft plain and free of tension, and suits a hollow one too.
"""

from dataclasses import dataclass
from math import ceil, log, pi, sin, sqrt

from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.standards.screws import Screw, screws

#: Muršič's limit for one central screw, in mm of shaft.
CENTRAL_UP_TO = 30.0
MOST_SCREWS = 120

#: Of the quenched and tempered steel that the clamp is sized for, in MPa.
CLAMP_YIELD = 750.0


@dataclass(frozen=True)
class Screws:
    """``count`` screws that share ``force``. One screw is central, and its ``circle`` is 0."""

    screw: Screw
    grade: str
    count: int
    circle: float
    force: float

    @property
    def central(self) -> bool:
        return self.count == 1

    @property
    def preload(self) -> float:
        return self.force / self.count

    @property
    def greatest_force(self) -> float:
        return self.count * self.screw.greatest_preload(self.grade)

    @property
    def hold(self) -> bool:
        return self.force <= self.greatest_force

    @property
    def tightening_torque(self) -> float:
        return self.screw.tightening_torque(self.preload)

    @property
    def seat_diameter(self) -> float:
        """The least face that holds the tapped holes, and the heads."""
        return ceil(self.circle + 2.2 * self.screw.diameter - 1e-9)

    def engagement(self, strength: float) -> float:
        """The length of thread that a metal of this yield needs, with a factor of 1.5.

        The nut's thread shears along 60 % of the cylinder at the screw's outside.
        """
        tension = min(self.force, self.greatest_force) / self.count
        shear_flow = 0.6 * pi * self.screw.diameter * strength / sqrt(3)
        return max(1.2 * self.screw.diameter, 1.5 * tension / shear_flow)


def central_sizes(shaft_diameter: float) -> list[Screw]:
    """The screws that leave a wall in the shaft's end, from the smallest."""
    return [screw for screw in screws().values() if screw.diameter <= 0.67 * shaft_diameter]


def central_screw(rings: RingPair, force: float, grade: str, size: Screw | None) -> Screws:
    """The smallest screw that holds and suits the shaft, or else the largest."""
    fitting = central_sizes(rings.shaft_diameter)
    sturdy = [screw for screw in fitting if screw.diameter >= 0.3 * rings.shaft_diameter]
    sizes = [size] if size else sturdy or fitting[-1:]
    options = [Screws(screw, grade, 1, 0.0, force) for screw in sizes]
    return next((option for option in options if option.hold), options[-1])


def bolt_circle(
    rings: RingPair,
    force: float,
    grade: str,
    size: Screw | None,
    count: int | None,
    room: float | None,
) -> Screws:
    """The smallest screws of which a handy number holds; more and smaller ones to fit ``room``."""
    least = min(rings.hub_bore / 20, 24)
    sizes = [size] if size else [screw for screw in screws().values() if screw.diameter >= least]
    options = [_circle_of(screw, rings, force, grade, count) for screw in sizes]
    holding = [option for option in options if option.hold] or options[-1:]
    handy = max(6, 1.3 * sqrt(rings.hub_bore))
    first = next((option for option in holding if option.count <= handy), holding[-1])
    smaller = holding[holding.index(first) :: -1]
    return next((option for option in smaller if option.seat_diameter <= (room or 0)), first)


def _circle_of(
    screw: Screw, rings: RingPair, force: float, grade: str, count: int | None
) -> Screws:
    if count is None:
        # An even number can be tightened crosswise; a wide flange needs more to press evenly.
        fewest = max(2, round(sqrt(rings.hub_bore) / 4))
        count = 2 * max(ceil(force / screw.greatest_preload(grade) / 2), fewest)
        count = min(count, MOST_SCREWS)
    past_bore = rings.hub_bore + 2.2 * screw.diameter + 2 * chamfer(rings)
    heads_apart = (screw.head_diameter + max(1, screw.diameter / 8)) / sin(pi / count)
    return Screws(screw, grade, count, ceil(max(past_bore, heads_apart) - 1e-9), force)


def chamfer(rings: RingPair) -> float:
    """The lead-in of the shaft and of the hub's bores."""
    steps = ((12, 0.3), (50, 0.5), (120, 1.0), (400, 2.0))
    return next((size for up_to, size in steps if rings.shaft_diameter <= up_to), 4.0)


def plate_thickness(
    fixing: Screws, spigot: float, bore: float, outside: float, strength: float
) -> float:
    """The screws and the spigot, at its mean diameter, turn the plate inside out like a ring.

    With their lever e, the stress at the bore is 3 F e / (π t² rᵢ ln(rₒ/rᵢ)). The screw holes
    take their share out of the ring's width, and the factor against yield is 1.5.
    """
    screw = fixing.screw
    if fixing.central:
        pulled_at, solid = (screw.head_diameter + screw.clearance_hole) / 2, 1.0
    else:
        pulled_at, solid = fixing.circle, 1 - 2 * screw.clearance_hole / (outside - bore)
    moment = fixing.force * abs(pulled_at - spigot) / 2
    resistance = pi * bore / 2 * log(outside / bore) * solid * strength / 1.5
    return ceil(max(sqrt(3 * moment / resistance), 0.8 * screw.diameter))
