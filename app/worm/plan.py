"""What a worm design gives: results, checks, the part, its sections and plots."""

from functools import partial
from math import cos, degrees

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.arrays import Array
from gonilo.geometry.worm import sections
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.comparison import other_forms
from gonilo.geometry.worm.forms import InvoluteFlank, ToolFlank
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm import inspection
from gonilo.worm.body import body_of
from gonilo.worm.checks import check_worm
from gonilo.worm.cutter_plan import plan_cutters
from gonilo.worm.design import Worm
from gonilo.worm.thread import INCH, thread_of
from gonilo.worm.wheel_plan import plan_wheel

RESULTS = {
    "form": Result("Flank form (ISO 10828)"),
    "starts": Result("Starts"),
    "hand": Result("Hand"),
    "module": Result("Axial module", "mm", 4),
    "normal_module": Result("Normal module", "mm", 4),
    "diametral_pitch": Result("Diametral pitch of the wheel", "per inch", 4),
    "threads_per_inch": Result("Threads per inch", "", 4),
    "axial_pitch": Result("Axial pitch", "mm", 4),
    "lead": Result("Lead", "mm", 4),
    "lead_angle": Result("Lead angle", "°", 4),
    "normal_pressure_angle": Result("Normal pressure angle", "°", 4),
    "axial_pressure_angle": Result("Axial pressure angle", "°", 4),
    "tool_pressure_angle": Result("Pressure angle of the tool", "°", 4),
    "diameter_quotient": Result("Diameter quotient", "", 3),
    "mean_diameter": Result("Mean diameter", "mm", 3),
    "tip_diameter": Result("Tip diameter", "mm", 3),
    "root_diameter": Result("Root diameter", "mm", 3),
    "base_diameter": Result("Base diameter", "mm", 4),
    "base_lead_angle": Result("Base lead angle", "°", 4),
    "base_tooth_angle": Result("Tooth angle on the base circle", "°", 4),
    "tangential_height": Result("Tip height in the tangential plane", "mm", 4),
    "axial_thickness": Result("Axial thickness at the mean diameter", "mm", 4),
    "overall_length": Result("Overall length", "mm", 3),
}
_GEAR_DATA = (
    "form", "starts", "hand", "module", "normal_module", "axial_pitch", "lead", "lead_angle",
    "normal_pressure_angle", "axial_pressure_angle", "tool_pressure_angle", "mean_diameter",
    "base_diameter", "base_lead_angle", "tangential_height",
)  # fmt: skip


def plan(design: Worm, job: Job) -> None:
    thread = thread_of(design, job)
    body = body_of(design, thread, job)
    job.give(_results(design, body))
    check_worm(body, job)
    inspection.plan_inspection(design.inspection, thread, job)
    job.part(
        "worm",
        lambda: export.solid.worm_solid(body, design.tolerance),
        lambda: export.sheet.worm_sheet(body, _tables(design, job)),
        main=True,
    )
    for plane in sections.PLANES:
        _plan_section(body, plane, design.tolerance, job)
    job.figure(
        "How far the other forms lie from this flank, along its normal, when made to the same "
        "thickness and pressure angle at the mean diameter. Above zero they leave more metal.",
        lambda: export.plots.forms_plot(
            thread, other_forms(thread, design.tool_diameter, design.tool_arc_radius)
        ),
    )
    plan_wheel(design, job, body)
    plan_cutters(design, job, body)


def _results(design: Worm, body: WormBody) -> dict[str, object]:
    thread, flank = body.thread, body.thread.flank
    results: dict[str, object] = {
        "form": design.form,
        "starts": design.starts,
        "hand": design.hand,
        "module": thread.module,
        "normal_module": thread.module * cos(thread.lead_angle),
        "diametral_pitch": INCH / thread.module,
        "threads_per_inch": INCH / thread.axial_pitch,
        "axial_pitch": thread.axial_pitch,
        "lead": thread.lead,
        "lead_angle": degrees(thread.lead_angle),
        "normal_pressure_angle": degrees(thread.normal_pressure_angle),
        "axial_pressure_angle": degrees(thread.axial_pressure_angle),
        "tool_pressure_angle": degrees(flank.tool_angle) if isinstance(flank, ToolFlank) else None,
        "diameter_quotient": 2 * thread.mean_radius / thread.module,
        "mean_diameter": 2 * thread.mean_radius,
        "tip_diameter": 2 * thread.tip_radius,
        "root_diameter": 2 * thread.root_radius,
        "axial_thickness": 2 * thread.flank_half_thickness(thread.mean_radius),
        "overall_length": body.overall_length,
    }
    if isinstance(flank, InvoluteFlank):
        results |= {
            "base_diameter": 2 * flank.foot,
            "base_lead_angle": degrees(flank.base_lead_angle),
            "base_tooth_angle": degrees(sections.base_tooth_angle(thread)),
            "tangential_height": sections.tangential_height(thread),
        }
    return results


def _tables(design: Worm, job: Job) -> list[Table]:
    gear = job.rows(*_GEAR_DATA, *(("diametral_pitch",) if design.diametral_pitch else ()))
    extras = {
        "Diameter of the defining disc": design.tool_diameter,
        "Arc radius of that disc": job.used.get("tool_arc_radius"),
        "Axial thinning": design.thinning,
    }
    gear += [
        (label, Result(label, "mm", 4).text(value)) for label, value in extras.items() if value
    ]
    gear += job.rows("wheel.teeth", "wheel.centre_distance") if design.wheel else []
    measures = job.rows(*(name for name in inspection.RESULTS if name != "inspection.best_wire"))
    return [Table("Gear data", gear), Table("Inspection", measures)]


def _plan_section(body: WormBody, plane: sections.Plane, tolerance: float, job: Job) -> None:
    thread = body.thread
    job.csv(f"worm_{plane}", lambda: _columns(sections.both_flanks(thread, plane, tolerance)))
    job.csv(
        f"worm_{plane}_tooth", lambda: _columns(sections.tooth_profile(thread, plane, tolerance))
    )
    job.contour(f"worm_{plane}", partial(_whole_section, body, plane, tolerance / 5))
    job.figure(f"{plane.capitalize()} profile", lambda: export.plots.profile_plot(thread, plane))


def _whole_section(body: WormBody, plane: sections.Plane, tolerance: float) -> list[Array]:
    from gonilo.geometry.worm.whole_sections import whole_section

    return whole_section(body, plane, tolerance)


def _columns(points: Array) -> dict[str, Array]:
    x, y, z = points.T
    return {"radius": (x**2 + y**2) ** 0.5, "x": x, "y": y, "z": z}
