"""The worm as a part: a length of thread, with its bore, chamfers and shaft."""

from dataclasses import dataclass
from math import floor

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.standards.keyways import Bore, Keyway
from gonilo.geometry.worm.thread import Thread


@dataclass(frozen=True)
class Step:
    """A cylindrical step of the shaft, from ``start`` to ``end`` along +Z."""

    diameter: float
    start: float
    end: float
    fit: str | None = None
    keyway: Keyway | None = None

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def seat(self) -> tuple[float, float]:
        """Where the round-ended keyway begins and ends: centred, in whole millimetres."""
        half = floor(0.8 * self.length) / 2
        middle = (self.start + self.end) / 2
        return middle - half, middle + half

    def seat_outline(self) -> Array:
        """The keyway seen from +X, as a loop in (z, y)."""
        assert self.keyway is not None
        y = self.keyway.width / 2
        low, high = self.seat[0] + y, self.seat[1] - y
        return np.array([(low, -y, 0), (high, -y, 1), (high, y, 0), (low, y, 1)])


@dataclass(frozen=True)
class WormBody:
    """The thread from z = −length/2 to +length/2, and what is turned around it.

    ``chamfer`` is the size of the 45° chamfer at both ends of the thread. ``left`` (toward −Z)
    and ``right`` list the shaft's steps from the thread outward. Keyways lie on +X.
    """

    thread: Thread
    length: float
    chamfer: float = 0.0
    bore: Bore | None = None
    left: tuple[Step, ...] = ()
    right: tuple[Step, ...] = ()

    @property
    def steps(self) -> tuple[Step, ...]:
        """All steps, along +Z."""
        return (*reversed(self.left), *self.right)

    @property
    def ends(self) -> tuple[float, float]:
        """The least and the greatest z."""
        return (
            self.left[-1].start if self.left else -self.length / 2,
            self.right[-1].end if self.right else self.length / 2,
        )

    @property
    def overall_length(self) -> float:
        return self.ends[1] - self.ends[0]

    @property
    def chamfer_radius(self) -> float:
        """Where the chamfer leaves the end face."""
        return self.thread.tip_radius - self.chamfer

    def set_back(self, radius: ArrayLike) -> Array:
        """How far the chamfer shortens each end of the thread at a radius."""
        return np.asarray(np.maximum(np.asarray(radius, dtype=float) - self.chamfer_radius, 0.0))
