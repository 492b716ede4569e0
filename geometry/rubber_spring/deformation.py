"""Sections of the springs at rest and under load, as grids of points, for pictures."""

from dataclasses import dataclass

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.rubber_spring.couplings import TyreCoupling
from gonilo.geometry.rubber_spring.material import Rubber
from gonilo.geometry.rubber_spring.mounts import Block, Bush, Cord, Mount, Rail, RoundBlock
from gonilo.geometry.rubber_spring.stiffness import solved


@dataclass(frozen=True, eq=False)
class Patch:
    """A grid of (x, z) points, (m, n, 2), at rest and deformed.

    Its first and last rows are bonded if ``sleeved``, else its first and last columns.
    """

    rest: Array
    deformed: Array
    sleeved: bool


def deformed_section(
    spring: Mount | TyreCoupling, direction: str, deflection: float, rubber: Rubber
) -> list[Patch]:
    """The section through the axis when one metal part has moved by ``deflection``."""
    if isinstance(spring, Block):
        return [_pad(spring.width, spring.height, direction, deflection, _spread(spring))]
    if isinstance(spring, Rail):
        return _rail(spring, direction, deflection)
    if isinstance(spring, Cord):
        return [_cord(spring, deflection)]
    return _round(spring, direction, deflection, rubber)


def _round(
    part: Bush | RoundBlock | TyreCoupling, direction: str, deflection: float, rubber: Rubber
) -> list[Patch]:
    half, solution = part.section(1.0), solved(part, direction, rubber.compressibility, 1.0)
    rest = _whole(half.points, (1, -1))
    moves = _whole(solution.displacements, solution.mirror)
    along = np.array((0, 1) if direction == "axial" else (1, 0))
    if not half.sleeved:
        moves = moves + along / 2  # the lower plate stands still
    moves = moves * (-deflection if direction == "axial" else deflection)
    # At φ = 180° the first harmonic has changed its sign, and r points along −X.
    opposite = (-1, 1) if direction == "axial" else (1, -1)
    left = rest * (-1, 1)
    return [
        Patch(rest, rest + moves, half.sleeved),
        Patch(left, left + moves * opposite, half.sleeved),
    ]


def _whole(half: Array, mirror: tuple[int, int]) -> Array:
    return np.concatenate([half[:, :0:-1] * mirror, half], axis=1)


def _even_grid(width: float, height: float) -> Array:
    across, up = np.linspace(-width, width, 17) / 2, np.linspace(-height, height, 17) / 2
    return np.stack(np.meshgrid(across, up, indexing="ij"), axis=-1)


def _spread(pad: Block) -> float:
    """The share of the displaced rubber that leaves across the width."""
    return pad.length**2 / (pad.width**2 + pad.length**2)


def _pad(width: float, height: float, direction: str, deflection: float, spread: float) -> Patch:
    """Simple shear, or compression with a parabolic bulge that keeps the volume."""
    rest = _even_grid(width, height)
    x, level = rest[..., 0], 2 * rest[..., 1] / height
    if direction == "radial":
        moves = [deflection * (level + 1) / 2, 0 * x]
    else:
        bulge = 1.5 * spread * deflection / height * x * (1 - level**2)
        moves = [bulge, -deflection * (2 + 3 * level - level**3) / 4]
    return Patch(rest, rest + np.stack(moves, axis=-1), sleeved=False)


def _rail(rail: Rail, direction: str, deflection: float) -> list[Patch]:
    """Each layer is a pad stood on edge, with its moving plate toward the middle."""
    patches = []
    for side in (1, -1):
        mode, move = (
            ("radial", -deflection) if direction == "axial" else ("axial", side * deflection)
        )
        pad = _pad(rail.height, rail.thickness, mode, move, _spread(rail.layer))
        centre = (side * (rail.height + rail.thickness) / 2, 0)
        rest, deformed = (
            grid[..., ::-1] * (-side, 1) + centre for grid in (pad.rest, pad.deformed)
        )
        patches.append(Patch(rest, deformed, sleeved=False))
    return patches


def _cord(cord: Cord, deflection: float) -> Patch:
    """An even stretch that keeps the volume, hanging from the upper end."""
    rest, stretch = _even_grid(cord.diameter, cord.length)[::4], 1 + deflection / cord.length
    return Patch(rest, rest * (stretch**-0.5, stretch) - (0, deflection / 2), sleeved=False)
