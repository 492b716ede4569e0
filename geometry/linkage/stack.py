"""One way to stack a drive: its members in layers, with the pins and shafts that join them.

Layer 0 is the frame, whose front face is z = 0. A pin is pressed into one member and its head
holds the other; a spacer keeps the two apart.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage import parts
from gonilo.geometry.linkage.collisions import Body
from gonilo.geometry.linkage.drive import Drive, Pose, Ram, numbered
from gonilo.geometry.linkage.dyads import Points
from gonilo.geometry.linkage.outlines import box_corners
from gonilo.geometry.linkage.parts import Hole, Part, Plate, polar_pin
from gonilo.geometry.linkage.sizes import Sizes
from gonilo.geometry.linkage.stages import Crank, FourBar, SlottedArm
from gonilo.geometry.planar import flattened

PLATES = ("frame", "front_plate", "cover")

Layers = dict[str, int]


@dataclass(frozen=True)
class Piece:
    """A part in its place on a link: turned over about X if ``flipped``, turned, then shifted."""

    name: str
    part: Part
    link: str
    z: float
    at: complex = 0j
    angle: float = 0.0
    flipped: bool = False

    def on_link(self, points: Array) -> Points:
        """Points (x, y) of the part in its link's coordinates."""
        flat = points[:, 0] + (-1j if self.flipped else 1j) * points[:, 1]
        return np.asarray(self.at + flat * np.exp(1j * self.angle))

    def placements(self, pose: Pose) -> Array:
        """A 4 × 4 matrix from the part to the assembly for each crank angle of its link's pose."""
        turn, shift = np.exp(1j * (pose.angle.value + self.angle)), pose.placed(self.at)[:, 0]
        way, matrices = -1 if self.flipped else 1, np.zeros((len(turn), 4, 4))
        matrices[:, 0, 0], matrices[:, 0, 1] = turn.real, -way * turn.imag
        matrices[:, 1, 0], matrices[:, 1, 1] = turn.imag, way * turn.real
        matrices[:, 0, 3], matrices[:, 1, 3] = shift.real, shift.imag
        matrices[:, 2, 2], matrices[:, 2, 3], matrices[:, 3, 3] = way, self.z, 1
        return matrices


def layouts(drive: Drive, sizes: Sizes) -> Iterator[Layers]:
    """The layers to try, the simplest machine first.

    An arm that turns sweeps over the crank's shaft, and the crank over the arm's, so each gets
    a stub shaft in a plate of its own. A ram lies on a plate, or hangs from a cover.
    """
    stage, base = drive.stage, {"frame": 0, "crank": 1}
    if drive.has_yoke:
        yield base | {"ram": 1, "block": 2, "yoke": 2}
        return
    if isinstance(stage, Crank):
        yield base | {"ram": 1, "link": 2}
        yield base | {"link": 2, "ram": 3, "cover": 4}
        return
    base |= {"coupler" if isinstance(stage, FourBar) else "block": 2}
    rockers = (1, 3) if isinstance(stage, FourBar) else (2,)
    if not stage.turns and not drive.rams:
        yield from (base | {"rocker": rocker} for rocker in rockers)
    elif not stage.turns and _has_room(stage, [_arm_pin(ram) for ram in drive.rams], sizes):
        pairs = ((1, 2), (3, 2), (3, 4)) if isinstance(stage, FourBar) else ((2, 3),)
        yield from (base | {"rocker": rocker, "link": link, "ram": 1} for rocker, link in pairs)
    front = rockers[-1] + 1
    base |= {"rocker": rockers[-1], "front_plate": front}
    if not drive.rams:
        yield base
        return
    for arm, link in ((1, 2), (3, 2)):
        yield base | {"ram_arm": front + arm, "link": front + link, "ram": front + 1}
    yield base | {"ram_arm": front + 1, "link": front + 2, "ram": front + 3, "cover": front + 4}


def _arm_pin(ram: Ram) -> complex:
    return polar_pin(ram.arm, ram.arm_angle)


def _has_room(stage: FourBar | SlottedArm, pins: list[complex], sizes: Sizes) -> bool:
    """Whether the rocker can take these pins beside its coupler's pin or its slot."""
    if isinstance(stage, FourBar):
        return all(abs(pin - stage.rocker) >= 1.8 * sizes.pin for pin in pins)
    middle, reach = max(stage.crank, stage.frame), sizes.slot_reach(min(stage.crank, stage.frame))
    beside = [(abs(p.real - middle) - reach, abs(p.imag) - 0.8 * sizes.pin) for p in pins]
    return all(max(gaps) >= sizes.pin for gaps in beside)


