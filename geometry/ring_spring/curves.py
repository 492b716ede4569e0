"""What the report page plots."""

from dataclasses import replace

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.peak import Peak
from gonilo.geometry.ring_spring.stress import ShaftStress


def torque_against_friction(joint: Joint) -> tuple[Array, Array, Array]:
    """Frictions, and the slip torques on the shaft and in the hub.

    The screws set the total force, so more friction also leaves less of it past the gaps.
    """
    friction = np.linspace(0, max(0.3, 1.1 * joint.stack.friction), 61)
    stacks = [replace(joint.stack, friction=value) for value in friction]
    forces = [max(joint.total_force - stack.gap_force, 0) for stack in stacks]
    torques = [(s.shaft_torque(f), s.hub_torque(f)) for s, f in zip(stacks, forces, strict=True)]
    on_shaft, in_hub = np.transpose(torques)
    return friction, on_shaft, in_hub


def map_grid(field: ShaftStress, peak: Peak) -> tuple[Array, Array]:
    """Radii and places that show the field: finer toward the surface, and through the peak."""
    cylinder, bands = field.cylinder, field.bands
    r = cylinder.radius - cylinder.wall * np.linspace(1, 0, 50) ** 1.6
    beyond = max(1.5 * cylinder.decay_length, bands.width)
    z = np.linspace(min(-beyond, peak.z), max(bands.end + beyond, peak.z), 160)
    return np.union1d(r, peak.r), np.union1d(z, [*bands.kinks[0], peak.z])
