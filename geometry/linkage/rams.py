"""Placing a ram on an arm: the sizes that the user leaves open, and those that cannot work."""

from dataclasses import dataclass, replace
from math import degrees, pi, radians, sin, tau

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_least
from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.stages import LEAST_SLACK, Crank, Stage
from gonilo.geometry.search import highest, last_true

#: The link in arms, where none is given. A turning arm's must carry the ram clear of its circle.
TURNING_LINK, ROCKING_LINK, TWIN_LINK = 4.0, 0.4, 2.0


@dataclass(frozen=True)
class RamWish:
    """What is given of a ram. On a rocking arm ``offset`` is positive on the pin's side."""

    link: float | None = None
    offset: float | None = None
    direction: float | None = None
    arm_angle: float = 0.0
    twin: bool = False


def best_reversal(stage: Stage, gap: float = pi) -> float:
    """The arm angle for the outer dead centre that gives a turning arm the best time ratio.

    The inner dead centre lies ``gap`` before it.
    """

    def imbalance(outer: Array) -> Array:
        return np.abs(stage.crank_angle(outer) - stage.crank_angle(outer - gap) - pi)

    # Without an offset the two halves of the turn are alike.
    best = highest(imbalance, 0, pi if abs(gap - pi) < 1e-12 else tau, rounds=4)
    return radians(round(degrees(best), 3))


def _middle(stage: Stage) -> float:
    return sum(Drive(stage).arm_range) / 2


def offset_sign(stage: Stage, direction: float, arm_angle: float) -> int:
    """+1 if a wished offset counts to the left of the guide's direction, else −1."""
    return 1 if stage.turns or sin(_middle(stage) + arm_angle - direction) > 0 else -1


def square_arm_angle(stage: Stage, direction: float) -> float:
    """The least bend that puts a rocking arm square to a guide at mid-swing."""
    return radians(round(degrees(direction - _middle(stage)), 6) % 180 - 90)


def _place(stage: Stage, arm: float, wish: RamWish) -> Ram:
    """The ram with every size filled in, except the direction on a turning arm."""
    if stage.turns:
        offset = wish.offset or 0.0
        link = wish.link or TURNING_LINK * arm + abs(offset)
        return Ram(arm, link, offset, wish.direction or 0.0, wish.arm_angle)
    middle, swing = _middle(stage) + wish.arm_angle, Drive(stage).swing
    # Square to the arm at mid-swing, and so that the coupler pulls in the working stroke.
    direction = (middle + pi / 2) % tau if wish.direction is None else wish.direction
    side = offset_sign(stage, direction, wish.arm_angle)
    heights = np.sin(middle - direction + np.linspace(-swing / 2, swing / 2, 181))
    centred = arm * float(heights.max() + heights.min()) / 2
    offset = centred if wish.offset is None else side * wish.offset
    ram = Ram(arm, 1.0, offset, direction, wish.arm_angle)
    rise = ram.greatest_rise(*Drive(stage).arm_range)
    link = wish.link or max((TWIN_LINK if wish.twin else ROCKING_LINK) * arm, 4 * rise, stage.crank)
    return replace(ram, link=link)


def _stroke(stage: Stage, ram: Ram) -> float:
    if stage.turns:
        outer, inner = ((ram.link + s * ram.arm) ** 2 - ram.offset**2 for s in (1, -1))
        return float(max(outer, 0) ** 0.5 - max(inner, 0) ** 0.5 * (ram.link > ram.arm))
    return float(abs(np.diff(ram.travel(np.array(Drive(stage).arm_range)))[0]))


def arm_for_stroke(stage: Stage, stroke: float, wish: RamWish) -> float:
    """The arm that gives a ram this stroke. A link too short for it is refused later."""
    arm = stroke / 2 / (1 if stage.turns else sin(Drive(stage).swing / 2))

    def shortfall(length: float) -> float:
        return stroke - _stroke(stage, _place(stage, length, wish))

    if abs(shortfall(arm)) < 1e-12 * stroke:
        return arm
    lengths = arm * np.geomspace(0.05, 20, 60)
    enough = next((length for length in lengths if shortfall(length) < 0), None)
    if enough is not None:
        found = last_true(lambda length: shortfall(length) > 0, 0, float(enough), 50)
        if abs(shortfall(found)) < 1e-9 * stroke:
            return found
    raise DesignError(
        "ram.stroke", "is out of reach with this link, offset and direction. Leave them out."
    )


def _check_reach(ram: Ram, arm_range: tuple[float, float], key: str = "ram.link") -> None:
    rise = ram.greatest_rise(*arm_range)
    if rise > ram.link * (1 - LEAST_SLACK):
        raise DesignError(
            key,
            f"is too short, so the crank cannot turn fully: the pin that drives it gets "
            f"{rise:.4g} mm away from the guide. {at_least(2 * rise)} mm or more runs well.",
        )


def _check_one_stroke(stage: Stage, ram: Ram) -> None:
    """A ram whose arm and link line up within the swing would turn back in mid-stroke."""
    steps = np.diff(ram.travel(np.linspace(*Drive(stage).arm_range, 721)))
    if steps.min() > 0 or steps.max() < 0:
        return
    square = (_middle(stage) + ram.arm_angle + pi / 2) % tau
    if abs(sin(ram.direction - square)) < 0.1:
        raise DesignError(
            "ram.link",
            "lines up with the arm within the swing, so the ram would turn back in mid-stroke. "
            "Leave out ram.link and ram.offset, or lengthen the link.",
        )
    bent = square_arm_angle(stage, ram.direction)
    raise DesignError(
        "ram.direction",
        "lines the link up with the arm within the swing, so the ram would turn back in "
        f"mid-stroke. Turn the guide to direction = {degrees(square):.0f}, or bend the lever with "
        f"arm_angle = {degrees(bent):.0f}.",
    )


def with_ram(stage: Stage, arm: float, wish: RamWish) -> Drive:
    """The drive of a stage and a ram, or of two in opposition on a two-armed lever."""
    ram = _place(stage, arm, wish)
    twin = replace(ram, offset=-ram.offset, arm_angle=ram.arm_angle + pi)
    rams = (ram, twin) if wish.twin else (ram,)
    _check_reach(ram, Drive(stage).arm_range, "coupler" if isinstance(stage, Crank) else "ram.link")
    if not stage.turns:
        for each in rams:
            _check_one_stroke(stage, each)
    elif wish.direction is None:
        inner, outer = ram.reversals().tolist()
        direction = (best_reversal(stage, outer - inner) - outer) % tau
        rams = (replace(ram, direction=direction),)
    return Drive(stage, rams)


def turning_ram(arm: float, wish: RamWish) -> Ram:
    """The ram for a turning arm whose stage is still to be found."""
    ram = _place(Crank(arm), arm, wish)
    _check_reach(ram, (0, tau))
    return ram


def without_ram(stage: Stage) -> Drive:
    """The drive of a stage alone; a turning arm is timed at its best reversal."""
    timed = stage.turns and not isinstance(stage, Crank)
    return Drive(stage, reversal=best_reversal(stage) if timed else 0.0)


def with_shorter_crank(drive: Drive, crank: float) -> Drive | None:
    """The same members with the crank pin set further in, if they still run."""
    rams = drive.rams
    if isinstance(drive.stage, Crank):
        return Drive(Crank(crank), tuple(replace(ram, arm=crank) for ram in rams))
    try:
        stage = replace(drive.stage, crank=crank)
        for ram in rams:
            _check_reach(ram, Drive(stage).arm_range)
            _check_one_stroke(stage, ram)
    except DesignError:
        return None
    return Drive(stage, rams)