class Stack:
    """All the pieces of a drive but its plates and pillars, for one choice of layers."""

    def __init__(self, drive: Drive, sizes: Sizes, layers: Layers) -> None:
        self.drive, self.sizes, self.layers = drive, sizes, layers
        self.pieces: list[Piece] = []
        #: What may collide. A block stays within its slot and a ram between its guides.
        self.bodies: list[Body] = []
        #: The holes that each plate needs, in the assembly's coordinates.
        self.holes: dict[str, list[Hole]] = {name: [] for name in PLATES if name in layers}
        #: For each pin and shaft, from where it is held to the middle of the member it carries.
        self.overhangs: dict[str, float] = {}
        self._add_crank()
        if drive.has_yoke:
            self._add_yoke()
        elif not isinstance(drive.stage, Crank):
            self._add_rocker(drive.stage)
        self._add_rams()

    def faces(self, member: str) -> tuple[float, float]:
        """The z of a member's back and front."""
        sizes, plates = self.sizes, [self.layers[name] for name in self.holes]
        heights = [
            sizes.plate if layer in plates else sizes.thickness
            for layer in range(self.layers[member] + 1)
        ]
        top = sum(heights[1:]) + sizes.gap * (len(heights) - 1)
        return top - heights[-1], top

    def _add_member(self, piece: Piece) -> None:
        assert isinstance(piece.part, Plate)
        slack = 0.02 * self.sizes.pin
        corners = piece.on_link(flattened(piece.part.outline, slack))
        top = piece.z + piece.part.thickness
        self.pieces.append(piece)
        self.bodies.append(Body(piece.name, piece.link, corners, slack, piece.z, top))

    def _add_disc(self, name: str, link: str, at: complex, diameter: float, *z: float) -> None:
        self.bodies.append(Body(name, link, np.array([at + 0j]), diameter / 2, min(z), max(z)))

    def _add_spacer(self, name: str, link: str, at: complex, bore: float, *z: float) -> None:
        diameter = (1.5 if bore == self.sizes.pin else 1.3) * bore
        spacer = parts.spacer(bore, diameter, max(z) - min(z))
        self.pieces.append(Piece(f"{name}_spacer", spacer, link, min(z), at))
        self._add_disc(name, link, at, diameter, *z)

    def _add_pin(self, name: str, link: str, at: complex, holder: str, runner: str) -> None:
        way = 1 if self.layers[runner] > self.layers[holder] else -1
        (start, held), (near, far) = self.faces(holder)[::way], self.faces(runner)[::way]
        pin = parts.pin(abs(far - start), self.sizes)
        self.pieces.append(Piece(name, pin, link, start, at, flipped=way < 0))
        self._add_spacer(name, link, at, self.sizes.pin, held, near)
        self._add_disc(name, link, at, pin.steps[-1].diameter, far, start + way * pin.length)
        self.overhangs[name] = abs((near + far) / 2 - held)

    def _add_shaft(self, member: str, plate: str, centre: float) -> None:
        """A shaft from a member through a plate, to the ram's arm or to a free end."""
        sizes, name = self.sizes, f"{member}_shaft"
        way = 1 if self.layers[plate] > self.layers[member] else -1
        (start, inner), (near, far) = self.faces(member)[::way], self.faces(plate)[::way]
        beyond = None
        self.overhangs[name] = abs(near - (start + inner) / 2)
        if member == "rocker" and "ram_arm" in self.layers:
            back, front = self.faces("ram_arm")
            beyond = front - far
            self._add_spacer(name, "frame", centre, sizes.shaft, far, back)
            self.overhangs["ram_arm"] = (back + front) / 2 - far
        shaft = parts.shaft(name, abs(near - inner), beyond, sizes)
        self.pieces.append(Piece(name, shaft, member, start, flipped=way < 0))
        self._add_disc(name, "frame", centre, shaft.steps[1].diameter, inner, near)
        self.holes[plate].append(Hole(complex(centre), sizes.shaft, parts.RUNNING))

    def _add_crank(self) -> None:
        pin = complex(self.drive.stage.crank)
        crank = parts.arm("crank", [pin], self.sizes)
        self._add_member(Piece("crank", crank, "crank", self.faces("crank")[0]))
        self._add_shaft("crank", "frame", 0.0)
        runner = next(name for name in ("coupler", "block", "link") if name in self.layers)
        self._add_pin("crank_pin", "crank", pin, "crank", runner)
        if runner == "block":
            block = parts.block(self.sizes)
            self.pieces.append(Piece("block", block, "block", self.faces("block")[0]))

    def _add_rocker(self, stage: FourBar | SlottedArm) -> None:
        sizes, rams = self.sizes, self.drive.rams
        pins = [] if "ram_arm" in self.layers else [_arm_pin(ram) for ram in rams]
        end = complex(stage.rocker)
        if isinstance(stage, FourBar):
            coupler = parts.link("coupler", stage.coupler, sizes)
            self._add_member(Piece("coupler", coupler, "coupler", self.faces("coupler")[0]))
            self._add_pin("rocker_pin", "rocker", end, "rocker", "coupler")
            rocker = parts.arm("rocker", [end, *pins], sizes)
        else:
            pins += [end] if not rams and _has_room(stage, [end], sizes) else []
            near, far = abs(stage.frame - stage.crank), stage.frame + stage.crank
            rocker = parts.slotted_lever(near, far, stage.rocker, pins, sizes)
        self._add_member(Piece(rocker.name, rocker, "rocker", self.faces("rocker")[0]))
        plate = "front_plate" if "front_plate" in self.layers else "frame"
        self._add_shaft("rocker", plate, stage.frame)
        if "ram_arm" in self.layers:
            turned = rams[0].arm_angle
            pins = [polar_pin(ram.arm, ram.arm_angle - turned) for ram in rams]
            arm = parts.arm("ram_arm", pins, sizes)
            self._add_member(Piece("ram_arm", arm, "rocker", self.faces("ram_arm")[0], 0j, turned))

    def _add_yoke(self) -> None:
        sizes, crank = self.sizes, self.drive.stage.crank
        sweep = max(crank + sizes.eye / 2, sizes.hub / 2)
        # The tail reaches so far that the guides begin clear of the crank.
        tail = sizes.pin / 2 * np.ceil((crank + sweep + 2.5 * sizes.pin) / (sizes.pin / 2))
        pins = [complex(tail), complex(tail + crank)]
        self._add_member(
            Piece("yoke", parts.yoke(crank, pins, sizes), "ram", self.faces("yoke")[0])
        )
        for index, pin in enumerate(pins):
            self._add_pin(numbered("ram_pin", index), "ram", pin, "ram", "yoke")
        self._add_bed(0, parts.ram(crank, sizes), tail, 0j, 0.0)

    def _add_rams(self) -> None:
        drive, sizes = self.drive, self.sizes
        if not drive.rams:
            return
        bare, slide = isinstance(drive.stage, Crank), parts.ram(0.0, sizes)
        link = parts.link("coupler" if bare else "link", drive.rams[0].link, sizes)
        holder = "ram_arm" if "ram_arm" in self.layers else "rocker"
        for index, ram in enumerate(drive.rams):
            name, moving = numbered(link.name, index), numbered("link", index)
            self._add_member(Piece(name, link, moving, self.faces("link")[0]))
            if not bare:
                self._add_pin(numbered("arm_pin", index), "rocker", _arm_pin(ram), holder, "link")
            self._add_pin(numbered("ram_pin", index), numbered("ram", index), 0j, "ram", "link")
            self._add_bed(index, slide, 0.0, drive.guide_origin(ram), ram.direction)

    def _add_bed(self, index: int, ram: Plate, ahead: float, origin: complex, aim: float) -> None:
        """A ram, its two guides, and the holes for their screws in the plate."""
        drive, sizes, name = self.drive, self.sizes, numbered("ram", index)
        plate = list(self.holes)[-1]
        hung = plate == "cover"
        z = self.faces(plate)[0 if hung else 1]
        self.pieces.append(Piece(name, ram, name, z, complex(ahead), flipped=hung))
        ends = [each.travel(drive.reversals[1]) for each in drive.rams] or [drive.travel_ends]
        first = ends[index].min() + ahead + ram.outline[:, 0].min()
        guide = parts.guide(float(max(map(np.ptp, ends)) + np.ptp(ram.outline[:, 0])), sizes)
        half, along = complex(guide.outline[:, 0].max(), sizes.bed_width / 2), np.exp(1j * aim)
        middle = origin + (first + half.real) * along
        for count, side in enumerate((1, -1)):
            at, angle = middle + side * 1j * sizes.pin * along, aim + pi * ((side < 0) != hung)
            rail = Piece(numbered("guide", 2 * index + count), guide, "frame", z, at, angle, hung)
            screws = rail.on_link(np.array([(h.at.real, h.at.imag) for h in guide.holes]))
            self.pieces.append(rail)
            self.holes[plate] += [parts.tapped(complex(screw), sizes) for screw in screws]
        corners = middle + along * np.array(box_corners(-half, half))
        low = z - guide.thickness * hung
        self.bodies.append(Body(f"{name}_guides", "frame", corners, 0, low, low + guide.thickness))
