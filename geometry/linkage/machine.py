"""A drive as parts: the simplest stack in which nothing collides, between its plates."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, floor

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage import parts
from gonilo.geometry.linkage.collisions import Body, Collision, Sweeps
from gonilo.geometry.linkage.drive import Drive, numbered
from gonilo.geometry.linkage.outlines import box_corners, hull
from gonilo.geometry.linkage.parts import Hole, Part, Plate, Turned
from gonilo.geometry.linkage.sizes import DOWELS, Sizes
from gonilo.geometry.linkage.stack import PLATES, Piece, Stack, layouts

#: The least distance between parts that pass each other, in pin diameters.
CLEARANCE = 0.1


@dataclass(frozen=True)
class Machine:
    """Every piece of a drive in its place."""

    drive: Drive
    sizes: Sizes
    pieces: tuple[Piece, ...]
    #: The layer of each member and plate, from the frame's 0.
    layers: dict[str, int]
    overhangs: dict[str, float]
    #: None, unless every way of stacking has one.
    collision: Collision | None

    @property
    def parts(self) -> dict[str, Part]:
        """The different parts by name: flat ones first."""
        ordered = sorted(self.pieces, key=lambda piece: isinstance(piece.part, Turned))
        return {piece.part.name: piece.part for piece in ordered}

    @property
    def fasteners(self) -> list[tuple[int, str]]:
        """How many of each bought part the machine needs."""
        found: Counter[str] = Counter()
        for piece in self.pieces:
            part = piece.part
            if isinstance(part, Turned) and part.keyway:
                found[f"Parallel key DIN 6885, {part.keyway.width:g} wide"] += 1
            if isinstance(part, Plate) and part.holes[0].fit == parts.SEATED:
                found[f"Dowel ISO 8734, Ø{self.sizes.dowel:g}"] += DOWELS
            if isinstance(part, Plate) and (screw := parts.guide_screw(self.sizes)):
                sunk = sum(hole.counterbore is not None for hole in part.holes)
                found[f"Socket screw ISO 4762, {screw.name}"] += sunk
        if len(self.layers.keys() & set(PLATES)) > 1:
            rod = parts.tie_rod(self.sizes)
            found[f"Tie rod {rod.name} with nuts" if rod else "Tie rod with nuts"] = 4
        return [(count, name) for name, count in found.items() if count]

    @property
    def quantities(self) -> dict[str, int]:
        return Counter(piece.part.name for piece in self.pieces)

    def placements(self, crank_angles: ArrayLike) -> dict[str, Array]:
        """For each piece, a 4 × 4 matrix from its part to the assembly at each crank angle."""
        poses = self.drive.motion(crank_angles).poses
        return {piece.name: piece.placements(poses[piece.link]) for piece in self.pieces}


def _corners(stack: Stack, sweeps: Sweeps, aim: float) -> list[complex]:
    """The places of the corner holes, in axes along the ram's guide.

    Between plates there stand pillars, clear of all that moves. A single plate need only hold
    the bearings and the guides.
    """
    sizes, plates = stack.sizes, list(stack.holes)
    if len(plates) == 1:
        still = [body for body in stack.bodies if body.link == "frame"]
        low, high = sweeps.extent(still, aim)
    else:
        low, high = sweeps.extent(stack.bodies, aim)
        inside = [body for body in stack.bodies if body.top < stack.faces(plates[-1])[1]]
        left, right = sweeps.extent(inside, aim)
        low, high = complex(left.real, low.imag), complex(right.real, high.imag)
    step = sizes.pin / 2
    # Clear in one direction is clear; in the other the corners stay within the box.
    x0, x1 = step * floor(low.real / step + 1e-6), step * ceil(high.real / step - 1e-6)
    y0, y1 = step * floor(low.imag / step - 2.2), step * ceil(high.imag / step + 2.2)
    return box_corners(complex(x0, y0), complex(x1, y1))


def _plates(stack: Stack, sweeps: Sweeps) -> list[Piece]:
    sizes, rams = stack.sizes, stack.drive.rams
    aim = rams[0].direction if rams else 0.0
    corners, turn = _corners(stack, sweeps, aim), complex(np.exp(1j * aim))
    alone, pieces = len(stack.holes) == 1, []
    for name, needed in stack.holes.items():
        holes = [replace(hole, at=complex(np.round(hole.at / turn, 9))) for hole in needed]
        # A plate that holds guides runs on under their ends.
        ends = [hole.at.real for hole in holes + [Hole(corner, 0) for corner in corners]]
        low, high = complex(min(ends), corners[0].imag), complex(max(ends), corners[2].imag)
        discs = tuple((corner, 1.5 * sizes.pin) for corner in box_corners(low, high))
        for corner in corners:
            holes.append(parts.tapped(corner, sizes) if alone else Hole(corner, sizes.pin, "H7"))
        plate = Plate(name, hull(discs), sizes.plate, tuple(holes))
        pieces.append(Piece(name, plate, "frame", stack.faces(name)[0], angle=aim))
    for bay, (back, front) in enumerate(pairwise(stack.holes)):
        start, end = stack.faces(back)[1], stack.faces(front)[0]
        pillar = parts.pillar(end - start, sizes)
        for index, corner in enumerate(corners):
            name, at = numbered("pillar", 4 * bay + index), corner * turn
            pieces.append(Piece(name, pillar, "frame", start - pillar.steps[0].length, at))
            stack.bodies.append(Body(name, "frame", np.array([at]), 0.75 * sizes.pin, start, end))
    return pieces


def _tell_apart(pieces: list[Piece]) -> tuple[Piece, ...]:
    """Number the turned parts that share a name but differ, from the smallest."""
    turned = {piece.part for piece in pieces if isinstance(piece.part, Turned)}
    names: dict[Part, Part] = {}
    seen: Counter[str] = Counter()
    for part in sorted(turned, key=lambda part: (part.name, part.bore, part.length)):
        names[part] = replace(part, name=numbered(part.name, seen[part.name]))
        seen[part.name] += 1
    return tuple(replace(piece, part=names.get(piece.part, piece.part)) for piece in pieces)


def assemble(drive: Drive, sizes: Sizes) -> Machine:
    """Stack a drive so that its crank can turn fully."""
    sweeps = Sweeps(drive, CLEARANCE * sizes.pin)
    for layers in layouts(drive, sizes):
        stack = Stack(drive, sizes, layers)
        if sweeps.collision(stack.bodies) is None:
            break
    pieces = _tell_apart(stack.pieces + _plates(stack, sweeps))
    return Machine(drive, sizes, pieces, layers, stack.overhangs, sweeps.collision(stack.bodies))
