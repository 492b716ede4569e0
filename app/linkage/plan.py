"""What a linkage comes to."""

from functools import partial
from itertools import chain
from math import degrees
from typing import TYPE_CHECKING

from gonilo.exporters import linkage as exporters
from gonilo.exporters.linkage.looks import LINK_STEEL, look_of
from gonilo.exporters.sheet import Sheet
from gonilo.geometry.arrays import Array
from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.forces import over_a_turn
from gonilo.geometry.linkage.machine import Machine, assemble
from gonilo.geometry.linkage.parts import Part
from gonilo.geometry.linkage.rams import offset_sign
from gonilo.geometry.linkage.sizes import SizeWish, choose_sizes, larger_sizes
from gonilo.geometry.linkage.stages import Crank
from gonilo.geometry.placements import Placement
from gonilo.job import Job
from gonilo.keys import all_keys
from gonilo.linkage import checks, curves, results
from gonilo.linkage.design import Linkage
from gonilo.linkage.lengths import drive_of, lengths_of
from gonilo.values import range_of

if TYPE_CHECKING:
    import cadquery as cq

_SHEET_ROWS = (
    "crank", "coupler", "rocker", "frame", "offset", "ram.arm", "ram.link", "time_ratio", "swing",
    "stroke", "min_transmission_angle", "crank_direction", "forces.allowed_force",
    "forces.allowed_torque",
)  # fmt: skip


def _load(design: Linkage) -> float | None:
    """In N on a ram, or else in N·mm on the rocker."""
    return design.ram.force if design.ram else design.torque and 1000 * design.torque


def machine_of(design: Linkage) -> Machine:
    """With pins that suit the lengths; thicker ones, if those carry the load and these do not."""
    drive, members, load = drive_of(design), design.members, _load(design)
    wish = SizeWish(members.pin_diameter, members.shaft_diameter, members.width, members.thickness)
    usual = assemble(drive, choose_sizes(drive, wish))
    if load:
        _, loads = over_a_turn(drive, 1.0)
        larger = (assemble(drive, sizes) for sizes in larger_sizes(drive, wish, usual.sizes))
        for machine in chain([usual], larger):
            allowed = min(checks.allowed_loads(members, machine, loads).values())
            if allowed >= load and not machine.collision:
                return machine
    return usual


def _values_used(machine: Machine) -> dict[str, float]:
    drive, sizes = machine.drive, machine.sizes
    used = lengths_of(drive) | {
        "members.pin_diameter": sizes.pin,
        "members.shaft_diameter": sizes.shaft,
        "members.width": sizes.width,
        "members.thickness": sizes.thickness,
    }
    for ram in drive.rams[:1]:
        if isinstance(drive.stage, Crank):
            return used | {"offset": ram.offset}
        used |= {
            "ram.arm": ram.arm,
            "ram.link": ram.link,
            "ram.offset": ram.offset * offset_sign(drive.stage, ram.direction, ram.arm_angle),
            "ram.direction": round(degrees(ram.direction), 10),
            "ram.arm_angle": round(degrees(ram.arm_angle), 10),
        }
    return used


def _check_bounds(used: dict[str, float]) -> None:
    """A size that was worked out must be one that could have been given."""
    for name, key in all_keys(Linkage):
        if name in used and key.unit == "mm" and key.least is not None and key.most is not None:
            if key.least <= used[name] <= key.most:
                continue
            way = "larger" if abs(used[name]) < key.most else "smaller"
            raise DesignError(
                name,
                f"would come to {used[name]:.4g} mm, but must be {range_of(key)}. "
                f"Make the linkage {way}.",
            )


def _solid(part: Part) -> "cq.Shape":
    return exporters.solids.solid(part)


def _sheet(part: Part, quantity: int) -> Sheet:
    return exporters.sheets.sheet(part, quantity)


def _add_parts(job: Job, design: Linkage, machine: Machine) -> None:
    for name, part in machine.parts.items():
        look, sheet = look_of(name), partial(_sheet, part, machine.quantities[name])
        main = look.material == LINK_STEEL
        job.part(name, partial(_solid, part), sheet, colour=look.colour, main=main)
        job.contour(name, part.contours)

    def placements(angle: float) -> list[Placement]:
        matrices: dict[str, Array] = machine.placements([angle])
        return [Placement(p.name, p.part.name, matrices[p.name][0]) for p in machine.pieces]

    def assembly_sheet() -> Sheet:
        title, rows = f"{design.type.capitalize()} drive", job.rows(*_SHEET_ROWS)
        return exporters.assembly_sheet.sheet(machine, title, rows, design.drawing.material or "")

    job.assemble(placements, assembly_sheet, driver="crank")


def plan(design: Linkage, job: Job) -> None:
    machine = machine_of(design)
    drive, load, used = machine.drive, _load(design), _values_used(machine)
    _check_bounds(used)
    job.use(used)
    _, loads = over_a_turn(drive, 1.0)
    friction = results.friction_results(design, machine)
    job.give(results.motion_results(design, drive) | friction)
    if load:
        job.give(results.force_results(design, drive, loads, load, friction["efficiency"]))
    checks.check_motion(job, design, drive)
    checks.check_collisions(job, machine)
    checks.check_strength(job, design.members, machine, loads, load)
    _add_parts(job, design, machine)
    job.csv("motion", partial(curves.motion_table, design, drive, load))
    if settings := results.adjustment(drive):
        job.csv("adjustment", lambda: settings)
    curves.add_figures(job, design, machine, load)
