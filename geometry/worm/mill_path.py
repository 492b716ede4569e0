"""The path of a ball mill on a four-axis machine.

The worm lies along X, and with Y = 0 the tool stands at the angle A in the worm's frame. A move
that is straight in X and A is then an exact helix.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, pi, sqrt

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.mill_ball import (
    STEP_DOWN,
    STEP_OVER,
    Ball,
    finishing_passes,
    roughing_passes,
)
from gonilo.geometry.worm.program_path import RAPID, RAPID_TURN, SAFE_DISTANCE, ToolPath

LONGEST_TURN = pi / 2
"""Of one move: some controllers take the short way round."""
END_GAP = 0.25
"""In ball radii: how far the ball stands off the thread's ends between passes."""


@dataclass(frozen=True, eq=False)
class Milling:
    body: WormBody
    ball: Ball
    form_radius: float
    scallop: float
    feed: float
    spindle_speed: float
    reverse_rotary: bool

    @property
    def end(self) -> float:
        """The X at which passes begin and end."""
        return self.body.length / 2 + (1 + END_GAP) * self.ball.radius

    @property
    def safe_height(self) -> float:
        radii = [self.body.thread.tip_radius, *(step.diameter / 2 for step in self.body.steps)]
        return float(ceil(max(radii) + SAFE_DISTANCE))

    def run_out(self, radius: float) -> float:
        """How far beyond the thread's end the tool enters a cylinder of this radius."""
        below = np.clip(self.ball.deepest - radius, 0, self.ball.radius)
        return self.end - self.body.length / 2 + float(np.sqrt(self.ball.radius**2 - below**2))

    @cached_property
    def roughing(self) -> Array:
        return roughing_passes(self.ball)

    @cached_property
    def finishing(self) -> Array:
        """Out along one wall and back along the other, so that both are climb milled."""
        wall = finishing_passes(self.ball, self.form_radius, self.scallop)
        both = np.stack([wall, wall * np.array([1, -1])], axis=1).reshape(-1, 2)
        return both[:-1]

    @property
    def moves_per_pass(self) -> int:
        return ceil(2 * self.end / self.body.thread.advance / LONGEST_TURN)

    @property
    def estimated_moves(self) -> float:
        """Without working out the passes, of which an absurd tool would take too many."""
        thread, radius = self.body.thread, self.ball.radius
        depth = thread.tip_radius - thread.root_radius
        roughing = depth * thread.axial_pitch / 2 / (STEP_DOWN * STEP_OVER * radius**2)
        finishing = 2.5 * depth / sqrt(8 * radius * min(self.scallop, radius / 10))
        return thread.starts * (roughing + finishing) * (self.moves_per_pass + 1)

    @property
    def pass_count(self) -> int:
        return self.body.thread.starts * (len(self.roughing) + len(self.finishing))

    def _stage(self, passes: Array, start: int) -> Array:
        """Rows (X, Z, angle): down beside the thread's end, to and fro along the passes, and up."""
        thread = self.body.thread
        # A clockwise cutter climbs with the wall on its right: the +Z wall while A falls.
        along = np.linspace(self.end, -self.end, self.moves_per_pass + 1) * thread.hand
        x = np.outer((-1.0) ** np.arange(len(passes)), along)
        middle = (start + 0.5) * thread.axial_pitch
        angle = thread.hand * (x - middle - passes[:, 1:]) / thread.advance
        z = np.broadcast_to(passes[:, :1] - self.ball.radius, x.shape)
        cuts = np.stack([x, z, angle], axis=-1).reshape(-1, 3)
        above, below = cuts[0].copy(), cuts[-1].copy()
        above[1] = below[1] = self.safe_height
        return np.vstack([above, cuts, below])

    @cached_property
    def path(self) -> ToolPath:
        """All starts are roughed before any is finished, since roughing lets a blank move."""
        blocks, names = [], []
        for name, passes in (("roughing", self.roughing), ("finishing", self.finishing)):
            for start in range(self.body.thread.starts):
                blocks.append(self._stage(passes, start))
                names.append(f"Start {start + 1}, {name}")
        counts = np.array([len(block) for block in blocks])
        x, z, angle = np.vstack(blocks).T
        rapid = np.zeros(len(x), dtype=bool)
        rapid[np.concatenate([np.cumsum(counts) - 1, np.cumsum(counts) - counts])] = True
        dx, dz, turn = (np.abs(np.diff(v, prepend=v[0])) for v in (x, z, angle))
        # The feed holds at the ball's centre, relative to the work.
        fed = np.sqrt(dx**2 + dz**2 + ((z + self.ball.radius) * turn) ** 2) / self.feed
        fast = np.maximum(np.hypot(dx, dz) / RAPID, np.degrees(turn) / RAPID_TURN)
        a = np.degrees(angle) * (-1 if self.reverse_rotary else 1)
        moved = rapid | (fed * self.feed > 2e-4)
        return ToolPath(
            "XYZA",
            np.column_stack([x, np.zeros_like(x), z, a])[moved],
            np.where(rapid, "rapid", "feed")[moved],
            np.where(rapid, fast, fed)[moved],
            np.ones(moved.sum(), dtype=np.int64),
            np.repeat(names, counts)[moved],
            self.spindle_speed,
        )
