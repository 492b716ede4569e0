"""From the wanted motion to the lengths."""

from math import acos, cos, degrees, hypot, inf, log, pi, radians, sin, sqrt

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_most
from gonilo.geometry.linkage.drive import Ram
from gonilo.geometry.linkage.stages import FourBar, dead_centres, least_transmission_angle
from gonilo.geometry.search import highest, last_true

#: Without this bound the best crank shrinks to nothing as the time ratio tends to 1.
LONGEST_TO_SHORTEST = 10.0

#: A search returns no linkage whose least transmission angle is smaller.
USABLE_ANGLE = radians(10)


def lobe_optimum(crank: float, frame: float) -> FourBar:
    """Lobe's crank-rocker or drag link: b = √(s(a + d)), c = √(l(a + d)).

    s and l are the shorter and the longer of crank a and frame d. The least transmission angle
    has sin μ = |d − a| / (d + a).

    >>> bar = lobe_optimum(100, 250)
    >>> round(bar.coupler, 4), round(bar.rocker, 4)
    (187.0829, 295.804)
    """
    shorter, longer = sorted((crank, frame))
    return FourBar(crank, sqrt(shorter * (crank + frame)), sqrt(longer * (crank + frame)), frame)


def lobe_family(crank: float, frame: float, coupler: float) -> FourBar:
    """The linkage with this coupler that keeps the time ratio: c² − b² = |d² − a²|."""
    return FourBar(crank, coupler, sqrt(coupler**2 + abs(frame**2 - crank**2)), frame)


def lobe_proportion(time_ratio: float) -> float:
    """The shorter of crank and frame over the longer: the cosine of half the fast arc.

    It holds for Lobe's families, the slotted lever and the Whitworth drive.

    >>> round(lobe_proportion(2), 6)
    0.5
    """
    return cos(pi / (time_ratio + 1))


def lobe_time_ratio(proportion: float) -> float:
    """The inverse of ``lobe_proportion``."""
    return pi / acos(proportion) - 1


def centric_optimum(crank: float, frame: float) -> FourBar:
    """The crank-rocker with time ratio 1 and the best transmission angle: b = c.

    With a² + d² = b² + c² the least angle has cos μ = ad / bc.
    """
    length = hypot(crank, frame) / sqrt(2)
    return FourBar(crank, length, length, frame)


def centric_proportion(swing: float) -> float:
    """Crank over frame of that linkage, from sin(swing / 2) = a / c."""
    return sin(swing / 2) / sqrt(2 - sin(swing / 2) ** 2)


def _overlap(time_ratio: float) -> float:
    """The angle between the coupler's two dead positions: by it the slow arc exceeds 180°."""
    return pi * (time_ratio - 1) / (time_ratio + 1)


def _dead_centre_construction(overlap: float, ratios: Array) -> tuple[Array, Array, Array]:
    """Crank, and the crank's axis along and across a stroke from −1 to 1, for each b / a.

    The axis is b − a and b + a from the stroke's ends, and sees it at the angle ``overlap``.
    """
    a = 1 / np.sqrt(cos(overlap / 2) ** 2 + (ratios * sin(overlap / 2)) ** 2)
    return a, ratios * a**2, (ratios**2 - 1) * a**2 * sin(overlap) / 2


def _candidates(time_ratio: float, swing: float, side: int, ratios: Array) -> tuple[Array, Array]:
    """Lengths a, b, c, d of crank-rockers with this motion, and their least angles.

    Those that are out of proportion, or reach the two dead centres on different branches,
    get a negative angle.
    """
    a, along, across = _dead_centre_construction(_overlap(time_ratio), ratios)
    c = np.full_like(a, 1 / sin(swing / 2))
    lengths = np.array([a, ratios * a, c, np.hypot(along, side * across + c * cos(swing / 2))])
    _, (stretched, folded) = dead_centres(*lengths)
    excess = lengths.max(axis=0) / (a * LONGEST_TO_SHORTEST) - 1
    angle = np.where(excess > 0, -excess / (1 + excess), least_transmission_angle(*lengths))
    true = (np.abs(folded - stretched - swing) < 1e-6) & (lengths[3] > a)
    return lengths, np.where(true, angle, -1)


