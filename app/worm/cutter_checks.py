"""What all tools share: how deep they must finish the flank, and whether they can run out."""

from collections.abc import Callable
from math import isclose

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.search import last_true
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.cutter_space import lowest_working_radius
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.worm.cutter_keys import ToolKeys

Works = Callable[[float], bool]
_HALVINGS = 12


def form_radius_of(keys: ToolKeys, table: str, thread: Thread) -> float:
    """Down to where the design wants the flank finished."""
    lowest = lowest_working_radius(thread)
    if keys.form_diameter is None or isclose(keys.form_diameter / 2, lowest):
        return lowest
    if not lowest <= keys.form_diameter / 2 <= thread.mean_radius * (1 + 1e-9):
        raise DesignError(
            f"{table}.form_diameter",
            f"{keys.form_diameter:g} mm is not on the lower half of the working flank. Use from "
            f"{at_least(2 * lowest, 6)} to {at_most(2 * thread.mean_radius, 6)} mm, "
            "or leave it out.",
        )
    return keys.form_diameter / 2


def deepest_form_radius(works: Works, thread: Thread, wanted: float) -> float | None:
    """The lowest form radius above ``wanted`` that works, as a diameter that can be typed."""
    if not works(thread.mean_radius):
        return None
    radius = float(at_least(2 * last_true(works, thread.mean_radius, wanted, _HALVINGS), 5)) / 2
    return radius if radius < thread.mean_radius and works(radius) else thread.mean_radius


def largest_size(works: Works, least: float, refused: float) -> str | None:
    """The largest size below a refused one that works when typed in."""
    bad = refused
    while bad > least:
        good = max(0.7 * bad, least)
        if works(good):
            found = last_true(works, good, bad, _HALVINGS)
            sizes = (at_most(found), at_most(found, 3), at_most(0.99 * found, 3), at_least(good))
            return next(
                (size for size in sizes if float(size) >= least and works(float(size))), None
            )
        bad = good
    return None


def too_large(
    key: str, cause: str, largest: str | None, deepest: float | None, otherwise: str
) -> DesignError:
    """A tool that cannot finish the flank, with the ways out that were tried and work."""
    ways = [f"Use at most {largest} mm." if largest else f"No smaller one does. {otherwise}"]
    if deepest:
        ways.append(
            f"Or keep this one, and accept a flank that is exact only above "
            f"{key.rpartition('.')[0]}.form_diameter = {2 * deepest:.12g}."
        )
    return DesignError(key, " ".join([cause, *ways]))


def check_depth(job: Job, name: str, tool: str, thread: Thread, form_radius: float) -> None:
    lowest = lowest_working_radius(thread)
    whole = form_radius <= lowest * (1 + 1e-12)
    job.check(
        f"{name}_flank",
        whole,
        f"The {tool} finishes all of the working flank, down to a diameter of {2 * lowest:.3f} mm."
        if whole
        else f"The {tool} finishes the flank only down to a diameter of {2 * form_radius:.3f} mm, "
        f"but it works down to {2 * lowest:.3f} mm, where the wheel's tips may then rub. A smaller "
        "tool, more clearance or a smaller lead angle reaches deeper.",
    )


def cut_shoulder(body: WormBody, run_out: Callable[[float, int], float]) -> str | None:
    """The first step of the shaft that a tool would cut, in words.

    ``run_out(radius, end)`` is how far the tool enters that radius beyond the −Z or +Z end.
    """
    for end, side, steps in ((-1, "left", body.left), (1, "right", body.right)):
        for step in steps:
            near = min(abs(step.start), abs(step.end)) - body.length / 2
            proud = step.diameter / 2 > body.thread.root_radius + 1e-9
            if proud and near < (needed := run_out(step.diameter / 2, end)):
                return (
                    f"the {step.diameter:g} mm step on the {side}, which begins {near:.4g} mm from "
                    f"the thread and must begin at least {at_least(needed, 3)} mm from it"
                )
    return None


def check_run_out(job: Job, name: str, tool: str, body: WormBody, shoulder: str | None) -> None:
    if not body.steps:
        return
    job.check(
        f"{name}_run_out",
        shoulder is None,
        f"The {tool} runs out clear of the shaft."
        if shoulder is None
        else f"Running out, the {tool} would cut {shoulder}. Put a neck of at most "
        f"{at_most(2 * body.thread.root_radius, 5)} mm before that step.",
    )
