"""A wheel's flank as a map in (radius, z): its outline and seam, and the regions between them."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, pairwise
from math import atan2, tau

import numpy as np
import shapely

from gonilo.geometry.arrays import Array, sample
from gonilo.geometry.planar import Point
from gonilo.geometry.worm.wheel import Wheel
from gonilo.geometry.worm.wheel_seams import Stretch, seam_of

Course = Callable[[Array], Array]
"""From n parameters between 0 and 1 to n rows (radius, z)."""


@dataclass(frozen=True, eq=False)
class Border:
    """A piece of a course between two nodes. The first courses are those of the outline."""

    number: int
    course: Course
    first: float
    last: float
    start: int
    end: int

    def points(self, shares: Array) -> Array:
        return self.course(self.first + (self.last - self.first) * shares)


Region = list[tuple[Border, bool]]
"""Borders in anticlockwise order, each with whether it is followed forward."""


@dataclass(frozen=True, eq=False)
class FlankMap:
    """``corners`` are those of the blank's section, for rising z.

    The outline runs anticlockwise: one course for each of the blank's ``faces`` that the teeth
    reach, and one back along the root. Face i lies between the corners i and i + 1.
    """

    wheel: Wheel
    corners: list[Point]
    faces: range
    nodes: list[Point]
    borders: list[Border]
    regions: list[Region]


def blank_corners(wheel: Wheel) -> list[Point]:
    """From the axis over the rim and back. The middle piece is the throat, if there is one."""
    outside, half = wheel.outside_radius, wheel.face_width / 2
    upper = [(outside, wheel.throat_height)] if wheel.throat_height else []
    upper += [(outside, half - wheel.chamfer)] if wheel.chamfer else []
    upper += [(outside - wheel.chamfer, half), (0.0, half)]
    # A space that begins and ends on the cylinder parts that into two faces.
    pocket = not wheel.throat_height and wheel.run_out < half - wheel.chamfer - 1e-9 * half
    return [*((radius, -z) for radius, z in reversed(upper)), *[(outside, 0.0)] * pocket, *upper]


def flank_map(wheel: Wheel, error: float) -> FlankMap:
    wheel = _off_corners(wheel, error)
    corners, end = blank_corners(wheel), wheel.run_out
    skipped = max(sum(z < -end - 1e-9 * end for _, z in corners) - 1, 0)
    faces = range(skipped, len(corners) - 1 - skipped)
    outline = _outline(wheel, corners[faces.start + 1 : faces.stop])
    courses = [*outline, *_seam_courses(seam_of(wheel, error / 5))]
    nodes, borders = _noded(courses, error / 10)
    borders = [b for b in borders if b.number < len(outline) or _is_inside(wheel, b)]
    borders = _without_loose_ends(borders)
    return FlankMap(wheel, corners, faces, nodes, borders, _regions(borders))


def _off_corners(wheel: Wheel, error: float) -> Wheel:
    """A root that all but runs out on a corner of the blank is given room, and leaves no sliver."""
    corners = np.array(blank_corners(wheel))
    if np.abs(corners[:, 0] - wheel.root(corners[:, 1])).min() > error / 4:
        return wheel
    return replace(wheel, outside_radius=wheel.outside_radius + 0.6 * error)


def _straight(start: Point, end: Point, pace: Callable[[Array], Array] = np.asarray) -> Course:
    return lambda t: np.array(start) + pace(t)[:, None] * (np.array(end) - start)


def _about_worm(wheel: Wheel, radius: float, start: float, end: float) -> Course:
    """The arc about the worm's axis between two heights."""
    first, last = np.arcsin([start / radius, end / radius])

    def course(t: Array) -> Array:
        angle = first + (last - first) * t
        depth = radius * np.cos(angle)
        return np.column_stack([wheel.centre_distance - depth, radius * np.sin(angle)])

    return course


