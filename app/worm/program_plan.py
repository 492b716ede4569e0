"""The CNC programs of a worm design, and their tool paths as arrays."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from math import pi, sqrt
from pathlib import Path

from gonilo.design import Design
from gonilo.exporters import worm as export
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.lathe_path import Turning
from gonilo.geometry.worm.lathe_tool import LatheTool
from gonilo.geometry.worm.mill_ball import Ball
from gonilo.geometry.worm.mill_path import Milling
from gonilo.geometry.worm.program_path import MOST_MOVES, ToolPath
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job, job_of
from gonilo.results import Result
from gonilo.worm.cutter_checks import (
    check_depth,
    check_run_out,
    cut_shoulder,
    deepest_form_radius,
    form_radius_of,
    largest_size,
    too_large,
)
from gonilo.worm.cutter_edges import RUN_OUT, named
from gonilo.worm.cutter_keys import LatheKeys, MillKeys

_PASSES, _TIME = Result("Passes"), Result("Estimated time", "min", 1)
RESULTS = {
    "mill.tool_diameter": Result("Diameter of the ball mill", "mm", 3),
    "mill.largest_tool_diameter": Result("Largest ball that finishes the flank", "mm", 3),
    "mill.run_out": RUN_OUT,
    "mill.passes": _PASSES,
    "mill.time": _TIME,
    "lathe.left_run_out": Result("Run-out on the chuck side", "mm", 1),
    "lathe.right_run_out": Result("Run-out on the tailstock side", "mm", 1),
    "lathe.passes": _PASSES,
    "lathe.time": _TIME,
}

BALLS = (
    0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5,
    6, 8, 10, 12, 16, 20, 25, 32, 40, 50,
)  # fmt: skip
LEAST_BALL, USUAL_BALL = 0.15, 0.55
"""In modules: the smallest ball worth choosing, and the one to take when none reaches."""
MILLING_SPEED, TURNING_SPEED = 80_000.0, 15_000.0
"""Cutting speeds in mm/min: carbide and high-speed steel, in unhardened steel."""
USUAL_SPINDLE, FEED_PER_TURN = 10_000.0, 0.015
"""In rpm, and in tool diameters."""
USUAL_SLIDE, FASTEST_SLIDE = 1200.0, 20_000.0
"""In mm/min."""


@dataclass(frozen=True)
class Program:
    """The writer of a program's file, which also hands out its path."""

    machine: str
    plan: Milling | Turning
    text: Callable[[], str]

    def __call__(self, path: Path) -> None:
        path.write_text(self.text(), encoding="ascii", newline="\n")


def tool_paths(design: Design) -> dict[str, ToolPath]:
    """The moves of a design's programs as arrays, under "mill" and "lathe".

    >>> import gonilo
    >>> worm = gonilo.Worm(module=4, mean_diameter=40, length=60, cam={"mill": {}})
    >>> tool_paths(worm)["mill"].axes
    'XYZA'
    """
    writers = job_of(design).files.values()
    programs = [writer for writer in writers if isinstance(writer, Program)]
    if not programs:
        raise DesignError("cam", "is missing. Add [cam.mill] or [cam.lathe] to a worm design.")
    # Copies, since the job is kept and writes its programs from these arrays.
    return {program.machine: deepcopy(program.plan.path) for program in programs}


def plan_milling(keys: MillKeys, body: WormBody, job: Job) -> None:
    thread = body.thread
    diameter, form = _ball(keys, thread)
    speed = keys.spindle_speed or _round(min(MILLING_SPEED / (pi * diameter), USUAL_SPINDLE))
    feed = keys.feed or max(_round(FEED_PER_TURN * diameter * speed), 1.0)
    milling = Milling(
        body, Ball(thread, diameter / 2), form, keys.scallop, feed, speed, keys.reverse_rotary
    )
    if (moves := milling.estimated_moves) > MOST_MOVES:
        raise DesignError(
            "cam.mill.tool_diameter" if keys.tool_diameter else "cam.mill",
            f"a ball of {diameter:g} mm would take about {moves:,.0f} moves, and a program holds "
            f"at most {MOST_MOVES:,}. Use a larger ball or scallop, a shorter thread, "
            "or [cam.lathe].",
        )
    used = {"tool_diameter": diameter, "form_diameter": 2 * form}
    job.use(named("cam.mill", used | {"feed": feed, "spindle_speed": speed}))
    job.give({"mill.tool_diameter": diameter, "mill.run_out": milling.run_out(thread.tip_radius)})
    check_depth(job, "mill", "ball mill", thread, form)
    shoulder = cut_shoulder(body, lambda radius, _: milling.run_out(radius))
    check_run_out(job, "mill", "ball mill", body, shoulder)

    def results() -> None:
        largest = _largest_ball(thread, form, 2 * thread.axial_pitch)
        found = {"passes": milling.pass_count, "time": milling.path.minutes.sum()}
        job.give(
            named("mill", found | {"largest_tool_diameter": max(float(largest or 0), diameter)})
        )

    job.defer(results)
    job.files["worm_mill.ngc"] = Program(
        "mill", milling, lambda: export.program.mill_program(milling, job.used["drawing"], shoulder)
    )
    job.figure(
        "The ball mill's passes, as the grooves that they leave in the axial plane.",
        lambda: export.cutter_plots.passes_plot(milling),
    )


