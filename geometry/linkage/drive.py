"""A whole drive: a first stage and the rams on its arm, their motion and their timing."""

from dataclasses import dataclass
from functools import cached_property
from math import acos, asin, cos, pi, sin, tau

import numpy as np
from numpy.typing import ArrayLike

from gonilo.geometry.arrays import Array
from gonilo.geometry.linkage import dyads
from gonilo.geometry.linkage.dyads import Track, Travel
from gonilo.geometry.linkage.stages import Crank, FourBar, Stage, time_ratio


@dataclass(frozen=True)
class Ram:
    """A ram on a straight guide, joined by ``link`` to a pin at ``arm`` from the arm's pivot.

    The guide runs in ``direction``, at ``offset`` to the left of the pivot. The pin lies
    ``arm_angle`` anticlockwise of the rocker. The ram works while it moves away.
    """

    arm: float
    link: float
    offset: float = 0.0
    direction: float = 0.0
    arm_angle: float = 0.0

    def travel(self, rocker_angle: Array) -> Array:
        """The place of the ram's pin along the guide, from the foot of the pivot."""
        pin = self.arm * np.exp(1j * (rocker_angle + self.arm_angle - self.direction))
        ahead = np.sqrt(np.maximum(self.link**2 - (pin.imag - self.offset) ** 2, 0))
        return np.asarray(pin.real + ahead)

    def reversals(self) -> Array:
        """The angles of a turning arm at the inner and the following outer dead centre."""
        inner = asin(self.offset / (self.link - self.arm)) - pi
        outer = asin(self.offset / (self.link + self.arm))
        return np.asarray(np.array([inner, outer]) + self.direction - self.arm_angle)

    def greatest_rise(self, first: float, last: float) -> float:
        """How far the arm's pin gets from the guide between two rocker angles."""
        start = first + self.arm_angle - self.direction
        angles = [start, start + last - first]
        angles += [peak for peak in (pi / 2, -pi / 2) if (peak - start) % tau <= last - first]
        return max(abs(self.arm * sin(angle) - self.offset) for angle in angles)


@dataclass(frozen=True)
class Pose:
    """A member's own frame: its first pin, and the angle of the line to its second."""

    origin: Track
    angle: Travel

    def placed(self, points: dyads.Points | complex) -> dyads.Points:
        """Points of the member in the frame's coordinates: a row for each crank angle."""
        turn = np.exp(1j * self.angle.value)
        return np.asarray(self.origin.position[:, None] + turn[:, None] * points)


@dataclass(frozen=True)
class Motion:
    """A drive at some crank angles. Derivatives are by the crank angle, in radians."""

    crank_angle: Array
    poses: dict[str, Pose]
    #: The rocker's angle; the crank's, where there is no rocker.
    arm: Travel
    rams: tuple[Travel, ...]
    #: The block's place along its slot, if there is one.
    block: Travel | None
    #: Counted from 0° or 180°, so at most 90°.
    transmission_angle: Array

    @property
    def output(self) -> Travel:
        return self.rams[0] if self.rams else self.arm


def numbered(name: str, index: int) -> str:
    """``ram``, ``ram_2`` and so on."""
    return f"{name}_{index + 1}" if index else name