def _best(time_ratio: float, swing: float, rounds: int = 5) -> tuple[float, Array]:
    found = []
    for side in (1, -1):

        def merit(ratios: Array, side: int = side) -> Array:
            return _candidates(time_ratio, swing, side, ratios)[1]

        ratio = highest(merit, 1.001, LONGEST_TO_SHORTEST, rounds)
        lengths, angles = _candidates(time_ratio, swing, side, np.array([ratio]))
        found.append((float(angles[0]), lengths[:, 0]))
    return max(found, key=lambda candidate: candidate[0])


def best_crank_rocker(time_ratio: float, swing: float, frame: float = 1.0) -> FourBar:
    """Of all crank-rockers with this motion, the one with the greatest least transmission angle.

    >>> bar = best_crank_rocker(1.25, radians(45))
    >>> round(bar.crank, 5), round(degrees(bar.least_transmission_angle), 3)
    (0.34567, 41.813)
    """
    angle, lengths = _best(time_ratio, swing)
    if angle < USABLE_ANGLE:
        raise _out_of_reach(time_ratio, swing)
    a, b, c = (lengths[:3] * frame / lengths[3]).tolist()
    return FourBar(a, b, c, frame)


def nearest_motion(time_ratio: float, swing: float) -> tuple[float, float]:
    """The nearest time ratio and swing that a usable crank-rocker has, in round figures.

    Distance counts both in proportion, so 10 % of the one weighs as 10 % of the other.
    """

    def usable(ratio: float, angle: float) -> bool:
        return _best(ratio, radians(angle), rounds=2)[0] >= USABLE_ANGLE

    def at_swing(angle: float) -> tuple[float, float, float]:
        ratio = time_ratio
        if not usable(ratio, angle):
            if not usable(1.0, angle):
                return inf, ratio, angle
            ratio = last_true(lambda q: usable(q, angle), 1.0, min(ratio, 5.0), 10)
            ratio = float(at_most(ratio, 3))
        distance = hypot(log(ratio / time_ratio), log(angle / degrees(swing)))
        return distance if usable(ratio, angle) else inf, ratio, angle

    coarse = min(at_swing(angle) for angle in range(12, 160, 12))
    _, ratio, angle = min(at_swing(coarse[2] + step) for step in range(-8, 9))
    return ratio, radians(angle)


def _out_of_reach(time_ratio: float, swing: float) -> DesignError:
    ratio, angle = nearest_motion(time_ratio, swing)
    return DesignError(
        "swing" if ratio == time_ratio else "time_ratio",
        f"no usable crank-rocker has a time ratio of {time_ratio:g} with a swing of "
        f"{degrees(swing):g}°: its transmission angle would fall below {degrees(USABLE_ANGLE):g}°, "
        f"or a link be over {LONGEST_TO_SHORTEST:g} times the crank. The nearest that one "
        f"reaches is time_ratio = {ratio:g} with swing = {degrees(angle):g}.",
    )


def _best_slider(time_ratio: float) -> tuple[float, Ram]:
    overlap = _overlap(time_ratio)

    def merit(ratios: Array) -> Array:
        a, along, across = _dead_centre_construction(overlap, ratios)
        return np.where(along > 1, -(a + across) / (a * ratios), -2)

    ratio = np.array([highest(merit, 1.001, LONGEST_TO_SHORTEST)])
    a, _, across = (float(x[0]) for x in _dead_centre_construction(overlap, ratio))
    return float(-merit(ratio)[0]), Ram(1.0, float(ratio[0]), across / a)


def best_slider_crank(time_ratio: float) -> Ram:
    """For a unit crank, the coupler and offset with this time ratio and the best least angle."""
    cosine, ram = _best_slider(time_ratio)
    if cosine > cos(USABLE_ANGLE):
        limit = last_true(lambda q: _best_slider(q)[0] <= cos(USABLE_ANGLE), 1.0, 3.0, 16)
        raise DesignError(
            "time_ratio",
            f"is more than a usable slider-crank reaches: its transmission angle would fall below "
            f"{degrees(USABLE_ANGLE):g}°. Make it at most {at_most(limit, 3)}, or take a "
            "crank-rocker or a drag link with a [ram].",
        )
    return ram
