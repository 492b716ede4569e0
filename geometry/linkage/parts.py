"""The parts of a linkage: flat ones cut from plate, and turned ones.

Pins and shafts are h6 throughout, so the holes carry the fit.
"""

from cmath import rect
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil, floor

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.outlines import Disc, eyed_link, hull, rounded_box
from gonilo.geometry.linkage.sizes import Sizes, screw_within
from gonilo.geometry.planar import as_path, circle, rectangle
from gonilo.geometry.standards.fits import LARGEST_SIZE, deviations
from gonilo.geometry.standards.keyways import Keyway, standard_keyway
from gonilo.geometry.standards.screws import Screw
from gonilo.geometry.turning import Step

RUNNING, PRESSED, SEATED, LOCATING, JOURNAL = "F7", "S7", "P7", "H7", "h6"


@dataclass(frozen=True)
class Hole:
    """A through hole. A tapped one has the size of its tap drill."""

    at: complex
    diameter: float
    fit: str = ""
    thread: str = ""
    #: Diameter and depth, from the top face.
    counterbore: tuple[float, float] | None = None

    def outline(self) -> Array:
        return circle(self.diameter / 2, (self.at.real, self.at.imag))


@dataclass(frozen=True)
class Slot:
    """A window along X or Y in which the block slides."""

    low: complex
    high: complex
    radius: float

    def outline(self) -> Array:
        return rounded_box(self.low, self.high, self.radius)


@dataclass(frozen=True, eq=False)
class Plate:
    """A flat part from z = 0 up to its thickness."""

    name: str
    outline: Array
    thickness: float
    holes: tuple[Hole, ...]
    #: The width between a link's eyes, where it is narrower than they are.
    shank: float | None = None
    slot: Slot | None = None
    #: Steps along the whole length as (y0, z0, y1, z1): one under a guide's lip, or a ram's two.
    rebates: tuple[tuple[float, float, float, float], ...] = ()

    def section(self) -> Array:
        """Across a bar with rebates, as a loop of (y, z)."""
        left, right = self.outline[:, 1].min(), self.outline[:, 1].max()
        (_, z0, lip, z1), top = self.rebates[0], self.thickness
        if not z0:
            return np.array(
                [(lip, 0), (right, 0), (right, top), (left, top), (left, z1), (lip, z1)]
            )
        half = [(right, 0), (right, z0), (-lip, z0), (-lip, top)]
        return np.array(half + [(-y, z) for y, z in reversed(half)])

    def openings(self) -> list[Array]:
        return [hole.outline() for hole in self.holes] + (
            [self.slot.outline()] if self.slot else []
        )

    def contours(self) -> list[Array]:
        return [self.outline, *self.openings()]


@dataclass(frozen=True)
class Turned:
    """A turned part on axis Z, from z = 0 up."""

    name: str
    steps: tuple[Step, ...]
    bore: float = 0.0
    bore_fit: str = ""
    keyway: Keyway | None = None
    #: The length of the keyseat on +X, which runs out at the upper end.
    keyseat: float = 0.0

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)

    def profile(self) -> Array:
        """Half the axial section, as a loop of (radius, z)."""
        corners, z = [(self.bore / 2, 0.0)], 0.0
        for step in self.steps:
            corners += [(step.diameter / 2, z), (step.diameter / 2, z + step.length)]
            z += step.length
        return np.array([*corners, (self.bore / 2, z)])

    def keyseat_outline(self) -> Array:
        """The keyseat seen from +X, as an open path of (y, z) from the end and back."""
        half = self.keyway.width / 2 if self.keyway else 0
        end, inner = self.length, self.length - self.keyseat + half
        return np.array([(-half, end, 0), (-half, inner, 1), (half, inner, 0), (half, end, 0)])

    def contours(self) -> list[Array]:
        """A ring seen along its axis; any other part's axial section as (z, radius)."""
        if self.bore and len(self.steps) == 1:
            return [circle(self.steps[0].diameter / 2), circle(self.bore / 2)]
        side = self.profile()[1:-1, ::-1]
        return [as_path(np.vstack([side * (1, -1), side[::-1]]))]


