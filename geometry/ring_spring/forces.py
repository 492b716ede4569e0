"""Forces in a stack of ring pairs, after Muršič, "Obročna vzmet – vez med gredjo in pestom".

Forces are in N, pressures in MPa and torques in N·m. ρ = atan μ is the friction angle.
"""

from dataclasses import dataclass
from math import atan, cos, pi, sin, tan

from gonilo.geometry.ring_spring.rings import RingPair

KILOPOND = 9.80665

#: The paper's 21,000 kp/mm², in MPa.
ELASTIC_MODULUS = 21000 * KILOPOND

#: The least yield of the rings' hardened steel, in MPa.
RING_YIELD = 1200.0

#: The ISO 286 fits that the parts are drawn with.
SHAFT_FIT, INNER_RING_FIT, OUTER_RING_FIT, HUB_FIT = "f6", "E7", "f7", "H7"


@dataclass(frozen=True)
class Stack:
    """Pairs of rings in a row, clamped from one side. The gaps are diametral."""

    rings: RingPair
    pairs: int
    friction: float
    outer_clamped: bool
    shaft_gap: float
    hub_gap: float

    @property
    def friction_angle(self) -> float:
        return atan(self.friction)

    @property
    def length(self) -> float:
        return self.pairs * self.rings.pair_width

    def _normal_force(self, *, on_clamped_ring: bool) -> float:
        """For a unit clamp force: 1/tan(α + 2ρ), and 1/cos 2ρ times that on the other ring."""
        wedge = 1 / tan(self.rings.cone_angle + 2 * self.friction_angle)
        return wedge if on_clamped_ring else wedge / cos(2 * self.friction_angle)

    @property
    def torque_factor(self) -> float:
        """k: the first pair's friction force round the shaft, for a unit clamp force."""
        return self.friction * self._normal_force(on_clamped_ring=not self.outer_clamped)

    @property
    def decay(self) -> float:
        """q = sin α / (sin(α + 2ρ) cos 2ρ): the share of its force that a pair passes on."""
        cone, twice = self.rings.cone_angle, 2 * self.friction_angle
        return sin(cone) / (sin(cone + twice) * cos(twice))

    @property
    def shares(self) -> tuple[float, ...]:
        """Each pair's force over the first one's: 1, q, q² and so on."""
        return tuple(self.decay**pair for pair in range(self.pairs))

    @property
    def gap_force(self) -> float:
        """Fz = 2π E A tan(α + ρ) (Δhub + Δshaft) / (D + d), which only closes the gaps."""
        rings = self.rings
        strain = (self.shaft_gap + self.hub_gap) / (rings.hub_bore + rings.shaft_diameter)
        wedge = tan(rings.cone_angle + self.friction_angle)
        return 2 * pi * ELASTIC_MODULUS * rings.section_area * wedge * strain

    @property
    def gap_force_by_rule(self) -> float:
        """The paper's measured 30·d kp, for RfN 8004 rings between an f6 shaft and an H7 bore."""
        return 30 * self.rings.shaft_diameter * KILOPOND

    @property
    def ring_stress(self) -> float:
        """The greater hoop stress of the two rings once they have closed their gaps."""
        rings = self.rings
        strains = self.shaft_gap / rings.shaft_diameter, self.hub_gap / rings.hub_bore
        return ELASTIC_MODULUS * max(strains)

    def shaft_pressure(self, clamp_force: float) -> float:
        """Under the first pair."""
        area = pi * self.rings.shaft_diameter * self.rings.ring_width
        return clamp_force * self._normal_force(on_clamped_ring=not self.outer_clamped) / area

    def hub_pressure(self, clamp_force: float) -> float:
        """Over the first pair."""
        area = pi * self.rings.hub_bore * self.rings.ring_width
        return clamp_force * self._normal_force(on_clamped_ring=self.outer_clamped) / area

    def greatest_pressure(self, clamp_force: float) -> float:
        return max(self.shaft_pressure(clamp_force), self.hub_pressure(clamp_force))

    def shaft_torque(self, clamp_force: float) -> float:
        """M = F₁ (d/2) k (1 − qⁿ) / (1 − q), at which the shaft slips."""
        arm = self.rings.shaft_diameter / 2000
        return clamp_force * arm * self.torque_factor * sum(self.shares)

    def hub_torque(self, clamp_force: float) -> float:
        """The torque at which the hub slips."""
        grip = self.friction * self._normal_force(on_clamped_ring=self.outer_clamped)
        return clamp_force * self.rings.hub_bore / 2000 * grip * sum(self.shares)

    def slip_torque(self, clamp_force: float) -> float:
        return min(self.shaft_torque(clamp_force), self.hub_torque(clamp_force))

    def holding_force(self, clamp_force: float) -> float:
        """The axial load at which the joint slips when it carries no torque."""
        return min(
            2000 * self.shaft_torque(clamp_force) / self.rings.shaft_diameter,
            2000 * self.hub_torque(clamp_force) / self.rings.hub_bore,
        )

    def shoulder_force(self, clamp_force: float) -> float:
        """What the last ring passes on to the hub's shoulder."""
        return self.gap_force + clamp_force * self.decay**self.pairs

    def face_pressure(self, axial_force: float) -> float:
        """On a ring's thick end; the inner ring's is the smaller face."""
        thick = self.rings.thick_end
        return axial_force / (pi * (self.rings.shaft_diameter + thick) * thick)
