"""A whole connection under its clamp force: the screws and the hub that it needs."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, pi, tan

from gonilo.geometry.errors import DesignError, at_least
from gonilo.geometry.ring_spring import hub
from gonilo.geometry.ring_spring.capacity import Members, allowed_force, shaft_peak, shaft_stress
from gonilo.geometry.ring_spring.clamp import (
    CENTRAL_UP_TO,
    Screws,
    bolt_circle,
    central_screw,
    central_sizes,
    chamfer,
)
from gonilo.geometry.ring_spring.forces import ELASTIC_MODULUS, Stack
from gonilo.geometry.ring_spring.peak import Peak, find_peak
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.ring_spring.stress import ShaftStress
from gonilo.geometry.standards.screws import Screw


def thinnest_hub(rings: RingPair) -> float:
    return rings.hub_bore + 2 * chamfer(rings) + 1


def check_hub_diameter(rings: RingPair, outside: float | None) -> None:
    if outside is not None and outside < thinnest_hub(rings) - 1e-9:
        raise DesignError(
            "hub_diameter",
            f"{outside:g} leaves no wall round the bore of {rings.hub_bore:g}. Make it at least "
            f"{at_least(thinnest_hub(rings))}, or leave it out for the least that holds.",
        )


@dataclass(frozen=True)
class Joint:
    """``screw_size`` and ``screw_count`` are the designer's wishes; None leaves them free."""

    stack: Stack
    members: Members
    clamp_force: float
    screw_grade: str
    screw_size: Screw | None = None
    screw_count: int | None = None

    def __post_init__(self) -> None:
        if self.screw_count == 2:
            raise DesignError(
                "screws", "two would tilt the clamp. Give 1 for a central screw, or 3 or more."
            )
        if self.screw_count == 1 and (obstacle := self._obstacle_to_central_screw):
            raise obstacle

    @property
    def _obstacle_to_central_screw(self) -> DesignError | None:
        sizes = central_sizes(self.stack.rings.shaft_diameter)
        if self.members.shaft_bore or not sizes:
            shaft = "hollow" if self.members.shaft_bore else "too thin"
            return DesignError(
                "screws",
                f"the shaft is {shaft}, so it cannot take a central screw. "
                "Give 3 or more, or leave the key out.",
            )
        if self.screw_size and self.screw_size not in sizes:
            return DesignError(
                "screw_size",
                f"{self.screw_size.name} leaves too little of the shaft's end. "
                f"Take {sizes[-1].name} or a smaller one.",
            )
        return None

    @property
    def total_force(self) -> float:
        return self.stack.gap_force + self.clamp_force

    @property
    def slip_torque(self) -> float:
        return self.stack.slip_torque(self.clamp_force)

    @property
    def pair_torques(self) -> list[float]:
        shares = self.stack.shares
        return [self.slip_torque * part / sum(shares) for part in shares]

    @property
    def allowed_pressure(self) -> float:
        """As given, or the greater of the pressures on shaft and hub when the first one yields."""
        given = self.members.allowed_pressure
        return given or self.stack.greatest_pressure(allowed_force(self.stack, self.members))

    @property
    def allowed_torque(self) -> float:
        return self.stack.slip_torque(self.allowed_pressure / self.stack.greatest_pressure(1))

    @property
    def shaft_pressures(self) -> list[float]:
        return [self.stack.shaft_pressure(self.clamp_force * part) for part in self.stack.shares]

    @property
    def hub_pressures(self) -> list[float]:
        return [self.stack.hub_pressure(self.clamp_force * part) for part in self.stack.shares]

    @cached_property
    def stress(self) -> ShaftStress:
        return shaft_stress(self.stack, self.members, self.clamp_force)

    @property
    def peak(self) -> Peak:
        return shaft_peak(self.stack, self.members, self.clamp_force)

    @cached_property
    def screws(self) -> Screws:
        """One central screw where the shaft is small and bears it, else a bolt circle."""
        rings = self.stack.rings
        wish = (rings, self.total_force, self.screw_grade, self.screw_size)
        if self.screw_count == 1:
            return central_screw(*wish)
        small = rings.shaft_diameter <= CENTRAL_UP_TO
        if self.screw_count is None and small and not self._obstacle_to_central_screw:
            central = central_screw(*wish)
            if central.hold and self._stress_with(central) <= self.members.shaft_yield:
                return central
        return bolt_circle(*wish, self.screw_count, self.members.hub_diameter)

    @property
    def shaft_stress(self) -> float:
        """The greatest von Mises stress in the shaft, with the pull of a central screw."""
        return self._stress_with(self.screws) if self.screws.central else self.peak.von_mises

    def _stress_with(self, central: Screws) -> float:
        """Under the rings or round the tapped hole, whichever is greater."""
        area = pi / 4 * self.stack.rings.shaft_diameter**2
        round_hole = central.force / (area - pi / 4 * central.screw.diameter**2)
        return max(self._pulled_peak.von_mises, round_hole)

    @cached_property
    def _pulled_peak(self) -> Peak:
        tension = self.total_force / (pi / 4 * self.stack.rings.shaft_diameter**2)
        return find_peak(replace(self.stress, tension=tension))

    @property
    def least_hub_diameter(self) -> float:
        """For strength alone; infinite when no hub of this material holds."""
        strength = self.members.hub_yield
        axial = (self.stack.rings.hub_bore**2 + 4 / pi * self.total_force / strength) ** 0.5
        return max(hub.least_diameter(self.stack, self.hub_pressures[0], strength), axial)

    @property
    def hub_diameter(self) -> float:
        """As given, or the least in whole millimetres that holds the pressure and the screws."""
        if self.members.hub_diameter is not None:
            return self.members.hub_diameter
        # Past this, more wall takes off less than an eighth of the stress.
        strong = min(self.least_hub_diameter, 4 * self.stack.rings.hub_bore)
        seat = self.collar_diameter if self.screws.central else self.screws.seat_diameter
        return float(ceil(max(strong, seat, thinnest_hub(self.stack.rings)) - 1e-9))

    @property
    def collar_diameter(self) -> float:
        """Of the shaft's step, against which a central screw pulls the hub."""
        rings = self.stack.rings
        area = self.total_force / min(self.members.shaft_yield, self.members.hub_yield)
        bearing = ((rings.shaft_diameter + 2 * chamfer(rings)) ** 2 + 4 / pi * area) ** 0.5
        return float(ceil(max(bearing, rings.hub_bore + 2 * chamfer(rings))))

    @property
    def hub_stress(self) -> float:
        return hub.hoop_stress(self.stack, self.hub_pressures[0], self.hub_diameter)

    @property
    def hub_axial_stress(self) -> float:
        """The screws' force returns through the hub's wall."""
        return self.total_force / (pi / 4 * (self.hub_diameter**2 - self.stack.rings.hub_bore**2))

    @property
    def travel(self) -> float:
        """How far the first pair closes: over the gaps, and as a steel hub and shaft give way.

        The shaft is taken as pressed along its whole length, which errs on the safe side.
        """
        stack, nu = self.stack, self.members.poisson_ratio
        rings = stack.rings
        hollow = (self.members.shaft_bore / rings.shaft_diameter) ** 2
        shaft = rings.shaft_diameter * self.shaft_pressures[0] * ((1 + hollow) / (1 - hollow) - nu)
        bore = rings.hub_bore * (self.hub_stress + nu * self.hub_pressures[0])
        diametral = stack.shaft_gap + stack.hub_gap + (shaft + bore) / ELASTIC_MODULUS
        return diametral / 2 / tan(rings.cone_angle)
