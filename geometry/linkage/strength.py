"""What the forces do to the members, and what friction costs."""

from dataclasses import dataclass
from math import pi

import numpy as np

from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.drive import Drive
from gonilo.geometry.linkage.forces import Forces, lost_work, over_a_turn
from gonilo.geometry.linkage.machine import Machine
from gonilo.geometry.linkage.parts import Turned
from gonilo.geometry.linkage.rams import RamWish, arm_for_stroke, with_ram, without_ram
from gonilo.geometry.linkage.sizes import DOWELS, Sizes
from gonilo.geometry.linkage.stages import SlottedArm
from gonilo.geometry.linkage.synthesis import lobe_proportion
from gonilo.geometry.standards.keyways import standard_keyway

#: Of the links' steel, S235, in MPa.
ELASTIC_MODULUS, YIELD_STRENGTH = 210_000.0, 235.0

_BEARINGS = ("crank_bearing", "pivot")


@dataclass(frozen=True)
class Worst:
    """The least favourable value over a turn, and the part or joint that has it."""

    value: float
    where: str


def bearing_pressure(loads: Forces, sizes: Sizes) -> Worst:
    """The greatest force over projected area, of pins, bearings and the block."""
    areas = dict.fromkeys(_BEARINGS, sizes.shaft * sizes.plate)
    areas["slot"] = 2 * sizes.pin * sizes.thickness
    found = [
        Worst(float(joint.force.max()) / areas.get(name, sizes.pin * sizes.thickness), name)
        for name, joint in loads.joints.items()
        if not name.startswith("guide")
    ]
    return max(found, key=lambda worst: round(worst.value, 9))


def bending_stress(loads: Forces, machine: Machine) -> Worst:
    """The greatest stress in a pin or shaft, each a cantilever from where it is held.

    A shaft also carries its torque: σ = √(M² + 0.75 T²) / W, on the full section.
    """
    sizes, overhangs, joints = machine.sizes, machine.overhangs, loads.joints
    moments = {
        name: (joints[name].force * overhang, sizes.pin)
        for name, overhang in overhangs.items()
        if name in joints
    }
    bending = joints["crank_bearing"].force * overhangs["crank_shaft"]
    moments["crank_shaft"] = (np.hypot(bending, 0.75**0.5 * loads.crank_torque), sizes.shaft)
    if "pivot" in joints:
        bending = joints["pivot"].force * overhangs["rocker_shaft"]
        if "ram_arm" in overhangs:
            outer = sum(joints[name].force for name in joints if name.startswith("arm_pin"))
            inner = joints["crank_pin"].force * overhangs["rocker_shaft"]
            bending = np.maximum(inner, outer * overhangs["ram_arm"])
        twisted = "ram_arm" in overhangs or not machine.drive.rams
        torque = 0.75**0.5 * loads.arm_torque * twisted
        moments["rocker_shaft"] = (np.hypot(bending, torque), sizes.shaft)
    found = [Worst(float(m.max()) / (pi * d**3 / 32), name) for name, (m, d) in moments.items()]
    return max(found, key=lambda worst: round(worst.value, 9))


def key_pressure(loads: Forces, machine: Machine) -> Worst:
    """The greatest pressure on the dowels of a hub, or on the key at a shaft's free end."""
    sizes, found = machine.sizes, []
    torques = {"crank_shaft": loads.crank_torque}
    if "ram_arm" in machine.parts or not machine.drive.slides:
        torques["rocker_shaft"] = loads.arm_torque
    for name, torque in torques.items():
        force, shaft = float(np.abs(torque).max()) / (sizes.shaft / 2), machine.parts[name]
        found.append(
            Worst(force / (DOWELS * sizes.dowel / 2 * sizes.thickness), f"{name}'s dowels")
        )
        if isinstance(shaft, Turned) and (groove := standard_keyway(sizes.shaft, in_hub=True)):
            # The key stops short of the groove's floor, and its round end carries nothing.
            flank = 0.9 * groove.depth * (shaft.keyseat - groove.width / 2)
            found += [Worst(force / flank, f"{name}'s key")] if shaft.keyway else []
    return max(found, key=lambda worst: round(worst.value, 9))


def buckling_load(length: float, width: float, thickness: float) -> float:
    """Of a bar pinned at both ends, about its weaker axis: Euler's, or Johnson's if it is stocky.

    >>> round(buckling_load(1000, 30, 10))
    5182
    """
    slenderness = length * 12**0.5 / min(width, thickness)
    euler = pi**2 * ELASTIC_MODULUS / slenderness**2
    stress = (
        euler if euler < YIELD_STRENGTH / 2 else YIELD_STRENGTH * (1 - YIELD_STRENGTH / euler / 4)
    )
    return stress * width * thickness


def buckling_safety(loads: Forces, drive: Drive, sizes: Sizes) -> Worst | None:
    """The least of coupler and links. A pull counts as a push, since a jam can reverse it."""
    found = []
    for name, tension in loads.tensions.items():
        length = vars(drive.stage)["coupler"] if name == "coupler" else drive.rams[0].link
        limit = buckling_load(length, sizes.width, sizes.thickness)
        found.append(Worst(limit / float(np.abs(tension).max()), name))
    return min(found, key=lambda worst: round(worst.value, 9), default=None)


def efficiency(drive: Drive, sizes: Sizes, friction: float) -> float:
    """Useful work over that and the friction's. It does not depend on the size of the load."""
    motion, loads = over_a_turn(drive, 1.0)
    radii = {name: (sizes.shaft if name in _BEARINGS else sizes.pin) / 2 for name in loads.joints}
    useful = float(np.trapezoid(loads.power, motion.crank_angle))
    return useful / (useful + lost_work(motion, loads, friction, radii))


def slotted_rival(drive: Drive) -> Drive | None:
    """The slotted lever, or for a turning arm the Whitworth drive, that does the same job.

    It has the same crank, time ratio and stroke. None if there is no such drive.
    """
    crank, share = drive.stage.crank, lobe_proportion(drive.time_ratio)
    if drive.time_ratio < 1.01:
        return None
    frame = crank * share if drive.stage.turns else crank / share
    try:
        stage = SlottedArm(crank, crank + frame, frame)
        if not drive.rams:
            return without_ram(stage)
        if stage.turns:
            wish = RamWish(link=drive.rams[0].link * drive.stroke / 2 / drive.rams[0].arm)
            return with_ram(stage, drive.stroke / 2, wish)
        return with_ram(stage, arm_for_stroke(stage, drive.stroke, RamWish()), RamWish())
    except DesignError:
        return None
