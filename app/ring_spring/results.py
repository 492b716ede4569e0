"""The results of a ring-spring design."""

from dataclasses import asdict
from math import isfinite

import numpy as np

from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.layout import Layout
from gonilo.results import Result
from gonilo.ring_spring.design import RingSpring

RESULTS = {
    "pairs": Result("Pairs of rings"),
    "slip_torque": Result("Slip torque", "N·m"),
    "rated_torque": Result("Slip torque over the safety factor", "N·m"),
    "holding_force": Result("Axial holding force, without torque", "N", 0),
    "hub_slip_torque": Result("Slip torque in the hub's bore", "N·m"),
    "allowed_pressure": Result("Allowed pressure", "MPa", 1),
    "allowed_slip_torque": Result("Slip torque at the allowed pressure", "N·m"),
    "torque_factor": Result("Torque factor", "", 4),
    "decay": Result("Decay from pair to pair", "", 4),
    "gap_force": Result("Force that closes the gaps", "N", 0),
    "gap_force_by_rule": Result("The same by Muršič's rule of 30 d kp", "N", 0),
    "clamp_force": Result("Clamp force", "N", 0),
    "total_force": Result("Total axial force", "N", 0),
    "shaft_pressures": Result("Pressure on the shaft, by pair", "MPa", 1),
    "hub_pressures": Result("Pressure in the hub, by pair", "MPa", 1),
    "pair_torques": Result("Slip torque, by pair", "N·m"),
    "rings.hub_bore": Result("Outside diameter", "mm", 3),
    "rings.pair_width": Result("Width of a pair", "mm", 3),
    "rings.ring_width": Result("Width of a ring", "mm", 3),
    "rings.thin_end": Result("Thin end", "mm", 3),
    "rings.thick_end": Result("Thick end", "mm", 3),
    "rings.travel": Result("Travel of the first pair, at most", "mm", 2),
    "clamp.screws": Result("Screws"),
    "clamp.screw_size": Result("Screw size"),
    "clamp.screw_length": Result("Screw length", "mm", 0),
    "clamp.screw_grade": Result("Screw grade"),
    "clamp.bolt_circle": Result("Bolt circle", "mm", 1),
    "clamp.preload": Result("Preload of each screw", "N", 0),
    "clamp.tightening_torque": Result("Tightening torque of each screw", "N·m"),
    "hub.diameter": Result("Outside diameter", "mm", 2),
    "hub.least_diameter": Result("Least diameter for strength", "mm", 2),
    "hub.length": Result("Length", "mm", 2),
    "hub.hoop_stress": Result("Hoop stress", "MPa", 1),
    "stress.max_von_mises": Result("Peak von Mises stress in the shaft", "MPa", 1),
    "stress.peak_r": Result("Radius of the peak", "mm", 2),
    "stress.peak_z": Result("Axial place of the peak", "mm", 2),
    "stress.edge_ramp": Result("Ramp at the rings' edges", "mm", 4),
    "stress.probes": Result("Probe", "", 2),
}


def force_results(design: RingSpring, joint: Joint) -> dict[str, object]:
    stack, force = joint.stack, joint.clamp_force
    return {
        "pairs": stack.pairs,
        "slip_torque": joint.slip_torque,
        "rated_torque": joint.slip_torque / design.safety_factor,
        "holding_force": stack.holding_force(force),
        "hub_slip_torque": stack.hub_torque(force),
        "allowed_pressure": joint.allowed_pressure,
        "allowed_slip_torque": joint.allowed_torque,
        "torque_factor": stack.torque_factor,
        "decay": stack.decay,
        "gap_force": stack.gap_force,
        "gap_force_by_rule": stack.gap_force_by_rule,
        "clamp_force": force,
        "total_force": joint.total_force,
        "shaft_pressures": joint.shaft_pressures,
        "hub_pressures": joint.hub_pressures,
        "pair_torques": joint.pair_torques,
    }


def part_results(layout: Layout) -> dict[str, object]:
    joint, rings, screws = layout.joint, layout.rings, layout.screws
    least = joint.least_hub_diameter
    return {
        "rings.hub_bore": rings.hub_bore,
        "rings.pair_width": rings.pair_width,
        "rings.ring_width": rings.ring_width,
        "rings.thin_end": rings.thin_end,
        "rings.thick_end": rings.thick_end,
        "rings.travel": joint.travel,
        "clamp.screws": screws.count,
        "clamp.screw_size": screws.screw.name,
        "clamp.screw_length": layout.screw_length,
        "clamp.screw_grade": screws.grade,
        "clamp.bolt_circle": None if screws.central else screws.circle,
        "clamp.preload": screws.preload,
        "clamp.tightening_torque": screws.tightening_torque,
        "hub.diameter": joint.hub_diameter,
        "hub.least_diameter": least if isfinite(least) else None,
        "hub.length": layout.hub_end - layout.hub_start,
        "hub.hoop_stress": joint.hub_stress,
    }


def stress_results(design: RingSpring, joint: Joint) -> dict[str, object]:
    r, z = np.reshape(design.stress.probes, (-1, 2)).T
    probes = []
    if len(r):
        found = joint.stress.at(r, z)
        columns = {"r": r, "z": z, **asdict(found), "von_mises": found.von_mises}
        probes = [{name: values[i] for name, values in columns.items()} for i in range(len(r))]
    return {
        "stress.max_von_mises": joint.peak.von_mises,
        "stress.peak_r": joint.peak.r,
        "stress.peak_z": joint.peak.z,
        "stress.edge_ramp": joint.members.edge_ramp,
        "stress.probes": probes,
    }
