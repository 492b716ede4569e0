"""The first stage of a drive: from the crank to an arm that rocks or turns about the frame.

With crank a, coupler b, rocker c and frame d, the arm rocks if a < d and turns if a > d.
"""

from dataclasses import dataclass
from math import acos, asin, degrees, pi, tau

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.linkage.dyads import Points, sight_angle

#: Of crank + frame. Nearer than this to lying flat, the play in the pins picks the branch.
LEAST_SLACK = 0.0005

#: A slot's block must pass the pivot by this share of the longer of crank and frame.
LEAST_PASSAGE = 0.02


@dataclass(frozen=True)
class Crank:
    """No stage at all: the crank itself is the arm, as in a slider-crank."""

    crank: float
    frame = 0.0
    turns = True
    least_transmission_angle = pi / 2

    def crank_angle(self, arm_angle: Array) -> Array:
        return arm_angle


@dataclass(frozen=True)
class FourBar:
    """A crank-rocker or a drag link. At crank angle 0 the coupler's far pin has y > 0.

    >>> round(degrees(FourBar(100, 187.0829, 295.8040, 250).least_transmission_angle), 3)
    25.377
    """

    crank: float
    coupler: float
    rocker: float
    frame: float

    def __post_init__(self) -> None:
        if min(self.slack.values()) < LEAST_SLACK * (self.crank + self.frame) * (1 - 1e-6):
            raise _cannot_turn(self)

    @property
    def turns(self) -> bool:
        return self.crank > self.frame

    @property
    def branch(self) -> int:
        return 1 if self.turns else -1

    @property
    def slack(self) -> dict[int, float]:
        """How far coupler and rocker are from lying in line, at crank angles of 0° and 180°."""
        a, b, c, d = self.crank, self.coupler, self.rocker, self.frame
        return {0: abs(d - a) - abs(b - c), 180: b + c - a - d}

    @property
    def grashof_margin(self) -> float:
        """By how much the two middle links exceed the shortest and the longest."""
        shortest, *middle, longest = sorted((self.crank, self.coupler, self.rocker, self.frame))
        return sum(middle) - shortest - longest

    @property
    def least_transmission_angle(self) -> float:
        return float(least_transmission_angle(self.crank, self.coupler, self.rocker, self.frame))

    def pins(self, crank_angles: ArrayLike) -> tuple[Points, Points]:
        """The crank pin and the coupler's far pin, as complex numbers: positions only."""
        a, b, c, d = self.crank, self.coupler, self.rocker, self.frame
        # One tangent of the half angle gives sine and cosine, at less than their cost. Arrays
        # are reused, since fresh memory takes longer than the arithmetic.
        first = np.tan(0.5 * np.atleast_1d(np.asarray(crank_angles, dtype=float)))
        near, far = np.empty((2, *first.shape), dtype=complex)
        second = 2 * a / (1 + first * first)
        near.imag = np.multiply(first, second, out=first)
        near.real = np.subtract(second, a, out=second)
        inverse = np.reciprocal(a * a + d * d - 2 * d * second, out=second)
        far.real = along = np.add(0.5, (c * c - b * b) / 2 * inverse, out=first)
        inverse *= c * c
        inverse -= along * along
        far.imag = self.branch * np.sqrt(inverse, out=inverse)
        # So far, the rocker as a multiple of the line from its pivot to the crank pin.
        near -= d
        far *= near
        near += d
        far += d
        return near, far

    def reversals(self) -> tuple[Array, Array]:
        """Crank and rocker angles at the dead centres, the least rocker angle first."""
        crank_angles, arm_angles = dead_centres(self.crank, self.coupler, self.rocker, self.frame)
        return np.array(crank_angles), np.array(arm_angles)

    def crank_angle(self, arm_angle: Array) -> Array:
        """The crank angle at which a drag link's arm stands at an angle; continuous."""
        a, b, c, d = self.crank, self.coupler, self.rocker, self.frame
        reach = np.abs(d + c * np.exp(1j * arm_angle))
        lag = np.arccos((a**2 + reach**2 - b**2) / (2 * a * reach))
        return np.asarray(sight_angle(c, -d, arm_angle) - lag)


