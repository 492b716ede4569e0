"""Where a ball mill may stand in the space, and the passes that rough and finish it.

The tool points at the worm's axis, so a pass is a helix of the ball's centre: a ``centre`` radius
and an axial ``shift`` from the middle of the space. The space widens outward, so a shank no
thicker than the ball is clear wherever the ball is.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, sqrt

import numpy as np

from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.worm.cutter_space import (
    FLANK_ERROR,
    flank_rows,
    flank_wall,
    half_space,
    least,
    wall_normals,
)
from gonilo.geometry.worm.thread import Thread

ALLOWANCE, STEP_DOWN, STEP_OVER = 0.1, 0.7, 1.0
"""Of roughing, in ball radii."""


@dataclass(frozen=True)
class Ball:
    thread: Thread
    radius: float

    def swept(self, centre: Array, radius: Array) -> Array:
        """Half the axial width of the groove that a pass leaves, at a radius within its reach.

        That is the greatest z − pθ on the ball, where r·c·sin θ = −p·z.
        """
        p, product = self.thread.advance, radius * centre
        room = np.maximum(self.radius**2 - (radius - centre) ** 2, 0)
        # 1 − cos θ, in a form that keeps its digits on a large worm.
        versine = p * p * room / product
        versine /= product + p * p + np.sqrt(np.maximum((product + p * p) ** 2 - p * p * room, 0))
        z = np.sqrt(np.maximum(room - 2 * product * versine, 0))
        width: Array = z + 2 * p * np.arcsin(np.sqrt(np.minimum(versine / 2, 1)))
        return width

    def shift(self, centre: Array) -> Array:
        """The greatest shift at which the ball cuts into neither flank nor fillet."""
        thread, found = self.thread, np.full(len(centre), np.inf)

        def room(radius: Array) -> Array:
            return half_space(thread, radius) - self.swept(centre[:, None], radius)

        # The ball may come near to both, so each is searched by itself.
        for ends in (
            (thread.root_radius, thread.form_radius),
            (thread.form_radius, thread.tip_radius),
        ):
            low, high = np.clip(centre - self.radius, *ends), np.clip(centre + self.radius, *ends)
            found = np.where(high > low, np.minimum(found, least(room, low, high, 33)), found)
        return found

    @cached_property
    def deepest(self) -> float:
        """The least centre radius: on the root, or wedged between the walls."""
        floor = self.thread.root_radius + self.radius
        if self.shift(np.array([floor]))[0] >= 0:
            return floor
        return crossing(self.shift, floor, self.thread.tip_radius + self.radius) + 1e-9

    def touching(self, rows: Array) -> tuple[Array, Array]:
        """Centre radii and shifts of the passes that touch these helices of the wall."""
        x, y, z = -self.radius * wall_normals(self.thread, rows)
        turn = np.arctan2(y, rows[0] + x)
        return np.hypot(rows[0] + x, y), rows[1] + z - self.thread.advance * turn

    def left(self, rows: Array, centre: Array, shift: Array) -> Array:
        """The metal that passes leave on helices of the wall, along its normal."""
        beyond = np.maximum(np.abs(rows[0] - centre) - self.radius, 0)
        axial = rows[1] - shift - self.swept(centre, rows[0]) + beyond
        normal: Array = axial * wall_normals(self.thread, rows)[2]
        return normal

    def finishes(self, form_radius: float) -> bool:
        """Whether the ball can touch all of the flank above this radius."""
        rows = flank_wall(self.thread, form_radius, self.thread.tip_radius)(
            np.linspace(0, 1, 9) ** 2
        )
        wanted, wanted_shift = self.touching(rows)
        if wanted_shift.min() < 0:
            return False
        centre = np.maximum(wanted, self.thread.root_radius + self.radius)
        shift = self.shift(centre)
        return bool(shift.min() >= 0 and self.left(rows, centre, shift).max() <= FLANK_ERROR)


def finishing_passes(ball: Ball, form_radius: float, scallop: float) -> Array:
    """Rows (centre, shift) down one wall and on to the middle of the root."""
    # A tenth is kept back for the rounding of the program's figures.
    aim = min(0.9 * scallop, ball.radius / 10)
    flank = _flank_passes(ball, form_radius, aim)
    step = sqrt(8 * ball.radius * aim)
    depth = max(flank[-1, 0] - ball.deepest, 0)
    centres = ball.deepest + depth * np.linspace(1, 0, 65) ** 2
    way = np.vstack([np.column_stack([centres, ball.shift(centres)]), [ball.deepest, 0]])
    corner = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(way[:-1], axis=0).T))])
    even = np.linspace(0, corner[-1], ceil(corner[-1] / step - 1e-3) + 1)[1:]
    centres = np.interp(even, corner, centres)
    floor = np.linspace(way[-2, 1], 0, ceil(way[-2, 1] / step - 1e-3) + 1)[1:]
    lower = np.column_stack([centres, ball.shift(centres)])
    return np.vstack([flank, lower, np.column_stack([np.full_like(floor, ball.deepest), floor])])


def _flank_passes(ball: Ball, form_radius: float, aim: float) -> Array:
    """Passes from the tip down, with ridges of equal height between them."""
    wall = flank_wall(ball.thread, form_radius, ball.thread.tip_radius)
    u = np.linspace(1, 0, 801)
    rows = wall(u)
    # A ridge grows with the square of the step, so the roots of small ones add up.
    ridges = ball.left(rows[:, 1:], *ball.touching(rows[:, :-1]))
    way = np.concatenate([[0], np.cumsum(np.sqrt(np.maximum(ridges, 1e-18)))])
    count = ceil(way[-1] / (2 * sqrt(aim)))
    for _ in range(8):
        touched = wall(np.interp(np.linspace(0, way[-1], count + 1), way, u))
        centres = np.maximum(ball.touching(touched)[0], ball.deepest)
        passes = np.column_stack([centres, ball.shift(centres)])
        highest = _highest_ridge(ball, passes, touched[0])
        if highest <= aim:
            return passes
        count = ceil(count * min(max(sqrt(highest / aim), 1.02), 1.5))
    raise ArithmeticError("no passes of the ball keep to the scallop")


def _highest_ridge(ball: Ball, passes: Array, radii: Array) -> float:
    def hollow(radius: Array) -> Array:
        rows = flank_rows(ball.thread, radius)
        above, below = (ball.left(rows, p[:, :1], p[:, 1:]) for p in (passes[:-1], passes[1:]))
        return -np.minimum(above, below)

    return float(-least(hollow, radii[1:], radii[:-1], 9).min())


def roughing_passes(ball: Ball) -> Array:
    """Rows (centre, shift), level by level, each from the middle outward to both sides."""
    thread = ball.thread
    larger = Ball(thread, ball.radius * (1 + ALLOWANCE))
    top = thread.tip_radius + ball.radius
    count = ceil((top - larger.deepest) / (STEP_DOWN * ball.radius))
    centres = np.linspace(top, larger.deepest, count + 1)[1:]
    rows = []
    for centre, widest in zip(centres, larger.shift(centres), strict=True):
        steps = ceil(widest / (STEP_OVER * ball.radius) - 1e-3)
        shifts = np.linspace(0, widest, steps + 1)[1:]
        rows += [(centre, 0.0), *((centre, side * shift) for shift in shifts for side in (1, -1))]
    return np.array(rows)
