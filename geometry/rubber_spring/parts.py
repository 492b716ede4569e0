"""The rubber of each spring and the metal parts that go with it.

The axial direction is Z, and the rubber is centred on the origin. Metal parts are proportioned
as catalogues have them; their strength is not calculated.
"""

from dataclasses import dataclass, replace
from math import ceil, floor, pi, sin, sqrt

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.planar import Point, rectangle
from gonilo.geometry.rubber_spring.couplings import BushCoupling, Coupling, TyreCoupling
from gonilo.geometry.rubber_spring.mounts import Block, Bush, Cord, Mount, Rail, RoundBlock
from gonilo.geometry.rubber_spring.shapes import (
    Arch,
    Bar,
    Holes,
    Part,
    Place,
    Studs,
    Turned,
    channel,
)
from gonilo.geometry.standards.keyways import Bore, largest_keyed_bore, standard_keyway
from gonilo.geometry.standards.screws import Screw, screw_length, screws
from gonilo.geometry.turning import Step

LONGEST = 10_000.0  # of any size of a spring
SMALLEST_PLATE = 6.0  # has room for the smallest stud
_PIN_SHARE = 0.7  # of the rubber's inner diameter
_SPANNERS = (3.2, 4, 5, 5.5, 7, 8, 10, 13, 16, 18, 21, 24, 30, 36, 41, 46, 55, 65, 75, 85)
_SHAFTS = (
    *range(1, 13), 14, 16, 18, 20, 22, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48,
    *range(50, 100, 5), *range(100, 501, 10),
)  # fmt: skip

Lines = tuple[tuple[Point, Point], ...]


@dataclass(frozen=True)
class Metal:
    """The sizes of the metal parts that a design may choose; ``None`` takes the usual one."""

    thickness: float | None = None
    bore: float | None = None
    thread: Screw | None = None


@dataclass(frozen=True)
class Assembly:
    """The parts by name, the sizes chosen for them, and the fasteners to buy as (count, name)."""

    parts: dict[str, Part]
    metal: Metal
    fasteners: tuple[tuple[int, str], ...] = ()


def assemble(spring: Mount | Coupling, metal: Metal) -> Assembly:
    """Every part of a spring."""
    match spring:
        case Bush():
            return _bush(spring, metal)
        case RoundBlock():
            return _round_block(spring.diameter, spring.height, metal)
        case Cord():
            return _round_block(spring.diameter, spring.length, metal, "cap")
        case Block():
            return _block(spring, metal)
        case Rail():
            return _rail(spring, metal)
        case BushCoupling():
            return _bush_coupling(spring, metal)
        case TyreCoupling():
            return _tyre_coupling(spring, metal)


def _screw_up_to(diameter: float) -> Screw:
    """The largest first-choice thread that is no larger, or else the smallest there is."""
    sizes = [screw for screw in screws().values() if screw.name != "M14"]
    return next((s for s in reversed(sizes) if s.diameter <= diameter + 1e-9), sizes[0])


def _sheet_thickness(size: float) -> float:
    return float(max(1, round(0.4 * sqrt(size))))


def _plate_thickness(size: float, stud: Screw) -> float:
    return max(_sheet_thickness(size), float(round(stud.diameter / 3)))


def _sides(half_width: float, low: float, high: float) -> Lines:
    return tuple(((x, low), (x, high)) for x in (half_width, -half_width))


def _faces(width: float, *levels: float) -> Lines:
    return tuple(((-width / 2, z), (width / 2, z)) for z in levels)


def _tube(inner: Bore, outer: float, length: float, fit: str = "") -> Turned:
    return Turned((Step(outer, length, fit),), -length / 2, inner)


def _overhang(bush: Bush) -> float:
    """The inner sleeve stands out by the axial travel, so its clamp cannot bridge the rubber."""
    return float(ceil(bush.wall / 2))


def _bush(bush: Bush, metal: Metal) -> Assembly:
    inner, outer, length = bush.inner_diameter, bush.outer_diameter, bush.length
    wall = metal.thickness or max(1.0, round(0.5 * sqrt(outer)) / 2)
    room = _PIN_SHARE * inner
    usual = _screw_up_to(room).diameter if 3 <= room < 70 else float(at_most(room, 2))
    bore = metal.bore or usual
    if bore > 0.95 * inner * (1 + 1e-9):
        raise DesignError(
            "bore",
            f"leaves no wall to the inner sleeve, which is {inner:g} mm outside. "
            f"Make it at most {at_most(0.95 * inner)} mm.",
        )
    inside, outside = (_sides(d / 2, -length / 2, length / 2) for d in (inner, outer))
    inner_sleeve = _tube(Bore(bore, "H9"), inner, length + 2 * _overhang(bush))
    outer_sleeve = _tube(Bore(outer, ""), outer + 2 * wall, length, "p6")
    parts = {
        "rubber": Part(_tube(Bore(inner, ""), outer, length), bonds=inside + outside),
        "inner_sleeve": Part(inner_sleeve, bonds=inside),
        "outer_sleeve": Part(outer_sleeve, bonds=outside),
    }
    return Assembly(parts, Metal(wall, bore))