@dataclass(frozen=True)
class SlottedArm:
    """A slotted lever (a < d) or a Whitworth drive (a > d); ``rocker`` is the arm's length."""

    crank: float
    rocker: float
    frame: float
    least_transmission_angle = pi / 2

    def __post_init__(self) -> None:
        a, d = self.crank, self.frame
        if abs(a - d) < LEAST_PASSAGE * max(a, d) * (1 - 1e-9):
            key, longer = ("frame", a) if self.turns else ("crank", d)
            raise DesignError(
                key,
                "brings the block onto the arm's pivot, where the arm's speed has no bound. "
                f"Make it at most {at_most((1 - LEAST_PASSAGE) * longer)} mm.",
            )
        if self.rocker < (a + d) * (1 - 1e-9):
            raise DesignError(
                "rocker",
                f"is too short to hold the slot. Make it at least {at_least(a + d)} mm "
                "(crank + frame), or leave it out.",
            )

    @property
    def turns(self) -> bool:
        return self.crank > self.frame

    def reversals(self) -> tuple[Array, Array]:
        """Crank and lever angles where the slot touches the crank's circle, the least first."""
        sides, share = np.array([1.0, -1.0]), self.crank / self.frame
        return sides * acos(share), pi - sides * asin(share)

    def crank_angle(self, arm_angle: Array) -> Array:
        """The crank angle at which a Whitworth arm stands at an angle; continuous."""
        return np.asarray(arm_angle - np.arcsin(self.frame / self.crank * np.sin(arm_angle)))


Stage = Crank | FourBar | SlottedArm
Lengths = Array | float


def least_transmission_angle(a: Lengths, b: Lengths, c: Lengths, d: Lengths) -> Array:
    """Of four-bars, counted from 0° or 180°; 0 where the crank cannot turn.

    The extremes fall where the crank lies along the frame: cos μ = (b² + c² − (d ± a)²) / 2bc.
    """
    cosine = (np.abs(b**2 + c**2 - a**2 - d**2) + 2 * a * d) / (2 * b * c)
    return np.asarray(np.arccos(np.minimum(cosine, 1)))


def dead_centres(
    a: Lengths, b: Lengths, c: Lengths, d: Lengths
) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
    """Crank angles and rocker angles of crank-rockers, with the coupler stretched and folded."""

    def opposite(side: Lengths, first: Lengths, second: Lengths) -> Array:
        cosine = (first**2 + second**2 - side**2) / (2 * first * second)
        return np.asarray(np.arccos(np.clip(cosine, -1, 1)))

    return (
        (opposite(c, b + a, d), pi + opposite(c, b - a, d)),
        (pi - opposite(b + a, c, d), pi - opposite(b - a, c, d)),
    )


def time_ratio(arc: float) -> float:
    """Slow arc over fast arc, when one stroke takes this much of the crank's turn."""
    return max(arc, tau - arc) / min(arc, tau - arc)


def _mending_range(other: float, near: float, far: float) -> tuple[float, float] | None:
    """The lengths of a coupler or rocker with which, and the other, the crank turns fully."""
    slack = LEAST_SLACK * far
    low, high = max(other - near, far - other) + slack, other + near - slack
    return (low, high) if high > 1.002 * low else None


def _cannot_turn(bar: FourBar) -> DesignError:
    a, b, c, d = bar.crank, bar.coupler, bar.rocker, bar.frame
    near, far, slack = abs(d - a), d + a, bar.slack
    if min(slack.values()) < -1e-9 * far:
        span = abs(b - c) if slack[0] < slack[180] else b + c
        cosine = (a**2 + d**2 - span**2) / (2 * a * d)
        stop = "the links cannot even be joined"
        if abs(cosine) <= 1:
            stop = f"it jams at a crank angle of {degrees(acos(cosine)):.1f}°"
        cause = f"the crank cannot turn fully with these lengths: {stop}"
    else:
        worst = min(slack.values()) + 1e-9 * far
        angles = " and ".join(f"{angle}°" for angle in slack if slack[angle] <= worst)
        cause = (
            f"the linkage folds flat at a crank angle of {angles}, "
            "where it may cross over to its other branch"
        )
    ways = {
        key: f"the {key} between {at_least(limits[0])} and {at_most(limits[1])} mm"
        for key, other in (("coupler", c), ("rocker", b))
        if (limits := _mending_range(other, near, far))
    }
    if ways:
        advice = f"Make {', or '.join(ways.values())}, or leave both out for the best lengths."
        return DesignError(next(iter(ways)), f"{cause}. {advice}")
    if near < 0.02 * far:
        key, longer = ("frame", a) if bar.turns else ("crank", d)
        advice = f"Make it at most {at_most(0.96 * longer)} mm, without coupler and rocker."
        return DesignError(key, f"{cause}. {advice}")
    return DesignError("coupler", f"{cause}. Leave out coupler and rocker for the best lengths.")
