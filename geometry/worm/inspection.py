"""Sizes by which a thread is measured."""

from dataclasses import dataclass
from math import cos, hypot, sin

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array, crossing
from gonilo.geometry.worm.thread import Thread


@dataclass(frozen=True)
class Wire:
    """A wire or ball that lies in a space and touches both flanks."""

    diameter: float
    centre_radius: float
    contact_radius: float

    @property
    def over_wires(self) -> float:
        return 2 * self.centre_radius + self.diameter


def _centre(thread: Thread, contact: ArrayLike, diameter: ArrayLike) -> tuple[Array, Array]:
    """A ball on the flank's normal: its centre's radius, and how far that is past mid-space."""
    reach = np.asarray(diameter)[..., None] / 2 * thread.flank_normals(contact, 0.0)
    x, y, z = np.moveaxis(thread.flank_points(contact, 0.0) + reach, -1, 0)
    past = z - thread.hand * thread.advance * np.arctan2(y, x) - thread.axial_pitch / 2
    return np.hypot(x, y), past


def wire_touching(thread: Thread, radius: float) -> Wire:
    """The wire that touches the flanks at this radius; the best wire does at the mean radius."""
    diameter = crossing(lambda d: _centre(thread, radius, d)[1], 0, 2 * thread.axial_pitch)
    return Wire(diameter, float(_centre(thread, radius, diameter)[0]), radius)


def wire_of(thread: Thread, diameter: float) -> Wire:
    """Where a wire comes to lie between flanks that run on past root and tip."""
    low = min(max(thread.flank.foot, thread.root_radius / 2), thread.root_radius)
    high = 2 * thread.tip_radius - thread.root_radius
    contact = crossing(lambda r: -_centre(thread, r, diameter)[1], low, high)
    return Wire(diameter, float(_centre(thread, contact, diameter)[0]), contact)


def wire_fault(thread: Thread, wire: Wire) -> str | None:
    """Why this wire cannot measure the thread, if it cannot."""
    if wire.centre_radius - wire.diameter / 2 <= thread.root_radius:
        return "bottoms in the root"
    if wire.contact_radius <= max(thread.form_radius, thread.flank.foot):
        return "touches below the flanks"
    if wire.contact_radius >= thread.tip_radius:
        return "rests on the edges of the tips"
    if wire.over_wires <= 2 * thread.tip_radius:
        return "sits below the tips"
    return None


def usable_wires(thread: Thread) -> list[Wire]:
    """Wires that can measure the thread, from small to large."""
    radii = np.linspace(thread.form_radius, thread.tip_radius, 81)[1:-1]
    wires = (wire_touching(thread, float(radius)) for radius in radii)
    return [wire for wire in wires if wire_fault(thread, wire) is None]


def chordal_tooth(thread: Thread) -> tuple[float, float]:
    """Normal chordal thickness at the mean diameter, and that chord's depth below the tip."""
    lead, rm = thread.lead_angle, thread.mean_radius
    half_arc = float(thread.flank_half_thickness(rm)) * cos(lead)
    turn = half_arc * sin(lead) / rm
    return 2 * hypot(rm * sin(turn), half_arc * cos(lead)), thread.tip_radius - rm * cos(turn)