def _stud(metal: Metal, size: float) -> Screw:
    """The stud on a face whose lesser side is ``size``."""
    largest = _screw_up_to(0.8 * size)
    stud = metal.thread or _screw_up_to(min(1.5 * sqrt(size), 0.6 * size))
    if stud.diameter > max(0.8 * size, largest.diameter):
        raise DesignError(
            "thread",
            f"{stud.name} does not fit on a face of {size:g} mm. Take at most {largest.name}.",
        )
    return stud


def _stud_row(stud: Screw, length: float, width: float) -> Studs:
    """One stud on a short face; on a long one at least two, no more than 300 mm apart."""
    span = floor(length - max(width, 2 * stud.diameter))
    count = 1 + ceil(span / 300) if span >= max(2.5 * stud.diameter, width / 2) else 1
    spacing = float(span // (count - 1)) if count > 1 else 0.0
    return Studs(stud, screw_length(2.5 * stud.diameter), count, spacing)


def _both_ends(height: float) -> tuple[Place, Place]:
    return Place(z=height / 2), Place(z=-height / 2, flipped=True)


def _round_block(diameter: float, height: float, metal: Metal, name: str = "plate") -> Assembly:
    size = max(diameter, SMALLEST_PLATE)
    stud = _stud(metal, size)
    thickness = metal.thickness or _plate_thickness(size, stud)
    reach = screw_length(2.5 * stud.diameter)
    steps = Step(size, thickness), Step(stud.diameter, reach)
    plate = Turned(steps, thread=stud, thread_length=reach)
    rubber = Turned((Step(diameter, height),), -height / 2)
    parts = {
        "rubber": Part(rubber, bonds=_faces(diameter, -height / 2, height / 2)),
        name: Part(plate, _both_ends(height), _faces(diameter, 0)),
    }
    return Assembly(parts, Metal(thickness, thread=stud))


def _block(block: Block, metal: Metal) -> Assembly:
    width, length = (max(side, SMALLEST_PLATE) for side in (block.width, block.length))
    size, x, z = min(width, length), block.width / 2, block.height / 2
    stud = _stud(metal, size)
    thickness = metal.thickness or _plate_thickness(size, stud)
    outline = rectangle(-width / 2, 0, width / 2, thickness)
    plate = Bar(outline, length, _stud_row(stud, length, width))
    parts = {
        "rubber": Part(Bar(rectangle(-x, -z, x, z), block.length), bonds=_faces(2 * x, -z, z)),
        "plate": Part(plate, _both_ends(block.height), _faces(block.width, 0)),
    }
    return Assembly(parts, Metal(thickness, thread=stud))


def _rail(rail: Rail, metal: Metal) -> Assembly:
    """The machine stands on the inner channel, which hangs in the outer one by the two layers."""
    wall = metal.thickness or _sheet_thickness(rail.height)
    length = max(rail.length, SMALLEST_PLATE)
    stud = _stud(metal, length) if metal.thread else _stud(metal, min(length, 1.3 * rail.height))
    inner = float(ceil(max(rail.height, 4 * wall + stud.diameter + 2)))
    outer = inner + 2 * (rail.thickness + wall)
    # Nothing touches until the layers are sheared to twice their limit.
    height = rail.height + ceil(max(rail.thickness + 2, 2 * wall)) + wall
    studs = _stud_row(stud, length, inner)
    x, z, centre = rail.thickness / 2, rail.height / 2, (inner + rail.thickness) / 2
    layer = Bar(rectangle(-x, -z, x, z), rail.length)

    def bent(width: float, place: Place, bond: float) -> Part:
        bar = Bar(channel(width, height, wall), length, studs, wall)
        return Part(bar, (place,), _sides(bond, 0, rail.height))

    parts = {
        "rubber": Part(layer, (Place(centre), Place(-centre)), _sides(x, -z, z)),
        "inner_channel": bent(inner, Place(z=-z), inner / 2),
        "outer_channel": bent(outer, Place(z=z, flipped=True), outer / 2 - wall),
    }
    return Assembly(parts, Metal(wall, thread=stud))


def _hub_bore(metal: Metal, boss: float, usual: float) -> Bore:
    """A keyed bore that leaves a wall in a boss of at most this diameter."""
    reach = 0.43 * boss
    largest = largest_keyed_bore(reach) or min(2 * reach, 5.9)
    diameter = metal.bore or float(max(d for d in _SHAFTS if d <= max(min(usual, largest), 1)))
    if diameter > largest * (1 + 1e-9):
        raise DesignError(
            "bore",
            f"with its keyway leaves too thin a wall in a hub of {boss:g} mm. "
            f"Make it at most {at_most(largest)} mm, or the coupling larger.",
        )
    return Bore(diameter, "H7", standard_keyway(diameter, in_hub=True))


def _boss(bore: Bore, largest: float) -> Step:
    diameter = min(largest, ceil(max(1.8 * bore.diameter, bore.reach / 0.43, 4)))
    return Step(diameter, max(ceil(bore.diameter), 4))


def _bush_coupling(coupling: BushCoupling, metal: Metal) -> Assembly:
    """The bushes are pressed into one hub's flange; a pin and nut clamp each to the other's."""
    bush, count, pitch = coupling.bush, coupling.bushes, coupling.pitch_diameter
    pin = _screw_up_to(_PIN_SHARE * bush.inner_diameter)
    if pin.diameter > 0.75 * bush.inner_diameter:
        raise DesignError("inner_diameter", "has no room for an M3 pin. Make it at least 4 mm.")
    one = _bush(bush, Metal(metal.thickness, pin.diameter))
    seat = bush.outer_diameter + 2 * (one.metal.thickness or 0)
    room = max(seat, 2.2 * pin.diameter)
    _check_room(coupling, room)
    largest_boss = float(floor(pitch - room - 2 + 1e-6))
    bore = _hub_bore(metal, largest_boss, min(largest_boss / 1.8, 0.3 * pitch))
    boss, rim = _boss(bore, largest_boss), ceil(pitch + room + 2 * max(2, 0.15 * seat))
    sleeve, flange = bush.length + 2 * _overhang(bush), ceil(1.2 * pin.diameter)
    seats, holes = (Holes(count, d, pitch, fit="H7") for d in (seat, pin.diameter))
    bush_hub = Turned((Step(rim, bush.length), boss), 0, bore, seats)
    pin_hub = Turned((Step(rim, flange), boss), 0, bore, holes)

    def ring(z: float) -> tuple[Place, ...]:
        return tuple(Place(x, y, z) for x, y in seats.centres)

    parts = {name: replace(part, places=ring(0)) for name, part in one.parts.items()}
    parts["bush_hub"] = Part(bush_hub, (Place(z=bush.length / 2, flipped=True),))
    parts["pin_hub"] = Part(pin_hub, (Place(z=sleeve / 2),))
    parts["pin"] = Part(_pin(pin, bush.inner_diameter, sleeve + flange), ring(-sleeve / 2))
    nuts = (count, f"Lock nut ISO 7040 {pin.name}")
    return Assembly(parts, Metal(one.metal.thickness, bore.diameter), (nuts,))


def _check_room(coupling: BushCoupling, room: float) -> None:
    """Bushes or nuts of this diameter must clear each other, and leave a boss in their middle."""
    least = max((room + 1) / sin(pi / coupling.bushes), room + 8)
    if coupling.pitch_diameter < least * (1 - 1e-9):
        wider = f"Make it at least {at_least(least)} mm, or use" if least < LONGEST else "Use"
        raise DesignError(
            "pitch_diameter",
            f"has no room for {coupling.bushes} bushes with their sleeves and nuts, "
            f"{room:g} mm across. {wider} fewer or smaller bushes.",
        )


def _pin(thread: Screw, sleeve_diameter: float, grip: float) -> Turned:
    """A fitted pin, with the underside of its head at z = 0."""
    head = Step(min(thread.head_diameter, sleeve_diameter), ceil(0.6 * thread.diameter))
    nut = ceil(1.5 * thread.diameter)
    shank = Step(thread.diameter, grip + nut, "h6")
    flats = max(size for size in _SPANNERS if size <= 0.9 * head.diameter)
    return Turned((head, shank), -head.length, thread=thread, thread_length=nut + 1, flats=flats)


def _tyre_coupling(tyre: TyreCoupling, metal: Metal) -> Assembly:
    """The tyre is moulded on two flange rings, whose bores let the core out. Hubs screw to them."""
    outside, wall = tyre.flange_diameter, tyre.thickness
    screw = _screw_up_to(min(0.08 * outside, sqrt(outside)))
    count = 6 if outside < 150 else 8 if outside < 400 else 12
    opening, circle = float(round(0.6 * outside)), float(round(0.8 * outside))
    lip = float(at_most(min(wall / 4, (tyre.width - 2 * wall) / 4), 1))
    width = float(ceil(max(wall + lip + max(wall / 2, 2), 1.5 * screw.diameter)))
    tapped = Holes(count, screw.tap_drill, circle, thread=screw)
    flange = Turned((Step(outside, width),), 0, Bore(opening), tapped)
    largest_boss = min(opening, floor(circle - screw.head_diameter - 2))
    bore = _hub_bore(metal, largest_boss, largest_boss / 1.8)
    spigot, disc = Step(opening, ceil(screw.diameter / 2), "h6"), Step(outside, screw.diameter)
    steps = spigot, disc, _boss(bore, largest_boss)
    hub = Turned(steps, -spigot.length, bore, Holes(count, screw.clearance_hole, circle, 1))
    inside, foot = tyre.width / 2 - wall, outside / 2
    feet = _sides(foot, inside, inside + wall) + _sides(foot, -inside - wall, -inside)
    parts = {
        "rubber": Part(Arch(tyre), bonds=feet),
        "flange": Part(flange, _both_ends(2 * (inside - lip)), _sides(foot, lip, lip + wall)),
        "hub": Part(hub, _both_ends(2 * (inside - lip + width))),
    }
    length = screw_length(2 * screw.diameter)
    bolts = (2 * count, f"Screw ISO 4762 {screw.name} x {length:g}")
    return Assembly(parts, Metal(bore=bore.diameter), (bolts,))