Part = Plate | Turned


def centre_tolerance(distance: float) -> float:
    """Either way, on the distance of two bores: half of IT8, to the next hundredth below.

    >>> centre_tolerance(100), centre_tolerance(295.8)
    (0.02, 0.04)
    """
    grade = deviations(min(distance, LARGEST_SIZE), "H8")[1] * max(distance / LARGEST_SIZE, 1)
    return max(floor(grade * 50 + 1e-9), 1) / 100


def _hulled(name: str, discs: Sequence[Disc], holes: Sequence[Hole], sizes: Sizes) -> Plate:
    return Plate(name, hull(discs), sizes.thickness, tuple(holes))


def link(name: str, length: float, sizes: Sizes) -> Plate:
    """A link that runs on a pin at each end."""
    ends = (0j, complex(length))
    holes = [Hole(end, sizes.pin, RUNNING) for end in ends]
    plain = _hulled(name, [(end, sizes.eye / 2) for end in ends], holes, sizes)
    outline = eyed_link(length, sizes.eye, sizes.width)
    return plain if outline is None else replace(plain, outline=outline, shank=sizes.width)


def arm(name: str, pins: Sequence[complex], sizes: Sizes, rim: Sequence[Disc] = ()) -> Plate:
    """A crank or lever, on a shaft at its origin, with pins pressed into it."""
    holes = [Hole(0j, sizes.shaft, SEATED)]
    holes += [Hole(pin, sizes.pin, PRESSED) for pin in pins]
    discs = [(0j, sizes.hub / 2), *((pin, sizes.eye / 2) for pin in pins), *rim]
    return _hulled(name, discs, holes, sizes)


def _slot(middle: complex, half: complex, sizes: Sizes) -> Slot:
    return Slot(middle - half, middle + half, 0.25 * sizes.pin)


def _cheek(sizes: Sizes) -> float:
    """From a slot's centre line to the outside of the metal beside it."""
    return 0.8 * sizes.pin + sizes.eye / 2


def slotted_lever(
    near: float, far: float, length: float, pins: Sequence[complex], sizes: Sizes
) -> Plate:
    """A lever whose block travels from ``near`` to ``far`` along X."""
    half = complex(sizes.slot_reach((far - near) / 2), 0.8 * sizes.pin)
    rim = [(complex(x), _cheek(sizes)) for x in (near, far + sizes.pin / 2)]
    lever = arm("lever", pins, sizes, rim=[*rim, (complex(length), sizes.eye / 2)])
    return replace(lever, slot=_slot(complex((near + far) / 2), half, sizes))


def yoke(crank: float, pins: Sequence[complex], sizes: Sizes) -> Plate:
    """A plate with a slot along Y through its origin, and a tail that stands on the ram."""
    reach = 1j * (crank + sizes.pin / 2)
    discs = [(reach, _cheek(sizes)), (-reach, _cheek(sizes)), (pins[-1], sizes.eye / 2)]
    plate = _hulled("yoke", discs, [Hole(pin, sizes.pin, LOCATING) for pin in pins], sizes)
    return replace(plate, slot=_slot(0j, complex(0.8 * sizes.pin, sizes.slot_reach(crank)), sizes))


def block(sizes: Sizes) -> Plate:
    """The die block that slides along X."""
    outline = rectangle(-sizes.pin, -0.8 * sizes.pin, sizes.pin, 0.8 * sizes.pin)
    return Plate("block", outline, sizes.thickness, (Hole(0j, sizes.pin, RUNNING),))


def _bed_height(sizes: Sizes) -> float:
    """A ram lies on its plate and reaches to the far face of the next layer."""
    return sizes.gap + sizes.thickness


def guide_screw(sizes: Sizes) -> Screw | None:
    return screw_within(min(0.5 * sizes.pin, 0.6 * _bed_height(sizes)))


