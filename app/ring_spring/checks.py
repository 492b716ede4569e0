"""Verdicts on a ring-spring design."""

from math import degrees, isfinite

from gonilo.geometry.errors import at_least, at_most
from gonilo.geometry.ring_spring.capacity import ROUNDING, USEFUL_PAIRS
from gonilo.geometry.ring_spring.forces import ELASTIC_MODULUS, RING_YIELD
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.geometry.ring_spring.sizes import ring_size
from gonilo.job import Job
from gonilo.ring_spring.advice import what_would_carry
from gonilo.ring_spring.design import RingSpring
from gonilo.ring_spring.sizing import needed_torque

#: A shoulder is hemmed in by the metal round it, so it bears more than its yield.
CONFINEMENT = 1.5


def check_all(design: RingSpring, layout: Layout, job: Job) -> None:
    joint = layout.joint
    _check_torque(design, joint, job)
    for check in (_check_pressure, _check_shaft, _check_hub, _check_end_faces, _check_screws):
        check(joint, job)
    _check_rings(joint, job)
    _add_notes(design, layout, job)


def _verdict(job: Job, name: str, passed: bool, fact: str, way_out: str) -> None:
    job.check(name, passed, fact if passed else f"{fact} {way_out}")


def _check_torque(design: RingSpring, joint: Joint, job: Job) -> None:
    needed = needed_torque(design)
    if not needed:
        return
    fact = f"With the safety factor, the joint must hold {needed:.6g} N·m."
    beyond = needed > joint.allowed_torque * ROUNDING
    if beyond:
        fact += f" At the allowed pressure it slips at {joint.allowed_torque:.5g} N·m."
    else:
        fact += f" It slips at {joint.slip_torque:.5g} N·m."
    passed = not beyond and joint.slip_torque * ROUNDING >= needed
    _verdict(job, "torque", passed, fact, "" if passed else what_would_carry(design, joint, needed))


def _check_pressure(joint: Joint, job: Job) -> None:
    pressure = joint.stack.greatest_pressure(joint.clamp_force)
    _verdict(
        job,
        "pressure",
        pressure <= joint.allowed_pressure * ROUNDING,
        f"The first pair presses with {pressure:.4g} MPa; {joint.allowed_pressure:.4g} is allowed.",
        "Clamp with less force, or use more pairs or wider rings.",
    )


def _check_shaft(joint: Joint, job: Job) -> None:
    strength, pressure = joint.members.shaft_yield, joint.shaft_pressures[0]
    pull = ", with the pull of the central screw," if joint.screws.central else ""
    worst = max(joint.shaft_stress, pressure)
    _verdict(
        job,
        "shaft_yield",
        worst <= strength * ROUNDING,
        f"At slip the von Mises stress{pull} is {joint.shaft_stress:.4g} MPa and the pressure "
        f"{pressure:.4g} MPa, for a yield of {strength:g}.",
        f"Clamp with less force, or use a shaft_yield of at least {at_least(worst)}.",
    )


def _check_hub(joint: Joint, job: Job) -> None:
    strength, pressure = joint.members.hub_yield, joint.hub_pressures[0]
    least = joint.least_hub_diameter
    if pressure <= strength * ROUNDING and isfinite(least):
        way_out = f"Make hub_diameter at least {at_least(least)}."
    else:
        way_out = "No hub of this metal bears that. Clamp with less force, or raise hub_yield."
    _verdict(
        job,
        "hub_yield",
        max(joint.hub_stress, joint.hub_axial_stress, pressure) <= strength * ROUNDING,
        f"The hub's hoop stress is {joint.hub_stress:.4g} MPa, its axial stress "
        f"{joint.hub_axial_stress:.4g} MPa and the pressure {pressure:.4g} MPa, for a yield of "
        f"{strength:g}.",
        way_out,
    )


