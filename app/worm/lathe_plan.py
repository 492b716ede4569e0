"""The lathe tool of a worm design, or its pair of tools."""

from collections.abc import Sequence
from math import degrees

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Sheet
from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.lathe_tool import (
    HIGHEST_PAIR,
    STEEPEST_FRONT,
    LatheTool,
    Plane,
    lathe_tools,
    rake_plane,
)
from gonilo.geometry.worm.thread import Thread
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.cutter_checks import check_depth, check_run_out, cut_shoulder
from gonilo.worm.cutter_edges import (
    EDGE_RESULTS,
    declared,
    deepest_edge,
    error_table,
    named,
    plan_errors,
    plan_profile,
    setting_table,
)
from gonilo.worm.cutter_keys import LatheToolKeys

PARTS = ("lathe_tool", "lathe_tool_2")
_TABLE = "cutters.lathe"
_STRAIGHT_IN: dict[str, Plane] = {"ZA": "axial", "ZI": "tangential"}
_SETTING = {
    "rake_plane": Result("Rake plane"),
    "swivel_angle": Result("Swivel about the shank", "°", 4),
    "height_off_centre": Result("Rake face above centre", "mm", 4),
    "tip_distance": Result("Tip from the axis, along the shank", "mm", 4),
    "front_clearance": Result("Front clearance", "°", 1),
    "left_clearance": Result("Side clearance, chuck side", "°", 1),
    "right_clearance": Result("Side clearance, tailstock side", "°", 1),
}
RESULTS = declared(PARTS[0], _SETTING | EDGE_RESULTS) | declared(PARTS[1], _SETTING)


def plan_lathe_tools(keys: LatheToolKeys, body: WormBody, job: Job) -> list[LatheTool]:
    thread = body.thread
    plane, tools = _chosen(keys, thread)
    edge = tools[0].edge
    job.use(named(_TABLE, {"rake_plane": plane, "form_diameter": 2 * edge.form_radius}))
    check_depth(job, PARTS[0], "lathe tool", thread, edge.form_radius)
    if thread.form == "ZI" and plane == "normal":
        why = _tools_in("tangential", keys, thread)
        if isinstance(why, str):
            job.note("lathe_tool_pair", f"the lathe tool has a curved edge, since {why}.")
    plan_errors(job, PARTS[0], "lathe tool", edge)
    for name, tool in zip(PARTS, tools, strict=False):
        _plan_tool(name, tool, plane, job)
    return tools


def check_tools_run_out(tools: Sequence[LatheTool], body: WormBody, job: Job) -> None:
    shoulder = cut_shoulder(body, lambda radius, _: max(tool.run_out(radius) for tool in tools))
    check_run_out(job, PARTS[0], "lathe tool", body, shoulder)


def _tools_in(plane: Plane, keys: LatheToolKeys, thread: Thread) -> list[LatheTool] | str:
    """The tools for a rake plane, or why there are none."""
    if plane == "tangential" and thread.form != "ZI":
        return "only a ZI flank is straight in the tangential planes"
    if plane == "tangential" and thread.flank.foot > HIGHEST_PAIR * thread.root_radius:
        return (
            f"a straight-edged pair would stand {thread.flank.foot:.4g} mm off centre, "
            f"too far for a root radius of {thread.root_radius:.4g} mm"
        )
    setting = rake_plane(thread, plane)
    tools = lathe_tools(setting, deepest_edge(setting, keys, _TABLE, "lathe tool"))
    if max(tool.front_clearance for tool in tools) > STEEPEST_FRONT:
        return (
            f"a tool in the {plane} plane would need more than {degrees(STEEPEST_FRONT):.0f}° "
            "of front clearance to clear the helix"
        )
    return tools


def _chosen(keys: LatheToolKeys, thread: Thread) -> tuple[Plane, list[LatheTool]]:
    wanted = keys.rake_plane or _STRAIGHT_IN.get(thread.form, "normal")
    tools = _tools_in(wanted, keys, thread)
    if not isinstance(tools, str):
        return wanted, tools
    normal = _tools_in("normal", keys, thread)
    if isinstance(normal, str):
        raise DesignError(
            _TABLE if keys.rake_plane is None else f"{_TABLE}.rake_plane",
            f"{normal}. Cut this worm with [cutters.finger] or [cam.mill], or give it a larger "
            "pressure angle or a smaller lead angle.",
        )
    if keys.rake_plane:
        raise DesignError(f"{_TABLE}.rake_plane", f'{tools}. Use "normal".')
    return "normal", normal


def _plan_tool(name: str, tool: LatheTool, plane: Plane, job: Job) -> None:
    setting = {
        "rake_plane": plane,
        "swivel_angle": degrees(tool.setting.swivel),
        "height_off_centre": tool.above_centre + 0.0,
        "tip_distance": tool.setting.tip_distance,
        "front_clearance": degrees(tool.front_clearance),
        "left_clearance": degrees(tool.side_clearance(-1)),
        "right_clearance": degrees(tool.side_clearance(1)),
    }
    job.give(named(name, setting))

    def columns(points: Array) -> dict[str, Array]:
        x, y, z = tool.placed(points).T
        return {"across": points[:, 0], "height": points[:, 1], "x": x, "y": y, "z": z}

    def sheet() -> Sheet:
        rows = job.rows(*(f"{name}.{result}" for result in setting))
        tables = [setting_table(job, rows), error_table(job, PARTS[0])]
        return export.lathe_sheet.lathe_sheet(tool, name, tables)

    plan_profile(job, name, tool.profile, columns, lambda: tool.outline)
    job.part(name, lambda: export.cutter_solid.lathe_solid(tool, job.design.tolerance), sheet)
