"""The results of a linkage."""

from math import degrees, pi
from typing import Any

import numpy as np

from gonilo.geometry.linkage import strength
from gonilo.geometry.linkage.drive import Drive, Ram
from gonilo.geometry.linkage.forces import Forces
from gonilo.geometry.linkage.machine import Machine
from gonilo.geometry.linkage.rams import with_shorter_crank
from gonilo.geometry.linkage.stages import Crank, FourBar
from gonilo.geometry.linkage.uniform import speed_variation
from gonilo.linkage.design import Linkage
from gonilo.linkage.lengths import lengths_of
from gonilo.results import Result

RESULTS = {
    "crank": Result("Crank", "mm", 3),
    "coupler": Result("Coupler", "mm", 3),
    "rocker": Result("Rocker", "mm", 3),
    "frame": Result("Frame", "mm", 3),
    "offset": Result("Offset of the guide", "mm", 3),
    "time_ratio": Result("Time ratio", "", 4),
    "swing": Result("Swing", "°", 3),
    "stroke": Result("Stroke", "mm", 3),
    "min_transmission_angle": Result("Least transmission angle", "°", 3),
    "grashof": Result("Meets Grashof's condition"),
    "grashof_class": Result("Grashof class"),
    "crank_direction": Result("Crank turns"),
    "slow_arc": Result("Crank's turn in the working stroke", "°", 3),
    "dead_centres": Result("Dead centres, as crank angles", "°", 3),
    "reversal_angle": Result("Arm angle where the working stroke ends", "°", 3),
    "speed_ratios": Result("Least and greatest speed of the arm, in the crank's", "", 3),
    "efficiency": Result("Efficiency, estimated", "", 3),
    "slotted_efficiency": Result("Efficiency of a slotted drive in its place", "", 3),
    "ram.arm": Result("Arm", "mm", 3),
    "ram.link": Result("Link", "mm", 3),
    "ram.direction": Result("Direction of the working stroke", "°", 3),
    "ram.min_transmission_angle": Result("Least transmission angle at the ram", "°", 3),
    "ram.working_speed": Result("Greatest working speed", "mm/s"),
    "ram.return_speed": Result("Greatest return speed", "mm/s"),
    "ram.max_acceleration": Result("Greatest acceleration", "mm/s²"),
    "ram.speed_variation": Result("Speed variation over the middle 80 %", "", 3),
    "ram.plain_speed_variation": Result("Speed variation of the slider-crank alone", "", 3),
    "adjustment.crank": Result("With the crank set to", "mm", 2),
    "adjustment.stroke": Result("Stroke", "mm", 2),
    "adjustment.swing": Result("Swing", "°", 3),
    "adjustment.time_ratio": Result("Time ratio", "", 4),
    "adjustment.min_transmission_angle": Result("Least transmission angle", "°", 2),
    "forces.allowed_force": Result("Greatest ram force for these members", "N"),
    "forces.allowed_torque": Result("Greatest rocker torque for these members", "N·m"),
    "forces.crank_torque": Result("Greatest crank torque, without friction", "N·m"),
    "forces.power": Result("Mean power, with friction", "kW"),
    "forces.pin_force": Result("Greatest force in a joint", "N"),
    "forces.pin_pressure": Result("Greatest bearing pressure", "MPa"),
    "forces.stress": Result("Greatest stress in a pin, shaft or key", "MPa"),
    "forces.buckling_safety": Result("Least safety against buckling", "", 2),
}

_CRANK_SETTINGS = (1.0, 0.75, 0.5, 0.25)


def crank_speed(design: Linkage) -> float:
    """In radians a second."""
    return design.speed * pi / 30


def _timing(drive: Drive) -> dict[str, float]:
    timing = {"time_ratio": drive.time_ratio}
    timing |= {} if drive.stage.turns else {"swing": degrees(drive.swing)}
    timing |= {"stroke": drive.stroke} if drive.slides else {}
    return timing | {"min_transmission_angle": degrees(drive.least_transmission_angle)}


def adjustment(drive: Drive) -> dict[str, list[float]]:
    """What a shorter crank does. A turning arm's stroke does not depend on the crank."""
    if drive.stage.turns and not isinstance(drive.stage, Crank):
        return {}
    drives = [with_shorter_crank(drive, share * drive.stage.crank) for share in _CRANK_SETTINGS]
    rows = [{"crank": each.stage.crank} | _timing(each) for each in drives if each]
    return {name: [row[name] for row in rows] for name in rows[0]}


def _ram_results(design: Linkage, drive: Drive) -> dict[str, float]:
    output, omega = drive.turn(3600).output, crank_speed(design)
    speeds = drive.sense * omega * output.speed
    results = {
        "ram.working_speed": speeds.max(),
        "ram.return_speed": -speeds.min(),
        "ram.max_acceleration": omega**2 * np.abs(output.acceleration).max(),
    }
    if not isinstance(drive.stage, Crank):
        ram = drive.rams[0]
        results |= {"ram.arm": ram.arm, "ram.link": ram.link}
        results["ram.direction"] = round(degrees(ram.direction), 10)
        results["ram.min_transmission_angle"] = degrees(drive.least_ram_angle)
        if design.type == "uniform-ram":
            plain = Drive(Crank(ram.arm), (Ram(ram.arm, ram.link, ram.offset),))
            results["ram.speed_variation"] = speed_variation(drive)
            results["ram.plain_speed_variation"] = speed_variation(plain)
    return results


def motion_results(design: Linkage, drive: Drive) -> dict[str, Any]:
    stage, bare = drive.stage, isinstance(drive.stage, Crank)
    results: dict[str, Any] = lengths_of(drive) | _timing(drive)
    results |= {
        "offset": drive.rams[0].offset if bare and drive.rams else None,
        # A slide is a link of infinite length, so whatever turns fully with one is Grashof's.
        "grashof": stage.grashof_margin > 0 if isinstance(stage, FourBar) else True,
        "grashof_class": "double-crank" if stage.turns and not bare else "crank-rocker",
        "crank_direction": "anticlockwise" if drive.sense > 0 else "clockwise",
        "slow_arc": degrees(drive.slow_arc),
        "dead_centres": np.degrees(drive.reversals[0]).round(10) % 360,
    }
    results |= {f"adjustment.{name}": column for name, column in adjustment(drive).items()}
    if stage.turns and not bare:
        speeds = drive.turn(3600).arm.speed
        results["speed_ratios"] = [speeds.min(), speeds.max()]
        results["reversal_angle"] = degrees(drive.reversals[1][1]) % 360
    return results | (_ram_results(design, drive) if drive.slides else {})


def friction_results(design: Linkage, machine: Machine) -> dict[str, float]:
    drive, sizes = machine.drive, machine.sizes
    results = {"efficiency": strength.efficiency(drive, sizes, design.friction)}
    if isinstance(drive.stage, FourBar) and (rival := strength.slotted_rival(drive)):
        results["slotted_efficiency"] = strength.efficiency(rival, sizes, design.friction)
    return results


def force_results(
    design: Linkage, drive: Drive, loads: Forces, load: float, efficiency: float
) -> dict[str, float]:
    """``loads`` are those of a unit load."""
    way = drive.stroke if drive.slides else pi if drive.stage.turns else drive.swing
    work = load * way * max(len(drive.rams), 1) / 1000
    return {
        "forces.crank_torque": load * float(loads.crank_torque.max()) / 1000,
        "forces.power": work * design.speed / 60 / efficiency / 1000,
        "forces.pin_force": load * max(float(j.force.max()) for j in loads.joints.values()),
    }
