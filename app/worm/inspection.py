"""A worm's inspection sizes."""

from dataclasses import replace
from math import sqrt

from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.inspection import (
    Wire,
    chordal_tooth,
    usable_wires,
    wire_fault,
    wire_of,
    wire_touching,
)
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.design import Inspection

RESULTS = {
    "inspection.best_wire": Result("Best wire", "mm", 4),
    "inspection.wire_diameter": Result("Wire or ball diameter", "mm", 4),
    "inspection.over_wires": Result("Over three wires, greatest", "mm", 4),
    "inspection.over_wires_min": Result("Over three wires, least", "mm", 4),
    "inspection.chordal_thickness": Result("Normal chordal thickness, greatest", "mm", 4),
    "inspection.chordal_thickness_min": Result("Normal chordal thickness, least", "mm", 4),
    "inspection.chordal_height": Result("Chordal height", "mm", 4),
}


def plan_inspection(keys: Inspection, thread: Thread, job: Job) -> None:
    half = float(thread.flank_half_thickness(thread.mean_radius))
    usual = min(max(round(0.025 * sqrt(thread.module), 3), 0.005), half / 4)
    tolerance = keys.thickness_tolerance or usual
    if tolerance > half / 2:
        raise DesignError(
            "inspection.thickness_tolerance",
            f"{tolerance:g} mm is over a quarter of the thread's thickness. "
            f"Use at most {at_most(half / 2)} mm.",
        )
    thinnest = replace(thread, thinning=thread.thinning + tolerance)
    best = wire_touching(thread, thread.mean_radius)
    wire = wire_of(thread, keys.wire_diameter) if keys.wire_diameter else best
    fault = None if keys.wire_diameter else _fault(thread, thinnest, best.diameter)
    if fault and (usable := _usable(thread, thinnest)):
        # One step in from the edge of the range, so that the wire is not only just usable.
        wire = min(usable[1:-1] or usable, key=lambda w: abs(w.diameter - best.diameter))
        wire = wire_of(thread, float(f"{wire.diameter:.4g}"))
        job.note("best_wire", f"the best wire {fault}, so the nearest usable one is taken.")
    job.use(
        {"inspection.wire_diameter": wire.diameter, "inspection.thickness_tolerance": tolerance}
    )
    thickness, height = chordal_tooth(thread)
    job.give(
        {
            "inspection.best_wire": best.diameter,
            "inspection.wire_diameter": wire.diameter,
            "inspection.chordal_thickness": thickness,
            "inspection.chordal_thickness_min": chordal_tooth(thinnest)[0],
            "inspection.chordal_height": height,
        }
    )
    _check_wire(thread, thinnest, wire, job)


def _fault(thread: Thread, thinnest: Thread, diameter: float) -> str | None:
    """What keeps a wire from measuring the thread at either limit of its thickness."""
    faults = (wire_fault(limit, wire_of(limit, diameter)) for limit in (thread, thinnest))
    return next(filter(None, faults), None)


def _usable(thread: Thread, thinnest: Thread) -> list[Wire]:
    return [wire for wire in usable_wires(thread) if not _fault(thread, thinnest, wire.diameter)]


def _check_wire(thread: Thread, thinnest: Thread, wire: Wire, job: Job) -> None:
    fault = _fault(thread, thinnest, wire.diameter)
    # A wire that does not lie on the flanks has no size over it worth printing.
    if fault in (None, "sits below the tips"):
        least = wire_of(thinnest, wire.diameter).over_wires
        job.give({"inspection.over_wires": wire.over_wires, "inspection.over_wires_min": least})
    if fault is None:
        proud = wire.over_wires / 2 - thread.tip_radius
        verdict = f"touches both flanks and stands {proud:.3f} mm above the tips."
    elif usable := _usable(thread, thinnest):
        verdict = (
            f"{fault}. Set inspection.wire_diameter from {at_least(usable[0].diameter)} "
            f"to {at_most(usable[-1].diameter)} mm."
        )
    else:
        verdict = f"{fault}, and no other serves. Measure the chordal thickness instead."
    job.check("wire", fault is None, f"A wire of {wire.diameter:.4g} mm {verdict}")
