"""The uniform-ram drive: a drag link that slows a slider-crank in mid-stroke."""

from dataclasses import replace
from math import cos, degrees, pi, radians, tau

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.stages import Crank, FourBar, least_transmission_angle
from gonilo.geometry.linkage.synthesis import USABLE_ANGLE

#: The middle of the working stroke over which the speed counts. At its ends any ram stops.
EVEN_SHARE = 0.8

#: The search keeps this transmission angle, unless the given lengths rule that out.
KEPT_ANGLE = radians(40)

# Of coupler, rocker and frame, in cranks. A link under half the crank has no room for its pins.
_LIMITS = ((0.5, 2.0), (0.5, 2.0), (0.05, 0.6))


def _stations(ram: Ram, sense: int, count: int) -> tuple[Array, Array]:
    """Arm angles from the guide at even steps of the even part, and the ram's speed by them."""
    drive = Drive(Crank(ram.arm), (replace(ram, direction=0.0, arm_angle=0.0),))
    middle = drive.travel_ends.mean() + drive.stroke * EVEN_SHARE * np.linspace(-0.5, 0.5, count)
    pin = middle + 1j * ram.offset
    cosine = (ram.arm**2 + np.abs(pin) ** 2 - ram.link**2) / (2 * ram.arm * np.abs(pin))
    angles = np.angle(pin) - sense * np.arccos(cosine)
    return angles, np.abs(drive.motion(angles).output.speed)


def _variation(speeds: Array) -> Array:
    low, high = speeds.min(axis=-1), speeds.max(axis=-1)
    return np.asarray((high - low) / (high + low))


def speed_variation(drive: Drive) -> float:
    """How far a turning arm's ram strays from its middle speed, either way, as a share of it.

    >>> round(speed_variation(Drive(Crank(1), (Ram(1, 1e6),))), 3)  # (1 − 0.6) / (1 + 0.6)
    0.25
    """
    ram = drive.rams[0]
    angles = _stations(ram, drive.sense, 401)[0] + ram.direction - ram.arm_angle
    speeds = drive.motion(drive.stage.crank_angle(angles)).output.speed
    return float(_variation(np.abs(speeds)))


def _arm_speed(b: Array, c: Array, d: Array, arm_angle: Array) -> Array:
    """Of drag links with a unit crank, from the moments of the coupler about the two pivots."""
    far = d + c * np.exp(1j * arm_angle)
    cosine = np.clip((1 + np.abs(far) ** 2 - b**2) / (2 * np.abs(far)), -0.999999, 0.999999)
    near = far / np.abs(far) * (cosine - 1j * np.sqrt(1 - cosine**2))
    line = np.conj(far - near)
    return np.asarray((line * near).imag / (line * (far - d)).imag)


def _polished(
    start: Array, bounds: list[tuple[float, float]], ram: Ram, sense: int, kept: float
) -> Array:
    """Minimax as a smooth problem: the least spread about a level that holds every speed."""
    from scipy.optimize import minimize

    angles, lever = _stations(ram, sense, 41)

    def logs(x: Array) -> Array:
        speeds = lever / ram.arm * _arm_speed(x[0], x[1], x[2], angles + x[3])
        return np.log(np.abs(speeds) + 1e-12)

    def slack(x: Array) -> Array:
        b, c, d, _, level, spread = x
        room = 2 * b * c * cos(kept) - 2 * d + np.array([1, -1]) * (b**2 + c**2 - 1 - d**2)
        off = logs(x) - level
        return np.concatenate([spread - off, spread + off, room])

    first = np.array([*start, logs(start).mean(), np.ptp(logs(start))])
    found = minimize(
        lambda x: x[5], first, method="SLSQP", bounds=[*bounds, (-9, 9), (0, 9)],
        constraints={"type": "ineq", "fun": slack}, options={"ftol": 1e-12, "maxiter": 80},
    ).x  # fmt: skip
    better = slack(found).min() > -1e-6 and np.ptp(logs(found)) < np.ptp(logs(start))
    return np.asarray(found[:4]) if better else start


def uniform_ram(
    crank: float, given: tuple[float | None, float | None, float | None], ram: Ram, aimed: bool
) -> Drive:
    """The drive whose ram works at the evenest speed.

    ``given`` holds coupler, rocker and frame, or None for those to be found. The ram's direction
    is found too, unless it is ``aimed``.
    """
    bounds = [(x / crank, x / crank) if x else _LIMITS[i] for i, x in enumerate(given)]
    axes = [np.unique(np.geomspace(*limits, 9)) for limits in bounds]
    bars = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)
    angles = least_transmission_angle(1.0, bars[:, 0], bars[:, 1], bars[:, 2])
    if given[0] and given[1] and given[2]:
        FourBar(crank, given[0], given[1], given[2])  # Refuses lengths that cannot turn.
    elif angles.max() < USABLE_ANGLE:
        key = ("coupler", "rocker", "frame")[next(i for i, x in enumerate(given) if x)]
        raise DesignError(key, "leaves no drag link that turns well. Give the crank alone.")
    kept = min(KEPT_ANGLE, 0.9 * float(angles.max()))
    bars, aim = bars[angles >= kept], ram.direction - ram.arm_angle
    aims = np.array([aim]) if aimed else np.arange(24) * tau / 24
    starts = np.column_stack([np.repeat(bars, len(aims), axis=0), np.tile(aims, len(bars))])
    bounds.append((aim, aim) if aimed else (-pi, 3 * pi))
    drives = []
    for sense in (1, -1):
        stations, lever = _stations(ram, sense, 11)
        b, c, d, turned = starts.T[:, :, None]
        spread = _variation(lever * _arm_speed(b, c, d, stations + turned))
        for start in starts[np.argsort(spread, kind="stable")[:2]]:
            # A little in hand, so that the rounded lengths still keep the angle.
            best = _polished(start, bounds, ram, sense, kept + radians(0.1)).tolist()
            lengths = [x or float(f"{best[i] * crank:.4g}") for i, x in enumerate(given)]
            direction = radians(round(degrees(best[3] + ram.arm_angle), 2) % 360)
            aimed_ram = ram if aimed else replace(ram, direction=direction)
            drives.append(Drive(FourBar(crank, *lengths), (aimed_ram,)))
    return min(drives, key=lambda drive: round(speed_variation(drive), 4))
