"""Pin forces and crank torque from the balance of each member, and the work lost to friction.

The members have no mass and the pins no friction while the forces are found. The losses follow
from those forces, which is right to first order in the friction.
"""

from dataclasses import dataclass

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.drive import Drive, Motion, numbered
from gonilo.geometry.linkage.dyads import cross
from gonilo.geometry.linkage.stages import Crank, FourBar, Lengths

_STEPS = 1440


@dataclass(frozen=True)
class Joint:
    """The force in a joint, and how fast it rubs: in radians or mm for a radian of the crank."""

    force: Array
    rubbing: Array
    slides: bool = False


@dataclass(frozen=True)
class Forces:
    """In N and N·mm. The crank torque is positive where it drives in the working sense."""

    crank_torque: Array
    arm_torque: Array
    joints: dict[str, Joint]
    #: Along the coupler and the links, positive in tension.
    tensions: dict[str, Array]
    #: The work done on the load for a radian of the crank.
    power: Array


def forces(drive: Drive, motion: Motion, load: float) -> Forces:
    """Under a load that resists the working stroke: a force on each ram, or else a torque."""
    stage, poses, arm = drive.stage, motion.poses, motion.arm
    joints, tensions = {}, {}
    zero = np.zeros_like(motion.crank_angle)
    # What the load's side puts on the arm: a force, and a moment about the pivot.
    push, moment, power = zero + 0j, zero, zero
    if not drive.slides:
        moment = -load * drive.working(motion) * np.sign(drive.sense * arm.speed)
        power = np.abs(moment * arm.speed)
    for index, travel in enumerate(motion.rams):
        resistance = load * drive.working(motion, index)
        power = power + resistance * np.abs(travel.speed)
        if drive.has_yoke:
            assert motion.block is not None
            push, moment = -resistance + 0j, resistance * motion.block.value
            joints["crank_pin"] = Joint(resistance, arm.speed)
            joints["slot"] = Joint(resistance, motion.block.speed, slides=True)
            # The yoke stands on two pins a crank apart; they and the guide take its moment.
            couple = np.abs(moment) / stage.crank
            joints["ram_pin"] = Joint(np.hypot(resistance / 2, couple), zero)
            joints["guide"] = Joint(2 * couple, travel.speed, slides=True)
            continue
        link = poses[numbered("link", index)]
        slant = link.angle.value - drive.rams[index].direction
        tensions[numbered("link", index)] = tension = -resistance / np.cos(slant)
        pull = tension * np.exp(1j * link.angle.value)
        push, moment = push + pull, moment + cross(link.origin.position - stage.frame, pull)
        near = "crank_pin" if isinstance(stage, Crank) else numbered("arm_pin", index)
        joints[near] = Joint(np.abs(tension), link.angle.speed - arm.speed)
        joints[numbered("ram_pin", index)] = Joint(np.abs(tension), link.angle.speed)
        side = np.abs(tension * np.sin(slant))
        joints[numbered("guide", index)] = Joint(side, travel.speed, slides=True)
    torque = -moment
    if not isinstance(stage, Crank):
        middle = poses["coupler" if isinstance(stage, FourBar) else "block"]
        along, pin = np.exp(1j * middle.angle.value), middle.origin.position
        # A coupler passes on a force along itself; a block, one square to its slot.
        line = along if isinstance(stage, FourBar) else 1j * along
        size = moment / cross(pin - stage.frame, line)
        joints["crank_pin"] = Joint(np.abs(size), middle.angle.speed - 1)
        if motion.block is None:
            tensions["coupler"] = size
            joints["rocker_pin"] = Joint(np.abs(size), middle.angle.speed - arm.speed)
        else:
            joints["slot"] = Joint(np.abs(size), motion.block.speed, slides=True)
        joints["pivot"] = Joint(np.abs(push - size * line), arm.speed)
        torque = -cross(pin, size * line)
    joints["crank_bearing"] = Joint(joints["crank_pin"].force, zero + 1)
    return Forces(drive.sense * torque, moment, joints, tensions, power)


def over_a_turn(drive: Drive, load: float) -> tuple[Motion, Forces]:
    """Fine steps through a turn, with the two ends of the working stroke, where forces peak."""
    ends = drive.reversals[0][:, None] + np.array([-1e-7, 1e-7])
    angles = np.concatenate([np.linspace(0, 2 * np.pi, _STEPS + 1), ends.ravel() % (2 * np.pi)])
    motion = drive.motion(np.sort(angles))
    return motion, forces(drive, motion, load)


def lost_work(motion: Motion, loads: Forces, friction: float, radii: dict[str, float]) -> float:
    """Over the motion: Σ ∫ μ·F·r dφ at the pins of these radii, and Σ ∫ μ·F ds at the slides."""
    rate = sum(
        joint.force * np.abs(joint.rubbing) * (1.0 if joint.slides else radii[name])
        for name, joint in loads.joints.items()
    )
    return friction * float(np.trapezoid(rate, motion.crank_angle))


def coupler_and_rocker_forces(a: float, b: Lengths, c: Lengths, d: float) -> tuple[Array, Array]:
    """Along coupler and rocker of a four-bar, for a unit tangential force on the crank.

    They hold at crank angle 180°, near the middle of the working stroke, with the load on their
    common pin and parallel to the frame. With that pin at a height h they are b / h and c / h.
    """
    along = (b**2 + (a + d) ** 2 - c**2) / (2 * (a + d))
    height = np.sqrt(np.asarray(b**2 - along**2))
    return b / height, c / height


def lobe_forces(crank: float, frame: float, couplers: Array) -> tuple[Array, Array]:
    """Those forces in Lobe's family: infinite for the shortest coupler, 1 for an endless one.

    >>> [round(float(force[0]), 3) for force in lobe_forces(100, 250, np.array([1e6]))]
    [1.0, 1.0]
    """
    rockers = np.sqrt(couplers**2 + abs(frame**2 - crank**2))
    return coupler_and_rocker_forces(crank, couplers, rockers, frame)