@dataclass(frozen=True)
class Drive:
    """A stage with no, one or two rams. A bare crank without a ram is a Scotch yoke.

    The working stroke is the one in which the output grows. A turning arm without a ram has no
    stroke of its own: it counts as working for the half turn that ends at ``reversal``.
    """

    stage: Stage
    rams: tuple[Ram, ...] = ()
    reversal: float = 0.0

    @property
    def has_yoke(self) -> bool:
        return isinstance(self.stage, Crank) and not self.rams

    @property
    def slides(self) -> bool:
        """Whether the output is a distance, not an angle."""
        return bool(self.rams) or self.has_yoke

    @cached_property
    def reversals(self) -> tuple[Array, Array]:
        """Crank and arm angles at the start and the end of the working stroke."""
        if isinstance(self.stage, Crank) or self.stage.turns:
            arm = self.rams[0].reversals() if self.rams else np.array([-pi, 0]) + self.reversal
            return self.stage.crank_angle(arm), arm
        crank, arm = self.stage.reversals()
        if self.rams and np.diff(self.rams[0].travel(arm))[0] < 0:
            return crank[::-1], arm[::-1]
        return crank, arm

    @property
    def _working_arc(self) -> float:
        """Of a crank that turns anticlockwise."""
        start, end = self.reversals[0]
        return float(end - start) % tau

    @property
    def time_ratio(self) -> float:
        return time_ratio(self._working_arc)

    @property
    def slow_arc(self) -> float:
        return max(self._working_arc, tau - self._working_arc)

    @property
    def sense(self) -> int:
        """+1 if the crank must turn anticlockwise for a slow working stroke, else −1."""
        return 1 if self._working_arc > pi - 1e-6 else -1

    @property
    def arm_range(self) -> tuple[float, float]:
        first, last = sorted(self.reversals[1].tolist())
        return (0.0, tau) if self.stage.turns else (first, last)

    @property
    def swing(self) -> float:
        first, last = self.arm_range
        return last - first

    @property
    def travel_ends(self) -> Array:
        """The first ram's least and greatest place."""
        if self.has_yoke:
            return np.array([-self.stage.crank, self.stage.crank])
        return self.rams[0].travel(self.reversals[1])

    @property
    def stroke(self) -> float:
        return float(np.diff(self.travel_ends)[0])

    @property
    def least_ram_angle(self) -> float:
        """The least transmission angle at a ram: 90° less the link's greatest slant."""
        return min(acos(ram.greatest_rise(*self.arm_range) / ram.link) for ram in self.rams)

    @property
    def least_transmission_angle(self) -> float:
        """Of the first stage; of the coupler on its slide in a slider-crank."""
        if isinstance(self.stage, Crank) and self.rams:
            return self.least_ram_angle
        return self.stage.least_transmission_angle

    def guide_origin(self, ram: Ram) -> complex:
        """The foot of the arm's pivot on a ram's guide."""
        return self.stage.frame + ram.offset * complex(-sin(ram.direction), cos(ram.direction))

    def motion(self, crank_angles: ArrayLike) -> Motion:
        """Every member's pose, speed and acceleration at these crank angles."""
        angles = np.atleast_1d(np.asarray(crank_angles, dtype=float))
        stage, level, centre = self.stage, dyads.constant(0, angles), dyads.fixed(0, angles)
        arm = Travel(angles, np.ones_like(angles), np.zeros_like(angles))
        pin, pivot = dyads.arm_pin(0, stage.crank, arm), dyads.fixed(stage.frame, angles)
        poses = {"frame": Pose(centre, level), "crank": Pose(centre, arm)}
        transmission, block, rams = np.full_like(angles, pi / 2), None, []
        if not isinstance(stage, Crank):
            sight = dyads.sight_angle(stage.crank, stage.frame, angles)
            if isinstance(stage, FourBar):
                coupler, arm = dyads.pin_pin_pin(
                    pin, stage.frame, sight, stage.coupler, stage.rocker, stage.branch
                )
                poses["coupler"] = Pose(pin, coupler)
                transmission = pi / 2 - np.abs(pi / 2 - np.abs(coupler.value - arm.value))
            else:
                arm, block = dyads.slotted_arm(pin, stage.frame, sight)
                poses["block"] = Pose(pin, arm)
            poses["rocker"] = Pose(pivot, arm)
        if self.has_yoke:
            travel, block = dyads.cross_slot(pin)
            poses["block"] = Pose(pin, dyads.constant(pi / 2, angles))
            poses["ram"] = Pose(dyads.slide_pin(0, 0, travel), level)
            rams.append(travel)
        for index, ram in enumerate(self.rams):
            origin, along = self.guide_origin(ram), dyads.constant(ram.direction, angles)
            end = dyads.arm_pin(stage.frame, ram.arm, arm.plus(ram.arm_angle))
            link, travel = dyads.pin_pin_slide(end, origin, ram.direction, ram.link)
            slide = dyads.slide_pin(origin, ram.direction, travel)
            poses[numbered("link", index)] = Pose(end, link)
            poses[numbered("ram", index)] = Pose(slide, along)
            rams.append(travel)
            if isinstance(stage, Crank):
                transmission = pi / 2 - np.abs(link.value - ram.direction)
        return Motion(angles, poses, arm, tuple(rams), block, transmission)

    def turn(self, steps: int) -> Motion:
        """The motion at even steps from crank angle 0, without the repeat at 360°."""
        return self.motion(np.arange(steps) * (tau / steps))

    def working(self, motion: Motion, ram: int = 0) -> Array:
        """1 where that ram, or else the arm, is in its working stroke; 0 on its return."""
        if motion.rams:
            return (self.sense * motion.rams[ram].speed > 0).astype(float)
        inside = (motion.crank_angle - self.reversals[0][0]) % tau < self._working_arc
        return np.asarray(inside == (self.sense > 0), dtype=float)
