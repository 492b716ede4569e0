"""From a rubber spring's design to its job."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from math import floor, pi
from typing import TYPE_CHECKING

from gonilo.exporters import rubber_spring as export
from gonilo.exporters.sheet import Sheet, Table
from gonilo.geometry.placements import Placement, shift, turn
from gonilo.geometry.rubber_spring.couplings import BushCoupling, Coupling, TyreCoupling
from gonilo.geometry.rubber_spring.material import Rubber, shear_modulus_of
from gonilo.geometry.rubber_spring.mounts import Mount, Rail
from gonilo.geometry.rubber_spring.parts import Assembly, Metal, assemble
from gonilo.geometry.rubber_spring.shapes import Shape
from gonilo.geometry.standards.screws import screws
from gonilo.job import STEEL, Job
from gonilo.results import Result
from gonilo.rubber_spring import drive, machine, stiffnesses
from gonilo.rubber_spring.design import DEFAULT_HARDNESS, RubberSpring
from gonilo.rubber_spring.springs import spring_of
from gonilo.values import as_choice

if TYPE_CHECKING:
    import cadquery as cq

RESULTS = {
    "length": Result("Length", "mm", 2),
    "hardness": Result("Hardness", "IRHD", 2),
    "shear_modulus": Result("Shear modulus", "MPa", 4),
}
RUBBER = (0.16, 0.16, 0.18)
TITLES = {
    "bush": "Bonded bush",
    "block": "Bonded block",
    "rail": "Shear rail",
    "cord": "Rubber cord",
    "bush-coupling": "Bush coupling",
    "tyre-coupling": "Tyre coupling",
}
_STEELS = {"pin": "42CrMo4 +QT", "hub": "C45", "pin_hub": "C45", "bush_hub": "C45"}


def plan(design: RubberSpring, job: Job) -> None:
    spring, hardness = _sized(design)
    rubber = _rubber(design, hardness)
    length = spring.length if isinstance(spring, Rail) else None
    job.give({"length": length, "hardness": hardness, "shear_modulus": rubber.shear_modulus})
    _use(job, length=length, hardness=hardness)
    _plan_parts(design, spring, _compound(rubber, hardness), job)
    direction, load = "axial", None
    if isinstance(spring, BushCoupling | TyreCoupling):
        if design.drive:
            drive.plan_drive(design.drive, spring, rubber, job)
            load = design.drive.torque and 1000 * design.drive.torque
    elif design.machine:
        suspension = machine.suspension_of(design.machine, spring, rubber)
        machine.plan_machine(design.machine, suspension, job)
        direction, load = suspension.direction, suspension.weight
    job.defer(lambda: stiffnesses.report_stiffnesses(spring, rubber, job))
    stiffnesses.section_figure(spring, rubber, direction, load, job)


def _use(job: Job, **values: float | str | None) -> None:
    job.use({name: value for name, value in values.items() if value is not None})


def _rubber(design: RubberSpring, hardness: float | None) -> Rubber:
    modulus = design.shear_modulus or shear_modulus_of(hardness or DEFAULT_HARDNESS)
    return Rubber(modulus, design.bulk_modulus, design.dynamic_factor)


def _sized(design: RubberSpring) -> tuple[Mount | Coupling, float | None]:
    """The spring and its hardness, with whichever was left out for the isolation to decide."""
    spring, wish = spring_of(design), design.machine
    hardness = None if design.shear_modulus else design.hardness or DEFAULT_HARDNESS
    if not (wish and wish.isolation) or isinstance(spring, BushCoupling | TyreCoupling):
        return spring, hardness
    suspension = machine.suspension_of(wish, spring, _rubber(design, hardness))
    if isinstance(spring, Rail) and design.length is None:
        return replace(spring, length=machine.find_length(wish, suspension)), hardness
    if hardness and design.hardness is None:
        return spring, machine.find_hardness(wish, suspension)
    return spring, hardness


def _compound(rubber: Rubber, hardness: float | None) -> str:
    if hardness is None:
        return f"Rubber, shear modulus {rubber.shear_modulus:.3g} MPa"
    # Compounds are ordered by whole degrees, and a softer one keeps the isolation.
    return f"Natural rubber, {floor(hardness)} IRHD"


def _plan_parts(design: RubberSpring, spring: Mount | Coupling, compound: str, job: Job) -> None:
    thread = design.thread and screws()[as_choice(design.thread, tuple(screws()), "thread")]
    assembly = assemble(spring, Metal(design.metal_thickness, design.bore, thread or None))
    metal = assembly.metal
    stud = metal.thread.name if metal.thread else None
    _use(job, metal_thickness=metal.thickness, bore=metal.bore, thread=stud)
    materials = {name: _STEELS.get(name, "S235JR") for name in assembly.parts}
    materials["rubber"] = design.drawing.material or compound
    title = TITLES[design.type]

    def data(heading: str = title, names: Iterable[str] = stiffnesses.OWN_RESULTS) -> Table:
        return Table(heading, job.rows("hardness", "shear_modulus", *names))

    def part_sheet(name: str) -> Sheet:
        tables = []
        if name == "rubber":
            ring = isinstance(spring, BushCoupling)
            tables = [data("One bush", stiffnesses.BUSH_RESULTS) if ring else data()]
        return export.part_sheet.part_sheet(name, assembly.parts[name], materials[name], tables)

    def assembly_sheet() -> Sheet:
        service = job.rows(*machine.RESULTS, *drive.RESULTS)
        if failed := [check.name.replace("_", " ") for check in job.checks if not check.passed]:
            service.append(("Failed checks", ", ".join(failed)))
        tables = [data(), *([Table("In service", service)] if service else [])]
        return export.assembly_sheet.assembly_sheet(title, assembly, materials, tables)

    for name, part in assembly.parts.items():
        main = name == "rubber"
        solid, sheet = partial(_solid, part.shape), partial(part_sheet, name)
        job.part(name, solid, sheet, colour=RUBBER if main else STEEL, main=main)
    job.assemble(lambda _: _placements(assembly), assembly_sheet)


def _solid(shape: Shape) -> "cq.Shape":
    return export.solid.solid_of(shape)


def _placements(assembly: Assembly) -> list[Placement]:
    return [
        Placement(
            f"{name}_{i}" if len(part.places) > 1 else name,
            name,
            shift(place.x, place.y, place.z) @ turn("x", pi * place.flipped),
        )
        for name, part in assembly.parts.items()
        for i, place in enumerate(part.places, start=1)
    ]
