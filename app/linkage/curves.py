"""The motion table, and the pictures of the report page."""

from collections.abc import Mapping
from functools import partial
from math import pi

import numpy as np

from gonilo.exporters import linkage as exporters
from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage.drive import Drive, Motion
from gonilo.geometry.linkage.forces import (
    coupler_and_rocker_forces,
    forces,
    lobe_forces,
    over_a_turn,
)
from gonilo.geometry.linkage.machine import Machine
from gonilo.geometry.linkage.stages import FourBar
from gonilo.job import Job
from gonilo.linkage.design import Linkage
from gonilo.linkage.results import crank_speed

#: For the force curves of a design that gives no load: 1 kN on a ram, 100 N·m on a rocker.
_SHOWN_FORCE, _SHOWN_TORQUE = 1000.0, 100_000.0


def _output(design: Linkage, drive: Drive, motion: Motion, ram: int = 0) -> list[Array]:
    """Place, speed and acceleration in mm or degrees, and seconds, as the crank angle grows."""
    output = motion.rams[ram] if motion.rams else motion.arm
    unit, omega = 1.0 if drive.slides else 180 / pi, crank_speed(design)
    return [unit * output.value, unit * omega * output.speed, unit * omega**2 * output.acceleration]


def motion_table(design: Linkage, drive: Drive, load: float | None) -> dict[str, Array]:
    motion = drive.turn(design.steps)
    names = ("output", "output_speed", "output_acceleration")
    columns = {"crank_angle": np.degrees(motion.crank_angle)}
    columns |= dict(zip(names, _output(design, drive, motion), strict=True))
    columns["transmission_angle"] = np.degrees(motion.transmission_angle)
    if len(drive.rams) == 2:
        columns["output_2"] = motion.rams[1].value
    if load:
        loads = forces(drive, motion, load)
        columns["crank_torque"] = loads.crank_torque / 1000
        columns |= {f"{name}_force": joint.force for name, joint in loads.joints.items()}
    return columns


def _lobe_plot(bar: FourBar) -> str:
    shorter = min(bar.crank, bar.frame)
    optimum = (shorter * (bar.crank + bar.frame)) ** 0.5
    couplers = shorter + np.geomspace(1e-3 * shorter, max(3 * optimum, 1.1 * bar.coupler), 200)
    curves = dict(
        zip(
            ("In the coupler", "In the rocker"),
            lobe_forces(bar.crank, bar.frame, couplers),
            strict=True,
        )
    )
    marks = np.array(coupler_and_rocker_forces(bar.crank, bar.coupler, bar.rocker, bar.frame))
    return exporters.plots.forces_by_coupler(couplers, curves, bar.coupler, marks, optimum)


def add_figures(job: Job, design: Linkage, machine: Machine, load: float | None) -> None:
    drive = machine.drive
    shown = load or (_SHOWN_FORCE if drive.slides else _SHOWN_TORQUE)
    motion, loads = over_a_turn(drive, shown)
    sense = "anticlockwise" if drive.sense > 0 else "clockwise"
    job.figure(f"The crank turns {sense}.", lambda: exporters.animation.animation(machine))

    def plot(curves: Mapping[str, Array], up: str) -> str:
        angles = np.degrees(motion.crank_angle)
        return exporters.plots.over_a_turn(angles, drive.working(motion), curves, up)

    subject, unit = ("Ram", "mm") if drive.slides else ("Arm", "°")
    outputs = [_output(design, drive, motion, ram) for ram in range(max(len(drive.rams), 1))]
    for order, (word, per, caption) in enumerate((
        ("position", "", "The working stroke is shaded."),
        ("speed", "/s", f"At {design.speed:g} rpm, with the crank angle growing."),
        ("acceleration", "/s²", f"At {design.speed:g} rpm."),
    )):  # fmt: skip
        curves = {f"Ram {i}": output[order] for i, output in enumerate(outputs, start=1)}
        job.figure(caption, partial(plot, curves, f"{subject} {word} ({unit}{per})"))
    against = f"{shown:g} N on the ram" if drive.slides else f"{shown / 1000:g} N·m on the arm"
    pins = {
        name.replace("_", " ").capitalize(): joint.force
        for name, joint in loads.joints.items()
        if name in ("crank_pin", "arm_pin", "pivot", "guide")
    }
    job.figure(f"Forces in the joints, with {against}.", partial(plot, pins, "Force (N)"))
    torque = {"Crank": loads.crank_torque / 1000}
    job.figure(f"With {against} and no friction.", partial(plot, torque, "Crank torque (N·m)"))
    if isinstance(drive.stage, FourBar):
        job.figure(
            "Lobe's family for this crank and frame, at constant torque: the crank at 180°, "
            "the load parallel to the frame.",
            partial(_lobe_plot, drive.stage),
        )
