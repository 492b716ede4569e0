"""The cutters of a worm design: discs, grinding wheels and finger cutters, then the others."""

from dataclasses import dataclass
from math import degrees

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.cutter_bodies import DiscCutter, FingerCutter, next_size
from gonilo.geometry.worm.cutter_edge import OVERRUN, Edge, edge_of
from gonilo.geometry.worm.cutter_settings import Disc, Finger
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm import lathe_plan, program_plan
from gonilo.worm.cutter_checks import (
    check_depth,
    check_run_out,
    cut_shoulder,
    deepest_form_radius,
    form_radius_of,
    largest_size,
    too_large,
)
from gonilo.worm.cutter_edges import (
    EDGE_RESULTS,
    RUN_OUT,
    declared,
    deepest_edge,
    error_table,
    named,
    plan_errors,
    plan_profile,
    setting_table,
)
from gonilo.worm.cutter_keys import Cam, Cutters, DiscKeys, LatheToolKeys, ToolKeys
from gonilo.worm.design import Worm

_DISC_SETTING = {
    "diameter": Result("Diameter", "mm", 3),
    "centre_distance": Result("Centre distance", "mm", 4),
    "swivel_angle": Result("Swivel angle", "°", 4),
    "run_out": RUN_OUT,
}
_DRESSING = {
    "dressed_diameter": Result("Diameter when dressed smaller", "mm", 3),
    "dressed_error": Result("Flank error with the same edge then", "mm", 4),
}
_FINGER_SETTING = {
    "tip_distance": Result("Tip from the worm's axis", "mm", 4),
    "run_out": RUN_OUT,
}
RESULTS: dict[str, Result] = (
    declared("disc_cutter", _DISC_SETTING | EDGE_RESULTS | _DRESSING)
    | declared("grinding_wheel", _DISC_SETTING | EDGE_RESULTS | _DRESSING)
    | declared("finger_cutter", _FINGER_SETTING | EDGE_RESULTS)
    | lathe_plan.RESULTS
    | program_plan.RESULTS
)

DIAMETERS = (
    10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 300, 350, 400, 500, 600, 750, 900,
)  # fmt: skip


@dataclass(frozen=True)
class DiscKind:
    """``usual`` gives the diameter that shops use: so many millimetres plus so many depths."""

    table: str
    part: str
    tool: str
    usual: tuple[float, float]
    arbors: tuple[float, ...]


MILLING = DiscKind(
    "cutters.disc",
    "disc_cutter",
    "disc cutter",
    (50, 5),
    (3, 5, 8, 10, 13, 16, 22, 27, 32, 40, 50, 60, 80, 100),
)
GRINDING = DiscKind(
    "cutters.grinding_wheel",
    "grinding_wheel",
    "grinding wheel",
    (200, 10),
    (3, 6, 10, 13, 20, 32, 50.8, 76.2, 127, 203.2, 304.8),
)


def plan_cutters(design: Worm, job: Job, body: WormBody) -> None:
    """Add what the design asks for."""
    cutters, cam = design.cutters or Cutters(), design.cam or Cam()
    for kind, keys in ((MILLING, cutters.disc), (GRINDING, cutters.grinding_wheel)):
        if keys:
            edge = _disc_edge(kind, keys, body.thread, design.tool_diameter)
            _plan_disc(kind, keys, edge, body, job)
    if cutters.finger:
        _plan_finger(cutters.finger, body, job)
    if cutters.lathe or cam.lathe:
        tools = lathe_plan.plan_lathe_tools(cutters.lathe or LatheToolKeys(), body, job)
        if cam.lathe:
            program_plan.plan_turning(cam.lathe, tools, body, job)
        else:
            lathe_plan.check_tools_run_out(tools, body, job)
    if cam.mill:
        program_plan.plan_milling(cam.mill, body, job)


def _least_disc(thread: Thread) -> float:
    """Leaves a hub inside the edge."""
    return 2.4 * (thread.tip_radius - thread.root_radius + OVERRUN * thread.module)


def _disc_edge(kind: DiscKind, keys: DiscKeys, thread: Thread, own: float | None) -> Edge:
    """The edge of the disc that was asked for, or of the usual one or the next that works."""
    least, form = _least_disc(thread), form_radius_of(keys, kind.table, thread)
    depth = thread.tip_radius - thread.root_radius
    usual = next_size(DIAMETERS, max(kind.usual[0] + kind.usual[1] * depth, least))
    diameter = keys.diameter or (own if own and own >= least else usual)
    if diameter < least * (1 - 1e-9):
        raise DesignError(
            f"{kind.table}.diameter",
            f"{diameter:g} mm is too small for a thread {depth:.4g} mm deep. "
            f"Use at least {at_least(least)} mm.",
        )
    free = not keys.diameter and diameter != own
    smaller = [size for size in DIAMETERS[::-1] if free and 1.5 * least <= size < diameter]
    for size in (diameter, *smaller):
        if edge := edge_of(Disc(thread, size), form):
            return edge

    def deepest(size: float) -> float | None:
        return deepest_form_radius(lambda r: bool(edge_of(Disc(thread, size), r)), thread, form)

    # A disc that nobody chose, or that defines the flank, goes as deep as it can.
    if not keys.form_diameter and (free or diameter == own):
        for size in (diameter, *smaller):
            if (radius := deepest(size)) and (edge := edge_of(Disc(thread, size), radius)):
                return edge
    raise too_large(
        f"{kind.table}.diameter",
        f"a disc of {diameter:g} mm would undercut the flank or the root before it had finished "
        f"the flank down to a diameter of {2 * form:.5g} mm.",
        largest_size(lambda size: bool(edge_of(Disc(thread, size), form)), least, diameter),
        deepest(diameter),
        "Use [cutters.finger] or [cam.mill], more clearance or a smaller lead angle.",
    )


