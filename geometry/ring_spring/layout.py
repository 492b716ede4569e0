"""The sizes of the clamp, the hub and the shaft's end, and their places along the axis.

z = 0 is where the first inner ring begins, and the clamp lies toward −z. Tapped holes stop short
of the rings, so that shaft and hub are whole where they are pressed.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, radians, tan

from gonilo.geometry.ring_spring.clamp import CLAMP_YIELD, Screws, chamfer, plate_thickness
from gonilo.geometry.ring_spring.hub import least_overhang
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.standards.screws import Screw, screw_length


@dataclass(frozen=True)
class TappedHole:
    """A blind hole, drilled with a 118° point."""

    screw: Screw
    thread_depth: float

    @property
    def drill_depth(self) -> float:
        return self.thread_depth + ceil(2 * self.screw.pitch)

    @property
    def depth(self) -> float:
        return self.drill_depth + self.screw.tap_drill / 2 / tan(radians(59))


@dataclass(frozen=True)
class Layout:
    joint: Joint

    @property
    def rings(self) -> RingPair:
        return self.joint.stack.rings

    @property
    def screws(self) -> Screws:
        return self.joint.screws

    @property
    def chamfer(self) -> float:
        return chamfer(self.rings)

    # The clamp

    @property
    def _spigot_play(self) -> float:
        """Diametral, to the shaft and to the hub; never so much that it misses the ring's face."""
        wanted = max(round(self.rings.height / 10, 1), 0.1)
        return min(wanted, round(self.rings.thick_end / 2, 2))

    @property
    def spigot_bore(self) -> float:
        return self.rings.shaft_diameter + self._spigot_play

    @property
    def spigot_diameter(self) -> float:
        return self.rings.hub_bore - self._spigot_play

    @property
    def plate_bore(self) -> float:
        return self.screws.screw.clearance_hole if self.screws.central else self.spigot_bore

    @property
    def plate_diameter(self) -> float:
        return self.spigot_diameter if self.screws.central else self.screws.seat_diameter

    @cached_property
    def plate_thickness(self) -> float:
        mean = (self.spigot_bore + self.spigot_diameter) / 2
        return plate_thickness(self.screws, mean, self.plate_bore, self.plate_diameter, CLAMP_YIELD)

    @property
    def clamp_yield(self) -> float:
        """The yield that the clamp's steel needs, for its plate and for the spigot's face."""
        bearing = self.rings.thick_end / (self.rings.thick_end - self._spigot_play)
        pressure = bearing * self.joint.stack.face_pressure(self.joint.total_force)
        return max(CLAMP_YIELD, 50.0 * ceil(pressure / 50))

    @cached_property
    def clamp_gap(self) -> float:
        """Under the plate, so that it never comes down on the hub or the shaft."""
        return 1.0 + ceil(self.joint.stack.pairs * min(self.joint.travel, self.rings.stagger))

    @cached_property
    def screw_length(self) -> float:
        members = self.joint.members
        strength = members.shaft_yield if self.screws.central else members.hub_yield
        return screw_length(self._grip + self.screws.engagement(strength))

    @property
    def _grip(self) -> float:
        return self.plate_thickness + self.clamp_gap

    @cached_property
    def hole(self) -> TappedHole:
        """Deep enough for the screw even if the gap under the plate closes."""
        reach = self.screw_length - self.plate_thickness
        return TappedHole(self.screws.screw, ceil(reach + self.screws.screw.pitch))

    # Places along the axis, from the clamp

    @property
    def plate_back(self) -> float:
        return self.tapped_face - self._grip

    @property
    def plate_front(self) -> float:
        return self.tapped_face - self.clamp_gap

    @property
    def tapped_face(self) -> float:
        """The end of the shaft for a central screw, and the face of the hub for a bolt circle."""
        return self.stack_start - max(ceil(self.hole.depth + 1), self._overhang, self._least_flange)

    @property
    def shaft_start(self) -> float:
        return self.tapped_face if self.screws.central else self.plate_back

    @property
    def hub_start(self) -> float:
        return self.stack_start - self._overhang if self.screws.central else self.tapped_face

    @property
    def stack_start(self) -> float:
        return -self.rings.stagger if self.joint.stack.outer_clamped else 0.0

    @property
    def shoulder(self) -> float:
        return self.stack_start + self.joint.stack.length

    @property
    def hub_end(self) -> float:
        """Past the shoulder the hub runs on the shaft, which centres it."""
        return self.shoulder + max(self._overhang, ceil(0.3 * self.rings.shaft_diameter))

    @property
    def shaft_end(self) -> float:
        """Where the model stops; the real shaft goes on."""
        return self.shaft_start + ceil(
            self.hub_end + self.rings.shaft_diameter / 2 - self.shaft_start - 1e-9
        )

    @property
    def _overhang(self) -> float:
        return ceil(max(least_overhang(self.joint.stack), 3 * self.chamfer) - 1e-9)

    def ring_places(self, *, outer: bool) -> list[float]:
        """Where each inner or outer ring begins."""
        first = self.stack_start
        if outer != self.joint.stack.outer_clamped:
            first += self.rings.stagger
        return [first + pair * self.rings.pair_width for pair in range(self.joint.stack.pairs)]

    # The hub and the shaft

    @property
    def hub_face_diameter(self) -> float:
        """A hub too slim for the bolt circle gets a flange, up to where the rings begin."""
        seat = 0.0 if self.screws.central else self.screws.seat_diameter
        return max(self.joint.hub_diameter, seat)

    @property
    def _least_flange(self) -> float:
        """The screws bend the hub's flange about its sleeve, as they bend the clamp."""
        bore, sleeve, flange = self.rings.hub_bore, self.joint.hub_diameter, self.hub_face_diameter
        if flange == sleeve:
            return 0.0
        strength = self.joint.members.hub_yield
        return plate_thickness(self.screws, (bore + sleeve) / 2, bore, flange, strength)

    @property
    def shaft_chamfer(self) -> float:
        """None on an end that is too thin for it."""
        hole = self.screws.screw.diameter if self.screws.central else self.joint.members.shaft_bore
        return self.chamfer if self.rings.shaft_diameter - hole >= 4 * self.chamfer else 0.0
