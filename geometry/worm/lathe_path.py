"""Threading passes on a lathe, with the tool in front and the spindle turning forward.

Every pass starts at the spindle's index, where the worm's frame is taken to be the lathe's. Starts
then lie an axial pitch apart in Z, and a pair of tools keeps in step.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil, sqrt

import numpy as np

from gonilo.geometry.arrays import Array
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.lathe_tool import LatheTool
from gonilo.geometry.worm.program_path import RAPID, SAFE_DISTANCE, ToolPath

END_GAP = 0.5
"""In mm: how far the tool runs on once it has left the thread."""
ACCELERATION = 250.0
"""In mm/s²: the least that the slide must manage, to be in step before the tool cuts."""
INFEED = 300.0
"""In mm/min: the way down to each pass, beside the thread."""
LAST_CUTS = (0.5, 0.25, 0.0)
"""In depths of cut: two light passes and a spring pass."""


@dataclass(frozen=True, eq=False)
class Turning:
    body: WormBody
    tools: Sequence[LatheTool]
    depth_of_cut: float
    spindle_speed: float

    @property
    def slide_speed(self) -> float:
        """In mm/min."""
        return self.body.thread.lead * self.spindle_speed

    @property
    def safe_radius(self) -> float:
        radii = [self.body.thread.tip_radius, *(step.diameter / 2 for step in self.body.steps)]
        return float(ceil(max(radii) + SAFE_DISTANCE))

    @property
    def pass_count(self) -> int:
        each = max(ceil(self.tools[0].setting.depth / self.depth_of_cut), 1) + len(LAST_CUTS)
        return each * len(self.tools) * self.body.thread.starts

    @cached_property
    def levels(self) -> Array:
        """The X of each pass, as a radius."""
        setting = self.tools[0].setting
        last = np.array(LAST_CUTS) * min(self.depth_of_cut, setting.depth / 4)
        rest = np.cumsum(last[::-1])[::-1]
        count = self.pass_count // (len(self.tools) * self.body.thread.starts) - len(LAST_CUTS)
        rough = np.linspace(setting.depth, rest[0], count + 1)[1:]
        return np.asarray(setting.tip_distance + np.concatenate([rough, rest - last]))

    def travel(self, tool: LatheTool) -> tuple[Array, float]:
        """The z in the worm's frame at which each start's passes begin, and at which all end."""
        thread = self.body.thread
        clear = self.body.length / 2 + tool.half_span(thread.tip_radius) + END_GAP
        # Twice the way to reach speed: the slide must also make up what it lost meanwhile.
        ramp = (self.slide_speed / 60) ** 2 / ACCELERATION
        phase = thread.hand * (thread.axial_pitch / 2 + tool.side * tool.corner)
        first = ceil((clear + ramp - phase) / thread.axial_pitch)
        begins = phase + thread.axial_pitch * (first + np.arange(thread.starts))
        return thread.hand * begins, -thread.hand * (clear + ramp / 2)

    def run_out(self, radius: float, end: int) -> float:
        """How far beyond the +Z (1) or −Z (−1) end a tool enters a cylinder of this radius."""
        reaches = []
        for tool in self.tools:
            begins, stop = self.travel(tool)
            reaches.append(max((end * begins).max(), end * stop) + tool.half_span(radius))
        return float(max(reaches)) - self.body.length / 2

    def reading(self, tool: LatheTool, diameter: float) -> float:
        """The X, as a diameter, at which a tool's tip touches a diameter."""
        return sqrt(diameter**2 - 4 * tool.above_centre**2)

    @cached_property
    def path(self) -> ToolPath:
        """All starts take each depth in turn, so that they share the tool's wear."""
        safe, rows, moves, tools, stages = self.safe_radius, [], [], [], []
        for number, tool in enumerate(self.tools, start=1):
            begins, stop = self.travel(tool)
            for i, x in enumerate(self.levels):
                stage = "roughing" if i < len(self.levels) - len(LAST_CUTS) else "finishing"
                for begin in begins:
                    rows += [(safe, begin), (x, begin), (x, stop), (safe, stop)]
                    moves += ["rapid", "feed", "thread", "rapid"]
                    tools += [number] * 4
                    stages += [f"Tool {number}, {stage}"] * 4
        points, kinds = np.array(rows), np.array(moves)
        rates = np.select([kinds == "feed", kinds == "thread"], [INFEED, self.slide_speed], RAPID)
        minutes = np.hypot(*np.diff(points, axis=0, prepend=points[:1]).T) / rates
        # A pass waits for the index, half a turn on average.
        minutes += (kinds == "thread") * 0.5 / self.spindle_speed
        points = points * np.array([2, 1]) - np.array([0, self.body.length / 2])
        return ToolPath(
            "XZ", points, kinds, minutes, np.array(tools), np.array(stages), self.spindle_speed
        )
