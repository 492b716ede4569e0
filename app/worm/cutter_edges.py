"""What every profiled tool gives: its errors, its profile, its contours and its plot."""

from collections.abc import Callable, Mapping
from math import degrees

import numpy as np

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError
from gonilo.geometry.worm.cutter_bodies import template
from gonilo.geometry.worm.cutter_edge import Edge, Outline, edge_of, points_of
from gonilo.geometry.worm.cutter_errors import substitutes
from gonilo.geometry.worm.cutter_settings import Disc, Setting
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.cutter_checks import deepest_form_radius, form_radius_of
from gonilo.worm.cutter_keys import ToolKeys

EDGE_RESULTS = {
    "form_diameter": Result("Finishes the flank down to diameter", "mm", 3),
    "root_excess": Result("Most metal left below that", "mm", 4),
    "root_undercut": Result("Deepest cut into the root fillet", "mm", 4),
    "line_angle": Result("Angle of the nearest straight edge", "°", 4),
    "line_error": Result("Flank error with that straight edge", "mm", 4),
    "arc_radius": Result("Radius of the nearest arc (below 0: hollow)", "mm", 3),
    "arc_error": Result("Flank error with that arc", "mm", 4),
}
RUN_OUT = Result("Run-out beyond each end of the thread", "mm", 1)
COARSEST_PROFILE = 0.001
"""In mm: a looser ``tolerance`` suits a printed worm, but never the tool that cuts one."""


def named(prefix: str, values: Mapping[str, object]) -> dict[str, object]:
    return {f"{prefix}.{name}": value for name, value in values.items()}


def declared(prefix: str, results: Mapping[str, Result]) -> dict[str, Result]:
    return {f"{prefix}.{name}": result for name, result in results.items()}


def deepest_edge(setting: Setting, keys: ToolKeys, table: str, tool: str) -> Edge:
    """The edge of a tool that has no size to choose. Unless told, it goes as deep as it can."""
    thread = setting.thread
    form = form_radius_of(keys, table, thread)
    if edge := edge_of(setting, form):
        return edge
    deepest = deepest_form_radius(lambda radius: bool(edge_of(setting, radius)), thread, form)
    if deepest and not keys.form_diameter and (edge := edge_of(setting, deepest)):
        return edge
    if deepest:
        raise DesignError(
            f"{table}.form_diameter",
            f"the {tool} would undercut the flank or the root before it got down to "
            f"{2 * form:g} mm. Use at least {2 * deepest:.12g} mm.",
        )
    raise DesignError(
        table,
        f"no {tool} can cut this flank without undercutting it. Use [cam.mill], a larger "
        "pressure angle or a smaller lead angle.",
    )


def plan_errors(job: Job, name: str, tool: str, edge: Edge, dressed: Disc | None = None) -> None:
    def errors() -> None:
        straight, arc = substitutes(edge)
        root = edge.root_gaps()
        results = {
            "form_diameter": 2 * edge.form_radius,
            "root_excess": root.max(),
            "root_undercut": abs(root.min()),
            "line_angle": degrees(straight.angle),
            "line_error": straight.error,
            "arc_radius": arc.radius,
            "arc_error": arc.error,
        }
        if dressed:
            results["dressed_error"] = np.abs(edge.flank_gaps(dressed)[1]).max()
        job.give(named(name, results))

    job.defer(errors)
    if edge.is_straight and not dressed:
        return
    job.figure(
        f"The flank's error if the {tool} has a simpler edge than the exact one"
        + (", or keeps the exact one when dressed smaller" if dressed else "")
        + ". Above zero it leaves metal.",
        lambda: export.cutter_plots.errors_plot(edge, dressed),
    )


def setting_table(job: Job, rows: list[tuple[str, str]]) -> Table:
    worm = job.rows("form", "module", "starts", "hand", "lead", "root_diameter")
    return Table("Worm and machine setting", worm + rows)


def error_table(job: Job, name: str, *more: str) -> Table:
    return Table("Accuracy", job.rows(*(f"{name}.{result}" for result in (*EDGE_RESULTS, *more))))


def plan_profile(
    job: Job,
    name: str,
    edge: Outline,
    columns: Callable[[Array], Mapping[str, Array]],
    whole: Callable[[], Outline],
    gauged: Outline | None = None,
) -> None:
    """The profile as coordinates, and the contours of the tool and of its template."""
    sag = min(job.design.tolerance, COARSEST_PROFILE) / 5
    job.csv(f"{name}_profile", lambda: columns(points_of(edge, sag)))
    job.contour(name, lambda: [points_of(whole(), sag)])
    job.contour(f"{name}_template", lambda: [points_of(template(gauged or edge), sag)])
