"""What a worm's wheel gives: results, checks, the part and the assembly."""

from dataclasses import replace

import numpy as np

from gonilo.exporters import worm as export
from gonilo.exporters.sheet import Table
from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError, at_least, at_most
from gonilo.geometry.worm import mesh
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_sizing import SOUND_TIP, rim_for_tip, thinnest_tip, worm_wheel
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm import fly_plan, hob_plan, mesh_plan
from gonilo.worm.bores import bore_of
from gonilo.worm.design import Worm
from gonilo.worm.wheel_keys import WheelTable

_OWN = {
    "wheel.teeth": Result("Teeth of the wheel"),
    "wheel.centre_distance": Result("Centre distance", "mm", 4),
    "wheel.profile_shift": Result("Profile shift", "modules", 4),
    "wheel.backlash": Result("Backlash on the reference circle", "mm", 4),
    "wheel.reference_diameter": Result("Reference diameter", "mm", 4),
    "wheel.throat_diameter": Result("Throat diameter", "mm", 3),
    "wheel.root_diameter": Result("Root diameter", "mm", 3),
    "wheel.outside_diameter": Result("Outside diameter", "mm", 3),
    "wheel.throat_radius": Result("Radius of the throat's arc", "mm", 3),
    "wheel.face_width": Result("Face width", "mm", 3),
    "wheel.tip_thickness": Result("Thinnest tip, normal to the tooth", "mm", 3),
    "wheel.chordal_thickness": Result("Normal chordal thickness, mid-plane", "mm", 3),
    "wheel.chordal_height": Result("Its height below the throat", "mm", 3),
}
RESULTS = _OWN | mesh_plan.RESULTS | hob_plan.RESULTS | fly_plan.RESULTS

BRONZE = (0.78, 0.57, 0.28)
LEAST_RIM = 1.5
"""In modules: the metal between the root and the bore or keyway."""
FINEST_FIT = 2e-5
"""In modules: the finest tolerance to which a flank is fitted."""


def plan_wheel(design: Worm, job: Job, body: WormBody) -> None:
    """Add the wheel and all that goes with it, if the design has one."""
    hob, fly = (design.cutters.hob, design.cutters.fly) if design.cutters else (None, None)
    if design.wheel is None:
        for name, table in (
            ("operation", design.operation),
            ("cutters.hob", hob),
            ("cutters.fly", fly),
        ):
            if table is not None:
                raise DesignError(
                    name, "needs a wheel. Add [wheel] with its teeth, or remove this."
                )
        return
    wheel = _wheel_of(design.wheel, body, job)
    if design.tolerance < (finest := FINEST_FIT * body.thread.module) * (1 - 1e-9):
        raise DesignError(
            "tolerance",
            f"is finer than a wheel of this module is fitted. Use at least {at_least(finest)} mm.",
        )
    _give_results(wheel, job)
    _check_wheel(wheel, body, job)
    materials = mesh_plan.plan_mesh(design.operation, wheel, body, job)
    usual = materials.removesuffix("-soft-worm").replace("-", " ").capitalize()
    material = design.wheel.material or usual
    job.part(
        "wheel",
        lambda: export.wheel_solid.wheel_solid(wheel, design.tolerance),
        lambda: export.wheel_sheet.wheel_sheet(wheel, _wheel_tables(job), material),
        colour=BRONZE,
    )
    job.csv("wheel_flank", lambda: _flank_columns(wheel))
    job.assemble(
        wheel.placements,
        lambda: export.assembly_sheet.assembly_sheet(
            wheel, body, [Table("Pair", job.rows(*_PAIR))], (design.drawing.material, material)
        ),
        driver="worm",
    )
    if hob is not None:
        hob_plan.plan_hob(hob, wheel, design.tolerance, job)
    if fly is not None:
        fly_plan.plan_fly(fly, wheel, design.tolerance, job)


_PAIR = (
    "form", "module", "starts", "wheel.teeth", "hand", "lead_angle", "mesh.ratio",
    "wheel.centre_distance", "wheel.backlash", "mesh.contact_ratio", "mesh.worm_speed",
    "mesh.wheel_speed", "mesh.wheel_torque", "mesh.efficiency",
)  # fmt: skip


def _wheel_of(keys: WheelTable, body: WormBody, job: Job) -> Wheel:
    wheel = worm_wheel(
        body.thread,
        keys.teeth,
        profile_shift=keys.profile_shift or 0.0,
        centre_distance=keys.centre_distance,
        backlash=keys.backlash,
        face_width=keys.face_width,
        outside_diameter=keys.outside_diameter,
        chamfer=keys.chamfer,
    )
    job.use(
        {
            "wheel.backlash": wheel.hob.backlash,
            "wheel.face_width": wheel.face_width,
            "wheel.outside_diameter": 2 * wheel.outside_radius,
            "wheel.chamfer": wheel.chamfer,
        }
    )
    if keys.centre_distance is None:
        job.use({"wheel.profile_shift": keys.profile_shift or 0.0})
    return replace(wheel, bore=bore_of(keys, wheel.root_radius, "the root", "wheel.", job))


