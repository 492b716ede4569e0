"""The checks of a linkage."""

from math import degrees

from gonilo.geometry.errors import at_least, at_most
from gonilo.geometry.linkage import strength
from gonilo.geometry.linkage.drive import Drive
from gonilo.geometry.linkage.forces import Forces
from gonilo.geometry.linkage.machine import CLEARANCE, Machine
from gonilo.geometry.linkage.stages import Crank
from gonilo.geometry.linkage.strength import Worst
from gonilo.job import Job
from gonilo.linkage.design import Linkage, Members

#: A quick return has its least angle in the idle stroke, so it may go below the usual 40°.
LEAST_ANGLE = 20.0
#: A link leans on the guide under load, and no idle stroke excuses it.
LEAST_RAM_ANGLE = 40.0
BUCKLING_SAFETY = 3.5


def _words(name: str) -> str:
    return name.replace("_", " ")


def _angle(job: Job, name: str, angle: float, least: float, advice: str) -> None:
    passed = degrees(angle) >= least
    message = f"It falls to {degrees(angle):.1f}°; at least {least:g}° is wanted."
    job.check(name, passed, message if passed else f"{message} {advice}")


def check_motion(job: Job, design: Linkage, drive: Drive) -> None:
    bare = isinstance(drive.stage, Crank)
    if design.type != "scotch-yoke" and design.type not in ("slotted-lever", "whitworth"):
        advice = "Ask for a smaller time ratio or swing."
        if bare:
            advice = "Lengthen the coupler, or lessen the offset."
        elif design.coupler or design.rocker:
            advice = "Leave out coupler and rocker for the best lengths."
        _angle(job, "transmission_angle", drive.least_transmission_angle, LEAST_ANGLE, advice)
    if drive.rams and not bare:
        advice = "Lengthen ram.link, or leave out ram.offset."
        _angle(job, "ram_transmission_angle", drive.least_ram_angle, LEAST_RAM_ANGLE, advice)
    if design.type == "twin-ram":
        even = drive.time_ratio < 1.001
        message = f"The time ratio is {drive.time_ratio:.4f}; at 1 both rams cut equally fast."
        job.check("centric", even, message if even else f"{message} Leave out coupler or rocker.")


def check_collisions(job: Job, machine: Machine) -> None:
    hit, gap = machine.collision, CLEARANCE * machine.sizes.pin
    message = f"Through a whole turn, parts that pass each other stay {gap:.3g} mm or more apart."
    if hit:
        message = (
            f"The {_words(hit.first)} and the {_words(hit.second)} come within {gap:.3g} mm at a "
            f"crank angle of {degrees(hit.crank_angle):.0f}°, however the members are stacked. "
            "Take a smaller members.pin_diameter or members.width, or a larger ram.offset."
        )
    job.check("collisions", hit is None, message)


def _strains(machine: Machine, loads: Forces) -> tuple[Worst, Worst, Worst | None]:
    stresses = strength.bending_stress(loads, machine), strength.key_pressure(loads, machine)
    return (
        strength.bearing_pressure(loads, machine.sizes),
        max(stresses, key=lambda worst: worst.value),
        strength.buckling_safety(loads, machine.drive, machine.sizes),
    )


def allowed_loads(members: Members, machine: Machine, loads: Forces) -> dict[str, float]:
    """The load in N or N·mm that each check allows; ``loads`` are those of a unit load."""
    pressure, stress, buckling = _strains(machine, loads)
    return {
        "pin_pressure": members.allowed_pressure / pressure.value,
        "stress": members.allowed_stress / stress.value,
    } | ({"buckling": buckling.value / BUCKLING_SAFETY} if buckling else {})


def check_strength(
    job: Job, members: Members, machine: Machine, loads: Forces, load: float | None
) -> None:
    """Without a load, each check says what it would allow."""
    drive, sizes, limits = machine.drive, machine.sizes, allowed_loads(members, machine, loads)
    pressure, stress, buckling = _strains(machine, loads)
    key, unit, factor = ("ram.force", "N", 1) if drive.slides else ("torque", "N·m", 1000)
    job.give({f"forces.allowed_{key.split('.')[-1]}": min(limits.values()) / factor})
    if load is None:
        for name, limit in limits.items():
            job.note(name, f"no {key} is given. This allows {at_most(limit / factor)} {unit}.")
        return

    def check(name: str, message: str, advice: str) -> None:
        most = f"{advice}, or keep {key} to {at_most(limits[name] / factor)} {unit}."
        passed = load <= limits[name] * (1 + 1e-9)
        job.check(name, passed, message if passed else f"{message} {most}")

    job.give({"forces.pin_pressure": load * pressure.value, "forces.stress": load * stress.value})
    thickness = sizes.thickness * load / limits["pin_pressure"]
    check(
        "pin_pressure",
        f"{load * pressure.value:.3g} MPa at the {_words(pressure.where)}; "
        f"{members.allowed_pressure:g} MPa is allowed.",
        f"Make members.thickness {at_least(thickness)} mm"
        if thickness < 2 * sizes.pin
        else "Raise members.pin_diameter",
    )
    check(
        "stress",
        f"{load * stress.value:.3g} MPa in the {_words(stress.where)}; "
        f"{members.allowed_stress:g} MPa is allowed.",
        f"Raise members.{'shaft' if 'shaft' in stress.where else 'pin'}_diameter",
    )
    if buckling:
        job.give({"forces.buckling_safety": buckling.value / load})
        name = "coupler" if isinstance(drive.stage, Crank) else _words(buckling.where)
        check(
            "buckling",
            f"The {name} has a safety of {buckling.value / load:.3g}; "
            f"{BUCKLING_SAFETY:g} is wanted.",
            f"Raise members.{'width' if sizes.width < sizes.thickness else 'thickness'}",
        )
