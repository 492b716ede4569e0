"""The thread's surface divided for a solid: helical strips, cut across into slabs.

A strip is a smooth piece of the axial profile, with rows (radius, s). Its point at height z
lies at the angle θ = (s + hand·z) / p, so rising s runs anticlockwise for either hand.
"""

from dataclasses import dataclass
from math import ceil, pi

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.thread import Piece, Thread


@dataclass(frozen=True, eq=False)
class Strip:
    piece: Piece
    start: tuple[float, float]
    end: tuple[float, float]

    @property
    def is_land(self) -> bool:
        return self.start[0] == self.end[0]


def strips_of(thread: Thread) -> list[Strip]:
    """One pitch: up a tooth, across its tip, down, and across the root."""

    def land(radius: float, start: float, width: float) -> Piece:
        return lambda u: np.column_stack([np.full_like(u, radius), start + width * u])

    def rising(piece: Piece) -> Piece:
        return lambda u: piece(u) * (1, -1)

    def falling(piece: Piece) -> Piece:
        return lambda u: piece(1 - u)

    pieces = [
        *map(rising, thread.pieces),
        land(thread.tip_radius, -thread.tip_land / 2, thread.tip_land),
        *map(falling, thread.pieces[::-1]),
        land(thread.root_radius, thread.root_half_thickness, thread.root_land),
    ]
    return [Strip(piece, *map(tuple, piece(np.array([0.0, 1.0])).tolist())) for piece in pieces]


def levels_of(body: WormBody) -> list[tuple[float, float]]:
    """Where slabs meet: each a height at the root, and the share of the chamfer that it follows.

    A slab is so short that a land never closes on itself, which CAD readers mistake for a
    missing seam. Levels near an end lean with its chamfer, so that they never cross it.
    """
    thread = body.thread
    tallest = 0.9 * (thread.lead - max(thread.tip_land, thread.root_land))
    at_root, at_tip = body.set_back([thread.root_radius, thread.tip_radius])
    half = body.length / 2 - at_root
    count = ceil(2 * half / tallest)
    leaning = max(ceil((at_tip - at_root) / (1.4 * half / count)), 1)
    k = np.arange(count + 1)
    share = np.maximum(1 - k / leaning, 0) - np.maximum(1 - (count - k) / leaning, 0)
    if 2 * leaning > count:
        share = 1 - 2 * k / count
    return list(zip(np.linspace(-half, half, count + 1).tolist(), share.tolist(), strict=True))


def chamfer_bands(body: WormBody) -> list[float]:
    """Radii that divide the chamfer of a tooth into faces that each span less than a turn."""
    thread = body.thread
    radii: Array = np.linspace(max(body.chamfer_radius, thread.root_radius), thread.tip_radius, 41)
    half = thread.half_thickness(radii)
    bands, low = [0], 0
    for i in range(2, len(radii)):
        band = slice(low, i + 1)
        span = (radii + half)[band].max() - (radii - half)[band].min()
        if span > max(1.95 * pi * thread.advance, 2 * half[low] + 1e-9) and i - 1 > low:
            bands.append(low := i - 1)
    return [*radii[bands].tolist(), thread.tip_radius]