def _check_end_faces(joint: Joint, job: Job) -> None:
    stack, limit = joint.stack, CONFINEMENT * joint.members.hub_yield
    first = stack.face_pressure(joint.total_force)
    last = stack.face_pressure(stack.shoulder_force(joint.clamp_force))
    _verdict(
        job,
        "end_faces",
        first <= RING_YIELD and last <= limit,
        f"The first ring's end bears {first:.4g} MPa of {RING_YIELD:g}, and the hub's shoulder "
        f"{last:.4g} MPa of {limit:g}.",
        "Clamp with less force, or use closer gaps or a harder hub.",
    )


def _check_screws(joint: Joint, job: Job) -> None:
    screws = joint.screws
    _verdict(
        job,
        "screws",
        screws.hold,
        f"{screws.count} x {screws.screw.name} of grade {screws.grade} can press with "
        f"{screws.greatest_force:.0f} N, and {screws.force:.0f} N is needed.",
        "Use more or larger screws, or a higher screw_grade.",
    )


def _check_rings(joint: Joint, job: Job) -> None:
    stack, force = joint.stack, joint.clamp_force
    in_hub, on_shaft = stack.hub_torque(force), stack.shaft_torque(force)
    _verdict(
        job,
        "hub_slip",
        in_hub >= on_shaft,
        f"The rings slip in the hub at {in_hub:.5g} N·m, and on the shaft at {on_shaft:.5g} N·m.",
        "The hub slips first, and sets the slip torque. A larger hub_bore mends that.",
    )
    cone, friction = degrees(stack.rings.cone_angle), degrees(stack.friction_angle)
    _verdict(
        job,
        "self_locking",
        cone > friction,
        f"The cones lean {cone:.4g}°, and the friction angle is {friction:.3g}°.",
        f"They would stay locked when the screws are undone. Make cone_angle at least "
        f"{at_least(friction + 0.01)}.",
    )
    _verdict(
        job,
        "travel",
        joint.travel <= stack.rings.stagger,
        f"The first pair closes by up to {joint.travel:.3g} mm, and its rings come flush after "
        f"{stack.rings.stagger:.3g} mm.",
        "Flush rings stop clamping. Make pair_width larger against ring_width, or the gaps closer.",
    )
    share = 100 * stack.shares[-1] / sum(stack.shares)
    _verdict(
        job,
        "pairs",
        stack.pairs <= USEFUL_PAIRS,
        f"The last pair carries {share:.3g} % of the torque.",
        f"More than {USEFUL_PAIRS} pairs gain little: use wider rings or a larger shaft.",
    )


def is_listed(design: RingSpring, joint: Joint) -> bool:
    size, rings = ring_size(design.shaft_diameter, design.series), joint.stack.rings
    standard_cone = abs(design.cone_angle - 16.7) < 0.01
    same = (size.hub_bore, size.pair_width) == (rings.hub_bore, rings.pair_width)
    return size.listed and same and standard_cone


def _add_notes(design: RingSpring, layout: Layout, job: Job) -> None:
    joint, rings = layout.joint, layout.rings
    name = f"{rings.shaft_diameter:g} x {rings.hub_bore:g} x {rings.pair_width:g}"
    if not is_listed(design, joint):
        job.note(
            "ring_size",
            f"the ring {name} is no catalogue size of gonilo's {design.series} list. Make it from "
            "the drawings, or give hub_bore, pair_width and ring_width of a ring that you can buy.",
        )
    elif design.series == "Z1" and design.ring_width is None:
        job.note(
            "ring_size",
            f"Z1 {name} is a catalogue size, but its ring_width of {rings.ring_width:g} is "
            "estimated. Give the maker's figure for exact pressures.",
        )
    if joint.stack.ring_stress > RING_YIELD:
        closest = at_most(rings.shaft_diameter * RING_YIELD / ELASTIC_MODULUS, 2)
        job.note(
            "ring_set",
            f"closing the gaps stretches the rings to {joint.stack.ring_stress:.0f} MPa, so they "
            f"may take a set and not come free. Gaps of at most {closest} mm avoid that.",
        )
    if layout.hub_face_diameter > joint.hub_diameter:
        job.note(
            "hub_flange",
            f"the screws do not fit the face of a hub of {joint.hub_diameter:g} mm, so it has a "
            f"flange of {layout.hub_face_diameter:g} mm.",
        )
