"""Whether two bodies meet anywhere in a turn, between the sampled positions too.

The distance of two bodies changes no faster than their points move. So an arc of the turn is
clear if the distances at its ends exceed the way that the bodies can go within it. Any other arc
is halved until it is clear or the bodies are too close.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.drive import Drive
from gonilo.geometry.linkage.dyads import Points

_STEPS, _FIRST_STRIDE = 4096, 128


@dataclass(frozen=True, eq=False)
class Body:
    """A prism that moves with a link: a polygon or one point, grown by a radius."""

    name: str
    link: str
    corners: Points
    radius: float
    bottom: float
    top: float

    @property
    def shape(self) -> tuple[str, bytes, float]:
        """All that decides where it sweeps."""
        return self.link, self.corners.tobytes(), self.radius


@dataclass(frozen=True)
class Collision:
    first: str
    second: str
    crank_angle: float


class Sweeps:
    """The swept outlines of bodies on a drive. Answers are kept, as they hold in any layer."""

    def __init__(self, drive: Drive, clearance: float) -> None:
        self._motion = drive.motion(np.linspace(0, 2 * np.pi, _STEPS + 1))
        self._clearance = clearance
        self._turns = {name: np.exp(1j * p.angle.value) for name, p in self._motion.poses.items()}
        self._known: dict[object, float | None] = {}

    def _placed(self, body: Body, steps: Any) -> Points:
        origin = self._motion.poses[body.link].origin.position[steps, None]
        return np.asarray(origin + self._turns[body.link][steps, None] * body.corners)

    def _shapes(self, body: Body, steps: Any) -> Any:
        placed = self._placed(body, steps)
        xy = np.stack([placed.real, placed.imag], axis=-1)
        return shapely.points(xy[:, 0]) if len(body.corners) == 1 else shapely.polygons(xy)

    def _way(self, body: Body) -> Array:
        """The most that any of its points has travelled by each step."""
        pose, centre = self._motion.poses[body.link], body.corners.mean()
        velocity = pose.origin.velocity + 1j * pose.angle.speed * self._turns[body.link] * centre
        speed = np.abs(velocity) + np.abs(pose.angle.speed) * np.abs(body.corners - centre).max()
        # The speed may peak between two steps, hence the margin.
        steps = 1.1 * np.maximum(speed[:-1], speed[1:]) * 2 * np.pi / _STEPS
        return np.concatenate([[0], np.cumsum(steps)])

    def _search(self, first: Body, second: Body) -> float | None:
        gaps = np.zeros(_STEPS + 1)
        way = (self._way(first) + self._way(second)) * (first.link != second.link)
        stride = _FIRST_STRIDE
        new = np.arange(0, _STEPS + 1, stride)
        starts = new[:-1]
        while True:
            apart = shapely.distance(self._shapes(first, new), self._shapes(second, new))
            gaps[new] = apart - first.radius - second.radius - self._clearance
            if gaps[new].min() < 0:
                return float(self._motion.crank_angle[new[np.argmin(gaps[new])]])
            ends = starts + stride
            starts = starts[gaps[starts] + gaps[ends] < way[ends] - way[starts]]
            if not len(starts):
                return None
            if stride == 1:
                return float(self._motion.crank_angle[starts[0]])
            stride //= 2
            new = starts + stride
            starts = np.concatenate([starts, new])

    def meeting(self, first: Body, second: Body) -> float | None:
        """A crank angle at which two bodies' outlines come too close, whatever their layers."""
        key = (first.shape, second.shape)
        if key not in self._known:
            self._known[key] = self._search(first, second)
        return self._known[key]

    def collision(self, bodies: list[Body]) -> Collision | None:
        """The first pair that shares a height and meets."""
        for first, second in combinations(bodies, 2):
            shared = min(first.top, second.top) - max(first.bottom, second.bottom)
            if shared > 1e-6 * self._clearance:
                angle = self.meeting(first, second)
                if angle is not None:
                    return Collision(first.name, second.name, angle)
        return None

    def extent(self, bodies: list[Body], direction: float) -> tuple[complex, complex]:
        """Opposite corners of the box round all that the bodies sweep, in turned axes."""
        lows, highs = [], []
        for body in bodies:
            placed = self._placed(body, slice(None, None, 4)) * np.exp(-1j * direction)
            lows.append(np.array([placed.real.min(), placed.imag.min()]) - body.radius)
            highs.append(np.array([placed.real.max(), placed.imag.max()]) + body.radius)
        return complex(*np.min(lows, axis=0)), complex(*np.max(highs, axis=0))
