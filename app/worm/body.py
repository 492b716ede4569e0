"""From a worm's keys to the part around its thread."""

from dataclasses import replace
from math import ceil

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.body import Step, WormBody
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.worm.bores import LEAST_WALL, bore_of, fit_of, keyway_of
from gonilo.worm.design import Shaft, Worm

MOST_PITCHES = 4000
MOST_TURNS = 1000
MOST_STEPS = 12
SEAT_FIT = "k6"


def body_of(design: Worm, thread: Thread, job: Job) -> WormBody:
    longest = min(MOST_PITCHES * thread.axial_pitch, MOST_TURNS * thread.lead)
    if design.length > longest * (1 + 1e-9):
        raise DesignError(
            "length",
            f"{design.length:g} mm is more than {MOST_TURNS} turns or {MOST_PITCHES} pitches. "
            f"Use at most {at_most(longest)} mm.",
        )
    sides = {side: _steps(design, side) for side in ("left", "right")}
    rooms = [(step.diameter / 2, "the shaft") for steps in sides.values() for step in steps]
    room, wall = min([(thread.root_radius, "the root of the thread"), *rooms])
    bore = bore_of(design, room, wall, "", job)
    if design.keyway and not bore:
        _add_keyseat(design, sides, job)
    for side, steps in sides.items():
        if steps:
            sides[side] = _with_fits(design, side, steps, job)
    body = WormBody(
        thread,
        design.length,
        design.chamfer or 0,
        bore,
        tuple(sides["left"]),
        tuple(sides["right"]),
    )
    _check_chamfer(body)
    return body


def _steps(design: Worm, side: str) -> list[Step]:
    given = getattr(design.shaft or Shaft(), side)
    if len(given) > MOST_STEPS:
        raise DesignError(f"shaft.{side}", f"has {len(given)} steps. Use at most {MOST_STEPS}.")
    steps, near, sign = [], design.length / 2, 1 if side == "right" else -1
    for step in given:
        start, end = sorted((sign * near, sign * (near + step.length)))
        steps.append(Step(step.diameter, start, end))
        near += step.length
    return steps


def _add_keyseat(design: Worm, sides: dict[str, list[Step]], job: Job) -> None:
    """A shaft takes its keyway in the last step of its longer end."""
    side = max(("right", "left"), key=lambda name: round(sum(s.length for s in sides[name]), 6))
    if not sides[side]:
        raise DesignError("keyway", "needs a bore or a [shaft]. Add one, or remove the keyway.")
    step = sides[side][-1]
    keyway = keyway_of(design, step.diameter, "", job, in_hub=False)
    # Shallower than this, the keyway has no sides.
    if not 0.3 * keyway.width**2 / step.diameter < keyway.depth < step.diameter / 2:
        raise DesignError(
            "keyway_depth",
            f"{keyway.depth:g} mm does not suit a shaft of {step.diameter:g} mm. Use from "
            f"{at_least(0.301 * keyway.width**2 / step.diameter)} "
            f"to {at_most(0.499 * step.diameter)} mm.",
        )
    shortest = ceil(keyway.width + 1) / 0.8
    if step.length < shortest - 1e-9:
        raise DesignError(
            f"shaft.{side}[{len(sides[side]) - 1}].length",
            f"{step.length:g} mm is too short for a keyway {keyway.width:g} mm wide. "
            f"Use at least {at_least(shortest)} mm, or remove the keyway.",
        )
    sides[side][-1] = replace(step, keyway=keyway)


def _with_fits(design: Worm, side: str, steps: list[Step], job: Job) -> list[Step]:
    """The seats are a solid shaft's last step, and the one before it if the last has the keyway."""
    given = getattr(design.shaft, side)
    seats = 0 if design.bore else 2 if steps[-1].keyway else 1
    fits = [
        fit_of(step.fit, f"shaft.{side}[{i}].fit", hole=False)
        if step.fit is not None
        else (SEAT_FIT if i >= len(steps) - seats else None)
        for i, step in enumerate(given)
    ]
    used = [
        step.model_dump() | {"fit": fit or "none"} for step, fit in zip(given, fits, strict=True)
    ]
    job.use({f"shaft.{side}": used})
    return [replace(step, fit=fit) for step, fit in zip(steps, fits, strict=True)]


def _check_chamfer(body: WormBody) -> None:
    tip, chamfer = body.thread.tip_radius, body.chamfer
    if 0 < chamfer < 0.01:
        raise DesignError("chamfer", "is too small to make. Use at least 0.01 mm, or none.")
    limits = [
        (body.length / 2 - LEAST_WALL, "is too long for both ends of the thread"),
        (tip - (body.bore.reach if body.bore else 0) - LEAST_WALL, "leaves no end face"),
        *(
            (tip - side[0].diameter / 2, "would cut below the shaft beside the thread")
            for side in (body.left, body.right)
            if side
        ),
    ]
    limit, cause = min(limits)
    if chamfer > max(limit, 0) + 1e-9:
        way = f"Use at most {at_most(limit)} mm" if limit >= 0.01 else "Remove it"
        raise DesignError("chamfer", f"{chamfer:g} mm {cause}. {way}.")