def _round(value: float) -> float:
    return float(at_most(value, 2))


def _largest_ball(thread: Thread, form: float, refused: float) -> str | None:
    refused, least = min(refused, 2 * thread.axial_pitch), max(0.05 * thread.module, BALLS[0])
    return largest_size(lambda size: Ball(thread, size / 2).finishes(form), least, refused)


def _ball(keys: MillKeys, thread: Thread) -> tuple[float, float]:
    """The ball's diameter, and the radius down to which it finishes the flank."""
    form, m = form_radius_of(keys, "cam.mill", thread), thread.module
    usual = [size for size in BALLS[::-1] if LEAST_BALL * m <= size <= 1.5 * m]
    sizes = [keys.tool_diameter] if keys.tool_diameter else usual
    for size in sizes:
        if Ball(thread, size / 2).finishes(form):
            return size, form
    size = keys.tool_diameter or next(size for size in usual if size <= USUAL_BALL * m)
    deepest = deepest_form_radius(Ball(thread, size / 2).finishes, thread, form)
    if deepest and not (keys.tool_diameter or keys.form_diameter):
        return size, deepest
    raise too_large(
        "cam.mill.tool_diameter",
        f"a ball of {size:g} mm cannot finish the flank down to a diameter of {2 * form:.5g} mm: "
        "it would cut the root or the other flank.",
        _largest_ball(thread, form, size),
        deepest,
        "Use more clearance, or a profiled cutter.",
    )


def plan_turning(keys: LatheKeys, tools: Sequence[LatheTool], body: WormBody, job: Job) -> None:
    thread = body.thread
    usual = min(TURNING_SPEED / (2 * pi * thread.tip_radius), USUAL_SLIDE / thread.lead)
    speed = keys.spindle_speed or max(_round(usual), 0.1)
    depth = keys.depth_of_cut or _round(0.05 * sqrt(thread.module))
    turning = Turning(body, tools, depth, speed)
    _check_turning(turning)
    job.use({"cam.lathe.depth_of_cut": depth, "cam.lathe.spindle_speed": speed})
    left, right = (turning.run_out(thread.tip_radius, end) for end in (-1, 1))
    run_outs = {"left_run_out": left, "right_run_out": right}
    job.give(named("lathe", run_outs | {"passes": turning.pass_count}))
    shoulder = cut_shoulder(body, turning.run_out)
    check_run_out(job, "lathe_tool", "lathe tool", body, shoulder)
    job.defer(lambda: job.give({"lathe.time": turning.path.minutes.sum()}))
    job.files["worm_lathe.ngc"] = Program(
        "lathe",
        turning,
        lambda: export.program.lathe_program(turning, job.used["drawing"], shoulder),
    )


def _check_turning(turning: Turning) -> None:
    lead, moves = turning.body.thread.lead, 4 * turning.pass_count
    if turning.slide_speed > FASTEST_SLIDE * (1 + 1e-9):
        raise DesignError(
            "cam.lathe.spindle_speed",
            f"{turning.spindle_speed:g} rpm on a lead of {lead:.5g} mm would drive the slide at "
            f"{turning.slide_speed:.0f} mm/min. Use at most {at_most(FASTEST_SLIDE / lead)} rpm.",
        )
    if moves > MOST_MOVES:
        raise DesignError(
            "cam.lathe.depth_of_cut",
            f"{turning.depth_of_cut:g} mm takes {moves:,} moves, and a program holds at most "
            f"{MOST_MOVES:,}. Use at least "
            f"{at_least(1.01 * turning.depth_of_cut * moves / MOST_MOVES, 2)} mm.",
        )