def _give_results(wheel: Wheel, job: Job) -> None:
    thickness, height = mesh.chordal_sizes(wheel)
    job.give(
        {
            "wheel.teeth": wheel.teeth,
            "wheel.centre_distance": wheel.centre_distance,
            "wheel.profile_shift": round(wheel.profile_shift, 12) + 0.0,
            "wheel.backlash": wheel.hob.backlash,
            "wheel.reference_diameter": 2 * wheel.reference_radius,
            "wheel.throat_diameter": 2 * wheel.throat_radius,
            "wheel.root_diameter": 2 * wheel.root_radius,
            "wheel.outside_diameter": 2 * wheel.outside_radius,
            "wheel.throat_radius": wheel.worm.throat_radius if wheel.throat_height else None,
            "wheel.face_width": wheel.face_width,
            "wheel.tip_thickness": thinnest_tip(wheel),
            "wheel.chordal_thickness": thickness,
            "wheel.chordal_height": height,
        }
    )


def _check_wheel(wheel: Wheel, body: WormBody, job: Job) -> None:
    m, undercut = wheel.worm.module, mesh.is_undercut(wheel)
    job.check(
        "wheel_undercut",
        not undercut,
        "The hob undercuts the teeth in the mid-plane, which weakens them and shortens the "
        "contact. Use more teeth, or a larger profile shift or pressure angle."
        if undercut
        else "The hob does not undercut the teeth in the mid-plane.",
    )
    _check_tips(wheel, job)
    if wheel.bore:
        rim = wheel.root_radius - wheel.bore.reach
        job.check(
            "wheel_wall_thickness",
            rim >= LEAST_RIM * m,
            f"{rim:.3f} mm of metal stands between the wheel's root and its "
            f"{'keyway' if wheel.bore.keyway else 'bore'}; {LEAST_RIM * m:.3f} mm is the least."
            + ("" if rim >= LEAST_RIM * m else " Use a smaller wheel.bore."),
        )
    if wheel.face_width > (widest := 2 * wheel.worm.tip_radius) * (1 + 1e-9):
        job.check(
            "wheel_face_width",
            False,
            "The wheel is wider than the worm, so the sides of its face carry no load. "
            f"Use a wheel.face_width of at most {at_most(widest)} mm.",
        )
    elif wheel.run_out < wheel.face_width / 2 - wheel.chamfer - 1e-6 * m:
        job.note(
            "wheel_face_width",
            f"the spaces are only {2 * wheel.run_out:.4g} mm long, and end on the rim. The rest "
            "of the face carries no load.",
        )
    for step in body.steps:
        if step.diameter > 2 * (room := mesh.shaft_room(wheel, step)) - 1e-6:
            raise DesignError(
                "shaft.right" if step.start > 0 else "shaft.left",
                f"the step of {step.diameter:g} mm runs into the wheel. Use a diameter of at most "
                f"{at_most(2 * room - 0.01 * m)} mm there, or a longer thread.",
            )


def _check_tips(wheel: Wheel, job: Job) -> None:
    tip, least = thinnest_tip(wheel), SOUND_TIP * wheel.worm.module
    way = ""
    if tip < least:
        way = " Use more teeth, or a smaller profile shift, pressure angle or backlash."
        if radius := rim_for_tip(wheel, SOUND_TIP):
            way = f" Use a wheel.outside_diameter of at most {at_most(2 * radius, 5)} mm."
    job.check(
        "wheel_tip_thickness",
        tip >= least,
        f"The wheel's thinnest tip is {tip:.3f} mm wide; {least:.3f} mm is the least.{way}",
    )


def _wheel_tables(job: Job) -> list[Table]:
    gear = job.rows("wheel.teeth", "module", "wheel.reference_diameter", "wheel.profile_shift")
    gear += job.rows("hand", "wheel.centre_distance", "wheel.backlash")
    worm = job.rows("form", "starts", "mean_diameter", "lead", "lead_angle")
    worm += job.rows("normal_pressure_angle", "axial_pressure_angle", "tool_pressure_angle")
    worm += job.rows("tip_diameter", "axial_thickness")
    tool = {"Diameter of the defining disc": "tool_diameter", "Its arc radius": "tool_arc_radius"}
    worm += [(label, f"{job.used[name]:g} mm") for label, name in tool.items() if name in job.used]
    measures = job.rows("wheel.chordal_thickness", "wheel.chordal_height")
    return [Table("Gear data", gear), Table("Mating worm", worm), Table("Inspection", measures)]


def _flank_columns(wheel: Wheel) -> dict[str, Array]:
    """A grid over both flanks of the first space, section by section."""
    z = wheel.heights(20)[:, None]
    z = z[(wheel.rim(z) - wheel.root(z) > 0.01 * wheel.worm.module)[:, 0]]
    radius = wheel.root(z) + (wheel.rim(z) - wheel.root(z)) * np.linspace(0, 1, 25) ** 1.5
    points = wheel.flank_points(radius, z)
    x, y, height = np.hstack([points[::-1, ::-1] * (1, -1, -1), points]).reshape(-1, 3).T
    return {"radius": np.hypot(x, y), "x": x, "y": y, "z": height}