def _outline(wheel: Wheel, corners: list[Point]) -> list[Course]:
    end = wheel.run_out
    foot = float(wheel.root(end))
    root = _about_worm(wheel, wheel.hob.tip_radius, end, -end)
    rim = [_straight(a, b) for a, b in pairwise(corners)]
    if height := wheel.throat_height:
        rim[len(rim) // 2] = _about_worm(wheel, wheel.worm.throat_radius, -height, height)
    # The flank leaves the root at a tangent, so its edge is smooth in the root of the distance.
    first = _straight((foot, -end), corners[0], np.square)
    last = _straight(corners[-1], (foot, end), lambda t: t * (2 - t))
    return [first, *rim, last, root]


def _seam_courses(stretches: list[Stretch]) -> list[Course]:
    def along(stretch: Stretch, t: Array) -> Array:
        z = stretch.low + (stretch.high - stretch.low) * t
        return np.column_stack([stretch.radius(z), z])

    def at(stretch: Stretch, z: float) -> Point:
        return float(stretch.radius(np.array(z))), z

    bridges = [_straight(at(a, a.high), at(b, b.low)) for a, b in pairwise(stretches)]
    return [*(partial(along, each) for each in stretches if each.low < each.high), *bridges]


def _noded(courses: list[Course], snap: float) -> tuple[list[Point], list[Border]]:
    """Split the courses where they meet. Points within ``snap`` are one node."""
    parameters = [sample(course, 0, 1, snap / 5, least=400) for course in courses]
    paths = [course(t) for course, t in zip(courses, parameters, strict=True)]
    lines = [shapely.LineString(path) for path in paths]
    found = [path[i] for path in paths for i in (0, -1)]
    for a, b in combinations(lines, 2):
        found += list(shapely.get_coordinates(a.intersection(b)))
    nodes: list[Point] = []
    for radius, z in found:
        if all(np.hypot(radius - r, z - h) > 2 * snap for r, h in nodes):
            nodes.append((float(radius), float(z)))
    points, borders = shapely.points(nodes), []
    for number, (line, path, t) in enumerate(zip(lines, paths, parameters, strict=True)):
        lengths = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
        near = np.flatnonzero(shapely.distance(line, points) <= 2 * snap)
        at = np.interp(shapely.line_locate_point(line, points[near]), lengths, t)
        stations = sorted(zip(at.tolist(), near.tolist(), strict=True))
        borders += [
            Border(number, courses[number], first, last, start, end)
            for (first, start), (last, end) in pairwise(stations)
        ]
    return nodes, borders


def _is_inside(wheel: Wheel, border: Border) -> bool:
    radius, z = border.points(np.array([0.5]))[0]
    return bool(abs(z) < wheel.run_out and wheel.root(z) < radius < wheel.rim(z))


def _without_loose_ends(borders: list[Border]) -> list[Border]:
    while True:
        meeting = np.bincount([node for b in borders for node in (b.start, b.end)])
        kept = [b for b in borders if meeting[b.start] > 1 and meeting[b.end] > 1]
        if len(kept) == len(borders):
            return kept
        borders = kept


def _heading(border: Border, forward: bool) -> float:
    """The direction in which a border leaves its first node, or its last."""
    a, b = border.points(np.array([0, 0.001]) if forward else np.array([1, 0.999]))
    return atan2(b[1] - a[1], b[0] - a[0])


def _regions(borders: list[Border]) -> list[Region]:
    """Walk along every border both ways, always turning as far left as possible."""
    headings = {(b, forward): _heading(b, forward) for b in borders for forward in (True, False)}
    waiting, regions = dict.fromkeys(headings), []
    while waiting:
        step, region = next(iter(waiting)), []
        while step in waiting:
            del waiting[step]
            region.append(step)
            border, forward = step
            node, back = border.end if forward else border.start, headings[border, not forward]
            turns = {
                (b, way): (back - heading) % tau
                for (b, way), heading in headings.items()
                if (b.start if way else b.end) == node and b is not border
            }
            step = min(turns, key=turns.__getitem__)
        radius, z = region_outline(region, 200).T
        if (radius - radius[0]) @ (np.roll(z, -1) - np.roll(z, 1)) > 0:
            regions.append(region)
    return regions


def region_outline(region: Region, count: int) -> Array:
    """So many points (radius, z) of each border, in order."""
    t = np.linspace(0, 1, count)
    return np.vstack([border.points(t if forward else 1 - t) for border, forward in region])