def _disc_sizes(kind: DiscKind, keys: DiscKeys, disc: Disc, edge: Edge) -> tuple[float, float]:
    """The bore, and the diameter to which the disc may be dressed."""
    hub = disc.diameter - 2 * edge.top[1]
    room = min(0.3 * disc.diameter, 0.6 * hub)
    arbors = [size for size in kind.arbors if size <= room]
    bore = keys.bore or (arbors[-1] if arbors else max(float(at_most(room, 2)), 0.01))
    if bore > 0.95 * hub:
        raise DesignError(
            f"{kind.table}.bore",
            f"{bore:g} mm leaves no hub inside the edge, which reaches down to a diameter of "
            f"{hub:.5g} mm. Use at most {at_most(0.95 * hub * (1 - 1e-9))} mm, or a larger disc.",
        )
    least = disc.diameter - hub + bore
    dressed = keys.dressed_diameter or round(
        max(0.9 * disc.diameter, (least + disc.diameter) / 2), 6
    )
    if not least * (1 - 1e-9) <= dressed <= disc.diameter:
        raise DesignError(
            f"{kind.table}.dressed_diameter",
            f"{dressed:g} mm is no size that this disc can be dressed to. "
            f"Use from {at_least(least)} to {disc.diameter:g} mm.",
        )
    return bore, dressed


def _plan_disc(kind: DiscKind, keys: DiscKeys, edge: Edge, body: WormBody, job: Job) -> None:
    thread, name, disc = body.thread, kind.part, edge.setting
    assert isinstance(disc, Disc)
    bore, dressed = _disc_sizes(kind, keys, disc, edge)
    cutter = DiscCutter(disc, edge, bore)
    sizes = {"diameter": disc.diameter, "dressed_diameter": dressed}
    job.use(named(kind.table, sizes | {"bore": bore, "form_diameter": 2 * edge.form_radius}))
    setting = {
        "centre_distance": disc.centre_distance,
        "swivel_angle": degrees(thread.lead_angle),
        "run_out": cutter.run_out(thread.tip_radius),
    }
    job.give(named(name, sizes | setting))
    check_depth(job, name, kind.tool, thread, edge.form_radius)
    check_run_out(job, name, kind.tool, body, cut_shoulder(body, lambda r, _: cutter.run_out(r)))
    plan_errors(job, name, kind.tool, edge, Disc(thread, dressed))
    plan_profile(
        job,
        name,
        edge.both_sides,
        lambda points: dict(zip(("radius", "axial"), cutter.own(points).T, strict=True)),
        lambda: cutter.outline,
    )

    def tables() -> list[Table]:
        rows = job.rows(*(f"{name}.{result}" for result in setting))
        return [setting_table(job, rows), error_table(job, name, *_DRESSING)]

    job.part(
        name,
        lambda: export.cutter_solid.disc_solid(cutter, job.design.tolerance),
        lambda: export.cutter_sheet.disc_sheet(cutter, name, tables()),
    )


def _plan_finger(keys: ToolKeys, body: WormBody, job: Job) -> None:
    thread, name, tool = body.thread, "finger_cutter", "finger cutter"
    edge = deepest_edge(Finger(thread), keys, "cutters.finger", tool)
    cutter = FingerCutter(edge)
    job.use({"cutters.finger.form_diameter": 2 * edge.form_radius})
    setting = {"tip_distance": thread.root_radius, "run_out": cutter.run_out(thread.tip_radius)}
    job.give(named(name, setting))
    check_depth(job, name, tool, thread, edge.form_radius)
    check_run_out(job, name, tool, body, cut_shoulder(body, lambda r, _: cutter.run_out(r)))
    plan_errors(job, name, tool, edge)
    plan_profile(
        job,
        name,
        cutter.profile,
        lambda points: {"radius": points[:, 0], "axial": points[:, 1]},
        lambda: cutter.outline,
        edge.both_sides,
    )

    def tables() -> list[Table]:
        rows = job.rows(*(f"{name}.{result}" for result in setting))
        return [setting_table(job, rows), error_table(job, name)]

    job.part(
        name,
        lambda: export.cutter_solid.finger_solid(cutter, job.design.tolerance),
        lambda: export.cutter_sheet.finger_sheet(cutter, tables()),
    )
