"""The three shapes that every part of a rubber spring takes, and their sections at y = 0."""

from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import asin, pi, sqrt, tan

import numpy as np
import shapely

from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, as_path, mirrored, moved, polar
from gonilo.geometry.rubber_spring.couplings import TyreCoupling
from gonilo.geometry.standards.keyways import Bore
from gonilo.geometry.standards.screws import Screw
from gonilo.geometry.turning import Step

QUARTER = tan(pi / 8)  # the bulge of a quarter circle


@dataclass(frozen=True)
class Holes:
    """Evenly spaced holes through one step, the first on +X. Tapped ones have the drill's size."""

    count: int
    diameter: float
    pitch_diameter: float
    step: int = 0
    fit: str = ""
    thread: Screw | None = None

    @property
    def centres(self) -> list[Point]:
        return [polar(self.pitch_diameter / 2, 2 * pi * i / self.count) for i in range(self.count)]


@dataclass(frozen=True)
class Turned:
    """Cylinders stacked along Z from ``start``.

    A ``thread`` ends the last of them, and the first may have two spanner ``flats``, that far
    apart in y.
    """

    steps: tuple[Step, ...]
    start: float = 0.0
    bore: Bore | None = None
    holes: Holes | None = None
    thread: Screw | None = None
    thread_length: float = 0.0
    flats: float = 0.0

    @property
    def levels(self) -> list[float]:
        """The z of each end and shoulder."""
        return list(accumulate((step.length for step in self.steps), initial=self.start))

    def head(self) -> Array:
        """The first step with its flats, as a loop (x, y)."""
        radius, y = self.steps[0].diameter / 2, self.flats / 2
        x, bulge = sqrt(radius**2 - y**2), tan(asin(y / radius) / 2)
        return np.array([(x, y, 0), (-x, y, bulge), (-x, -y, 0), (x, -y, bulge)])

    def profile(self) -> Array:
        """The loop (r, z) to turn about Z, before holes and keyway are cut."""
        inner, levels = self.bore.diameter / 2 if self.bore else 0.0, self.levels
        spans = zip(self.steps, pairwise(levels), strict=True)
        outside = [(step.diameter / 2, z) for step, span in spans for z in span]
        return as_path([(inner, levels[0]), *outside, (inner, levels[-1])])

    def section(self) -> list[Array]:
        profile, levels = self.profile()[:, :2], self.levels
        cut = shapely.Polygon(profile).union(shapely.Polygon(profile * (-1, 1)))
        if self.bore:
            cut -= shapely.box(0, levels[0], self.bore.top, levels[-1])
        if holes := self.holes:
            low, high = levels[holes.step : holes.step + 2]
            for side in (1,) if holes.count % 2 else (1, -1):
                x = side * holes.pitch_diameter / 2
                cut -= shapely.box(x - holes.diameter / 2, low, x + holes.diameter / 2, high)
        return [as_path(each.exterior.coords[:-1]) for each in shapely.get_parts(cut.simplify(0))]


@dataclass(frozen=True)
class Studs:
    """A row of threaded studs along Y, standing on a bar's top face."""

    thread: Screw
    length: float
    count: int
    spacing: float

    @property
    def stations(self) -> list[float]:
        return [(i - (self.count - 1) / 2) * self.spacing for i in range(self.count)]


@dataclass(frozen=True, eq=False)
class Bar:
    """A loop (x, z) drawn out along Y, from −length/2 to +length/2.

    ``wall`` is the thickness of a bent channel, and its inside radius too.
    """

    outline: Array
    length: float
    studs: Studs | None = None
    wall: float = 0.0

    @property
    def top(self) -> float:
        return float(self.outline[:, 1].max())

    def section(self) -> list[Array]:
        return [self.outline]


def channel(width: float, height: float, wall: float) -> Array:
    """A bent channel, open downward, with its legs ending at z = 0."""
    x, bend = width / 2, height - 2 * wall
    half = [
        (x - 2 * wall, height - wall, -QUARTER), (x - wall, bend, 0), (x - wall, 0, 0),
        (x, 0, 0), (x, bend, QUARTER), (x - 2 * wall, height, 0),
    ]  # fmt: skip
    return _with_mirror_image(np.array(half), "y")


def _with_mirror_image(half: Array, axis: str) -> Array:
    """Close a path with its reflection, run backward."""
    other = mirrored(half, axis)[::-1]
    other[:, 2] = -np.roll(other[:, 2], -1)
    loop = np.vstack([half, other])
    gaps = np.linalg.norm(np.roll(loop, -1, axis=0)[:, :2] - loop[:, :2], axis=1)
    return np.asarray(loop[gaps > 1e-6])


@dataclass(frozen=True)
class Arch:
    """The rubber of a tyre coupling."""

    tyre: TyreCoupling

    def profile(self) -> Array:
        """The loop (r, z) to turn about Z."""
        tyre, foot = self.tyre, self.tyre.flange_diameter / 2
        centre = tyre.top - tyre.bend
        outer, inner = tyre.bend + tyre.thickness / 2, tyre.bend - tyre.thickness / 2
        half = [
            (centre + outer, tyre.crown, QUARTER), (centre, tyre.crown + outer, 0),
            (foot, tyre.crown + outer, 0), (foot, tyre.crown + inner, 0),
            (centre, tyre.crown + inner, -QUARTER), (centre + inner, tyre.crown, 0),
        ]  # fmt: skip
        return _with_mirror_image(np.array(half), "x")

    def section(self) -> list[Array]:
        return [self.profile(), mirrored(self.profile(), "y")]


Shape = Turned | Bar | Arch


@dataclass(frozen=True)
class Place:
    """Where a part stands in the assembly: turned over about X if ``flipped``, then shifted."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0
    flipped: bool = False

    def of(self, path: Array) -> Array:
        """A path of the part's section, in the assembly's."""
        return moved(mirrored(path, "x") if self.flipped else path, (self.x, self.z))


@dataclass(frozen=True)
class Part:
    """A shape, its places in the assembly, and its bonded faces as lines (x, z) of its section."""

    shape: Shape
    places: tuple[Place, ...] = (Place(),)
    bonds: tuple[tuple[Point, Point], ...] = ()