def tie_rod(sizes: Sizes) -> Screw | None:
    return screw_within(0.6 * sizes.pin)


def tapped(at: complex, sizes: Sizes) -> Hole:
    """For the guides' screws; a plain hole where no standard screw is small enough."""
    screw = guide_screw(sizes)
    return Hole(at, screw.tap_drill, thread=screw.name) if screw else Hole(at, 0.4 * sizes.pin)


def ram(last_pin: float, sizes: Sizes) -> Plate:
    """A T-section slide along X: pins at 0 and ``last_pin``, and two holes for the tool."""
    p, height = sizes.pin, _bed_height(sizes)
    holes = [Hole(complex(x), p, PRESSED) for x in sorted({0.0, last_pin})]
    tool = last_pin + sizes.eye / 2 + p
    holes += [tapped(complex(x), sizes) for x in (tool, tool + 2 * p)]
    steps = ((-1.5 * p, height / 2, -0.95 * p, height), (0.95 * p, height / 2, 1.5 * p, height))
    outline = rectangle(-1.5 * p, -1.5 * p, tool + 3 * p, 1.5 * p)
    return Plate("ram", outline, height, tuple(holes), rebates=steps)


def guide(least_length: float, sizes: Sizes) -> Plate:
    """A rail centred on x = 0, whose lip along y = 0 holds the ram's foot down."""
    p, height = sizes.pin, _bed_height(sizes)
    spaces = min(max(round(least_length / (6 * p)), 1), 5)
    pitch = p / 2 * ceil((least_length - 2 * p) / spaces / (p / 2))
    hole = tapped(0j, sizes)
    if screw := guide_screw(sizes):
        sunk = (screw.head_diameter + 1, round(1.1 * screw.diameter, 1))
        hole = Hole(0j, screw.clearance_hole, counterbore=sunk)
    places = [complex((i - spaces / 2) * pitch, 1.25 * p) for i in range(spaces + 1)]
    half = spaces * pitch / 2 + p
    return Plate(
        "guide", rectangle(-half, 0, half, 2 * p), height,
        tuple(replace(hole, at=place) for place in places), rebates=((0, 0, p / 2, height / 2),),
    )  # fmt: skip


def pin(grip: float, sizes: Sizes) -> Turned:
    """A headed pin through members that take up ``grip``; the head leaves them end play."""
    shank = Step(sizes.pin, round(grip + 0.01 * sizes.pin, 9), JOURNAL)
    return Turned("pin", (shank, Step(1.5 * sizes.pin, 0.2 * sizes.pin)))


def spacer(bore: float, diameter: float, length: float) -> Turned:
    return Turned("spacer", (Step(diameter, round(length, 9)),), bore, "D10")


def shaft(name: str, collar: float, beyond: float | None, sizes: Sizes) -> Turned:
    """A member's seat, a collar and a journal; then ``beyond`` it, or else a keyed free end."""
    keyway = None if beyond else standard_keyway(sizes.shaft, in_hub=False)
    steps = (
        Step(sizes.shaft, sizes.thickness, JOURNAL),
        Step(1.3 * sizes.shaft, round(collar, 9)),
        Step(sizes.shaft, round(sizes.plate + (beyond or 2.2 * sizes.shaft), 9), JOURNAL),
    )
    return Turned(name, steps, keyway=keyway, keyseat=2 * sizes.shaft if keyway else 0)


def pillar(length: float, sizes: Sizes) -> Turned:
    """A tube between two plates, located in both by spigots; a tie rod goes through it."""
    spigot, screw = Step(sizes.pin, 0.4 * sizes.plate, JOURNAL), tie_rod(sizes)
    bore = screw.clearance_hole if screw else 0.6 * sizes.pin
    return Turned("pillar", (spigot, Step(1.5 * sizes.pin, round(length, 9)), spigot), bore)


def polar_pin(length: float, angle: float) -> complex:
    """A pin's place on a member, free of the rounding that would tilt a straight lever."""
    place = rect(length, angle)
    return complex(round(place.real, 10), round(place.imag, 10))
