"""The shape of a pair of rings, at nominal size: touching the shaft, the hub and each other."""

from dataclasses import dataclass
from math import tan

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.ring_spring.sizes import ring_width_of

#: No ring can be turned with a thinner edge, in mm.
THINNEST_EDGE = 0.05


@dataclass(frozen=True)
class RingPair:
    """An inner and an outer ring of equal section. ``cone_angle`` is half the included angle."""

    shaft_diameter: float
    hub_bore: float
    pair_width: float
    ring_width: float
    cone_angle: float

    def __post_init__(self) -> None:
        if self.ring_width > self.pair_width:
            raise DesignError(
                "ring_width",
                f"{self.ring_width:g} is more than the pair's width. To leave the rings room to "
                f"close, make it at most {ring_width_of(self.pair_width):g}, or widen pair_width.",
            )
        if self.ring_width < 0.6 * self.pair_width - 1e-9:
            raise DesignError(
                "ring_width",
                f"rings {self.ring_width:g} wide hardly overlap in a pair {self.pair_width:g} "
                f"wide. Make it at least {at_least(0.6 * self.pair_width)}, or narrow pair_width.",
            )
        if self.thin_end < THINNEST_EDGE - 1e-9:
            raise DesignError("hub_bore", self._no_room())

    def _no_room(self) -> str:
        least = self.hub_bore + 4 * (THINNEST_EDGE - self.thin_end)
        way_out = f"Make it at least {at_least(least, 5)}"
        if self.height <= 0:
            return f"{self.hub_bore:g} is not above the shaft's {self.shaft_diameter:g}. {way_out}."
        cause = f"{self.hub_bore:g} leaves so little room that the rings' thin ends vanish."
        widest = ((self.height - 2 * THINNEST_EDGE) / tan(self.cone_angle) + self.pair_width) / 2
        if widest > 0.61 * self.pair_width:
            way_out += f", or ring_width at most {at_most(widest)}"
        return f"{cause} {way_out}, or use a flatter cone_angle."

    @property
    def height(self) -> float:
        """The radial space between shaft and hub, H."""
        return (self.hub_bore - self.shaft_diameter) / 2

    @property
    def stagger(self) -> float:
        """How far each ring's thick end stands out of the other ring, s."""
        return self.pair_width - self.ring_width

    @property
    def thin_end(self) -> float:
        """(H − (b − s) tan α) / 2.

        >>> round(RingPair(40, 45, 8, 6.8, 0.2914568).thin_end, 4)
        0.41
        """
        return (self.height - (self.ring_width - self.stagger) * tan(self.cone_angle)) / 2

    @property
    def thick_end(self) -> float:
        """The cone's full rise, unless that would reach across to the shaft or the hub."""
        full = self.thin_end + self.ring_width * tan(self.cone_angle)
        # Enough for the cone's tolerances, so that the ring still slides into place.
        clearance = THINNEST_EDGE / 2 + self.ring_width / 500
        return (
            full if full < self.height - clearance else min(full, self.height - self.thin_end / 2)
        )

    @property
    def cone_width(self) -> float:
        """The ring's width, less the cylindrical land of a thick end that had to be cut back."""
        width = (self.thick_end - self.thin_end) / tan(self.cone_angle)
        return width if width < self.ring_width - 1e-6 else self.ring_width

    @property
    def section_area(self) -> float:
        """Of one ring, in mm²."""
        rise = self.thick_end - self.thin_end
        return self.thick_end * self.ring_width - rise * self.cone_width / 2
