"""How a worm pair runs: contact, friction and forces."""

from functools import cache
from math import cos, degrees, tan, tau

from gonilo.exporters import worm as export
from gonilo.geometry.errors import DesignError, at_least
from gonilo.geometry.worm import mesh_forces as forces
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.mesh import ContactZone, contact_zone
from gonilo.geometry.worm.wheel import Wheel
from gonilo.job import Job
from gonilo.results import Result
from gonilo.worm.wheel_keys import Operation

RESULTS = {
    "mesh.ratio": Result("Ratio", "", 4),
    "mesh.contact_ratio": Result("Contact ratio in the mid-plane", "", 3),
    "mesh.total_contact_ratio": Result("Contact ratio over the whole face", "", 2),
    "mesh.needed_length": Result("Thread length for full contact", "mm", 1),
    "mesh.worm_speed": Result("Speed of the worm", "rpm"),
    "mesh.wheel_speed": Result("Speed of the wheel", "rpm"),
    "mesh.sliding_speed": Result("Sliding speed", "m/s", 3),
    "mesh.friction": Result("Coefficient of friction", "", 4),
    "mesh.friction_angle": Result("Friction angle", "°", 3),
    "mesh.efficiency": Result("Efficiency of the teeth, worm driving", "", 3),
    "mesh.back_driving_efficiency": Result("Efficiency of the teeth, wheel driving", "", 3),
    "mesh.self_locking": Result("Self-locking"),
    "mesh.worm_torque": Result("Torque on the worm", "N·m"),
    "mesh.wheel_torque": Result("Torque on the wheel", "N·m"),
    "mesh.worm_power": Result("Power into the worm", "kW"),
    "mesh.wheel_power": Result("Power from the wheel", "kW"),
    "mesh.power_loss": Result("Heat from the teeth", "kW"),
    "mesh.worm_tangential_force": Result("Worm's tangential and wheel's axial force", "N"),
    "mesh.wheel_tangential_force": Result("Wheel's tangential and worm's axial force", "N"),
    "mesh.radial_force": Result("Separating force", "N"),
    "mesh.normal_force": Result("Normal force", "N"),
}
USUAL_MATERIALS = "tin-bronze"
LEAST_CONTACT_RATIO = 1.1


def plan_mesh(operation: Operation | None, wheel: Wheel, body: WormBody, job: Job) -> str:
    """Returns the pairing of materials."""
    zone = cache(lambda: contact_zone(wheel))
    job.give({"mesh.ratio": wheel.teeth / wheel.worm.starts})
    job.defer(lambda: _plan_contact(zone(), body, job))
    job.figure(
        "Contact lines on a flank of the wheel, a sixth of a pitch apart. Lines of one colour "
        "touch at the same moment, on successive teeth. On the other flank, z is reversed.",
        lambda: export.mesh_plots.contact_plot(wheel, zone()),
    )
    if operation is not None:
        _plan_operation(operation, wheel, job)
    job.note(
        "load_capacity",
        "load capacity is not rated. Check wear, pitting, tooth strength, the worm's deflection "
        "and heat separately, for instance by DIN 3996.",
    )
    return (operation and operation.materials) or USUAL_MATERIALS


def _plan_contact(zone: ContactZone, body: WormBody, job: Job) -> None:
    ratio, total, needed = zone.contact_ratio, zone.total_contact_ratio, zone.needed_length(body)
    job.give(
        {
            "mesh.contact_ratio": ratio,
            "mesh.total_contact_ratio": total,
            "mesh.needed_length": needed,
        }
    )
    enough, long = total >= LEAST_CONTACT_RATIO, body.length >= needed
    job.check(
        "contact_ratio",
        enough,
        f"On average {total:.2f} teeth touch, {ratio:.2f} of them in the mid-plane; "
        f"{LEAST_CONTACT_RATIO:g} is the least."
        + ("" if enough else " Use more teeth, a larger addendum or a higher rim."),
    )
    job.check(
        "worm_length",
        long,
        f"The thread is {body.length:g} mm long, and the contact spans {at_least(needed, 3)} mm"
        + (" with the chamfers." if body.chamfer else ".")
        + ("" if long else " A shorter thread loses contact that the ratios above count."),
    )


def _plan_operation(keys: Operation, wheel: Wheel, job: Job) -> None:
    worm = wheel.worm
    if keys.speed is None and (keys.power or keys.friction is None):
        raise DesignError(
            "operation.speed",
            "is missing, and the torque follows from it. Add it, or give torque in place of power."
            if keys.power
            else "is missing, and the friction depends on it. Add it, or give operation.friction.",
        )
    sliding = forces.sliding_speed(worm, keys.speed or 0)
    if keys.friction is None:
        materials = keys.materials or USUAL_MATERIALS
        job.use({"operation.materials": materials})
        rho = forces.tabled_friction_angle(materials, sliding)
        _check_sliding(materials, sliding, job)
        at_rest = forces.tabled_friction_angle(materials, 0)
    else:
        rho = at_rest = forces.friction_angle(worm, keys.friction)
    job.give(
        {
            "mesh.worm_speed": keys.speed,
            "mesh.wheel_speed": keys.speed and keys.speed * worm.starts / wheel.teeth,
            "mesh.sliding_speed": keys.speed and sliding,
            "mesh.friction": tan(rho) * cos(worm.normal_pressure_angle),
            "mesh.friction_angle": degrees(rho),
            "mesh.efficiency": forces.efficiency(worm.lead_angle, rho),
            "mesh.back_driving_efficiency": forces.back_driving_efficiency(worm.lead_angle, rho),
            "mesh.self_locking": worm.lead_angle <= rho,
        }
    )
    if worm.lead_angle <= at_rest:
        when = "" if worm.lead_angle <= rho else " at rest, though not at this speed"
        job.note(
            "self_locking",
            f"by its friction the pair is self-locking{when}. That is no safety brake: vibration "
            "and polished flanks can set it running.",
        )
    if keys.power or keys.torque:
        _plan_loads(keys, wheel, rho, job)


def _check_sliding(materials: str, sliding: float, job: Job) -> None:
    fastest = forces.fastest_sliding(materials)
    job.check(
        "sliding_speed",
        sliding <= fastest,
        f"The flanks slide at {sliding:.3g} m/s; {materials} is used up to {fastest:g} m/s."
        + (
            ""
            if sliding <= fastest
            else " The friction is taken there. Use a lower speed or other materials."
        ),
    )


def _plan_loads(keys: Operation, wheel: Wheel, rho: float, job: Job) -> None:
    worm, efficiency = wheel.worm, forces.efficiency(wheel.worm.lead_angle, rho)
    gain, kw_per_torque = efficiency * wheel.teeth / worm.starts, tau * (keys.speed or 0) / 60_000
    torque = keys.torque or (keys.power or 0) / kw_per_torque * gain
    tooth, power = (
        forces.tooth_forces(worm, wheel.teeth, torque, rho),
        torque / gain * kw_per_torque,
    )
    job.give(
        {
            "mesh.worm_torque": torque / gain,
            "mesh.wheel_torque": torque,
            "mesh.worm_power": keys.speed and power,
            "mesh.wheel_power": keys.speed and power * efficiency,
            "mesh.power_loss": keys.speed and power * (1 - efficiency),
            "mesh.worm_tangential_force": tooth.worm_tangential,
            "mesh.wheel_tangential_force": tooth.wheel_tangential,
            "mesh.radial_force": tooth.radial,
            "mesh.normal_force": tooth.normal,
        }
    )
