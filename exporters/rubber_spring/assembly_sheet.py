"""The assembly in section, with its parts list and its data."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from gonilo.exporters.rubber_spring import views
from gonilo.exporters.sheet import Pattern, Sheet, Table, View
from gonilo.geometry.arrays import Array
from gonilo.geometry.planar import Point, as_path, flattened, rectangle
from gonilo.geometry.rubber_spring.parts import Assembly
from gonilo.geometry.rubber_spring.shapes import Arch, Bar, Part, Place, Shape, Turned

_METAL = (Pattern.METAL, Pattern.REVERSED)
_THIN_METAL = (Pattern.FINE, Pattern.FINE_REVERSED)

Lay = Callable[[ArrayLike], Array]


def assembly_sheet(
    title: str, assembly: Assembly, materials: Mapping[str, str], tables: Sequence[Table]
) -> Sheet:
    parts, rubber = assembly.parts, assembly.parts["rubber"].shape
    lay: Lay = as_path if isinstance(rubber, Bar) else views.laid
    section = _section(parts, lay)
    if isinstance(rubber, Bar):
        _dimension_upright(section, parts)
        long = views.is_long(rubber.length, [line.path for line in section.lines])
        drawn = views.ordered(section, _side(parts), long=long)
    else:
        _draw_behind(section, parts)
        _dimension_turned(section, parts)
        drawn = [section]
    _dimension_rubber(section, parts["rubber"])
    feature = views.feature_of(parts["rubber"])
    if isinstance(rubber, Turned) and len(parts["rubber"].places) > 1:
        # The bushes of a ring are small beside their hubs, and must not shrink to a blot.
        feature = float(np.ptp(rubber.profile()[:, 0])) / 5
    rows = [
        (str(len(part.places)), name.replace("_", " ").capitalize(), materials[name])
        for name, part in parts.items()
    ]
    items = [(str(item), *row) for item, row in enumerate(rows, start=1)]
    items += [("-", str(count), name, "Bought, not drawn") for count, name in assembly.fasteners]
    listed = Table("Parts", items, ("Item", "Quantity", "Part", "Material"))
    notes = [
        "Cross-hatching is rubber. It is bonded wherever it meets metal, and drawn unloaded.",
        "Fasten each metal part on its own: a bolt or pipe that bridges the rubber undoes it.",
        "Stiffnesses are static, for small strains. Compounds scatter: test a sample.",
    ]
    return Sheet(title, drawn, [listed, *tables], notes, "See the parts list", feature)


def _cut(parts: Mapping[str, Part]) -> Iterator[tuple[str, Part, Place]]:
    """The occurrences that lie in the plane of the section."""
    for name, part in parts.items():
        yield from ((name, part, place) for place in part.places if abs(place.y) < 1e-6)


def _polygon(loop: Array) -> Any:
    return shapely.Polygon(flattened(loop, 0.01))


def _section(parts: Mapping[str, Part], lay: Lay) -> View:
    view = View()
    for item, (name, part) in enumerate(parts.items(), start=1):
        shape = part.shape
        places = [place for _, _, place in _cut({name: part})]
        faces = [lay(place.of(loop)) for place in places for loop in shape.section()]
        lines = views.stud_lines(shape, lengthwise=False) if isinstance(shape, Bar) else []
        if isinstance(shape, Turned):
            lines = views.outside_lines(shape) if shape.thread else views.tapped_lines(shape)
        thin = isinstance(shape, Bar) or bool(part.bonds)
        metal = (_THIN_METAL if thin else _METAL)[item % 2]
        for face in (lay(place.of(loop)) for place in places for loop in _hatched(shape)):
            view.section([face], Pattern.RUBBER if name == "rubber" else metal)
        for place in places:
            for path, layer in lines:
                view.line(lay(place.of(path)), layer)
        view.balloon(_inside(faces, item), item)
    _, rubber, place = next(_cut(parts))
    start, end = lay(place.of(as_path(rubber.bonds[-1])))[:, :2]
    x, y = 0.2 * start + 0.8 * end
    view.note((x, y), "Bonded")
    return view


def _hatched(shape: Shape) -> list[Array]:
    """The cut faces. Pins and studs are not cut, but the plate under a stud is."""
    if not (isinstance(shape, Turned) and shape.thread):
        return shape.section()
    radius, (low, high) = shape.steps[0].diameter / 2, shape.levels[:2]
    return [] if shape.flats else [rectangle(-radius, low, radius, high)]


def _inside(faces: Sequence[Array], item: int) -> Point:
    """A point well within the uppermost face; items take turns along it, to spread the balloons."""
    face = max(map(_polygon, faces), key=lambda each: (round(each.bounds[3], 6), each.bounds[2]))
    left, low, right, high = face.bounds
    x = left + (right - left) * (0.12, 0.3, 0.75)[item % 3]
    chords = shapely.get_parts(face.intersection(shapely.LineString([(x, low), (x, high)])))
    _, bottom, _, top = max(chords, key=lambda chord: chord.length).bounds
    return x, 0.35 * bottom + 0.65 * top


def _draw_behind(view: View, parts: Mapping[str, Part]) -> None:
    """The edges seen through bores and holes. Of parts within each other, the inner one hides."""
    turned = [(p.shape, place) for _, p, place in _cut(parts) if isinstance(p.shape, Turned)]
    turned.sort(key=lambda each: (each[0].profile()[:, 0].max(), each[0].profile()[:, 0].min()))
    hidden = shapely.Polygon()
    for shape, place in turned:
        outline = _polygon(views.laid(place.of(views.silhouette(shape))))
        _draw_visible(view, outline, hidden)
        hidden = hidden.union(outline)
        holes = shape.holes
        if shape.bore and shape.bore.keyway:
            edge = shape.bore.outline()[0, 0]
            ends = as_path([(edge, shape.levels[0]), (edge, shape.levels[-1])])
            view.line(views.laid(place.of(ends)))
        if holes and holes.thread:
            for x in (holes.pitch_diameter / 2, -holes.pitch_diameter / 2):
                ends = views.laid(place.of(as_path([(x, z) for z in shape.levels])))
                view.centre_line(tuple(ends[0, :2]), tuple(ends[1, :2]))


def _draw_visible(view: View, outline: Any, hidden: Any) -> None:
    for line in shapely.get_parts(outline.exterior.difference(hidden)):
        if line.length > 1e-6:
            view.line(np.array(line.coords))


def _corners(view: View) -> Array:
    return np.vstack([flattened(line.path, 0.01, closed=line.closed) for line in view.lines])


def _extremes(corners: Array, axis: int, side: int) -> tuple[Point, Point]:
    """The corners that bound the view along an axis, as near to one side as they come."""
    found = []
    for bound in (corners[:, axis].min(), corners[:, axis].max()):
        level = corners[np.abs(corners[:, axis] - bound) < 1e-6]
        x, y = level[np.argmax(side * level[:, 1 - axis])]
        found.append((x, y))
    return found[0], found[1]


def _dimension_turned(view: View, parts: Mapping[str, Part]) -> None:
    """The room that it takes, and the sizes that other parts must fit."""
    corners = _corners(view)
    start, end = _extremes(corners, 0, -1)
    view.centre_line((start[0], 0), (end[0], 0))
    view.horizontal(start, end, "below")
    sleeve = parts.get("outer_sleeve")
    seat = sleeve.shape if sleeve and len(sleeve.places) == 1 else None
    fit = seat.steps[0].fit if isinstance(seat, Turned) else ""
    view.vertical(*_extremes(corners, 1, -1), "left", f"Ø<> {fit}".strip())
    _, last = max(
        ((place.z + part.shape.levels[-1], part.shape) for _, part, place in _cut(parts)
         if isinstance(part.shape, Turned) and place.x == 0 and not place.flipped),
        key=lambda each: each[0],
    )  # fmt: skip
    tip = max(x for x, y in corners if abs(y) <= last.steps[-1].diameter / 2 + 1e-6)
    if last.bore:
        radius = last.bore.diameter / 2
        view.vertical((tip, -radius), (tip, radius), "right", f"Ø<> {last.bore.fit}")
    elif last.thread:
        radius, face = last.thread.diameter / 2, tip - last.thread_length
        view.vertical((tip, -radius), (tip, radius), "right", "M<>")
        rim = last.steps[0].diameter / 2
        view.horizontal((-face, -rim), (face, -rim), "below")
    for _, part, place in _cut(parts):
        if place.x and isinstance(part.shape, Turned) and part.shape.thread:
            low, high = (place.z + part.shape.levels[i] for i in (0, -1))
            view.centre_line((low, place.x), (high, place.x))


def _dimension_rubber(view: View, rubber: Part) -> None:
    """The sizes that set the stiffness, for the moulder who works from this sheet alone."""
    shape, place = rubber.shape, rubber.places[0]
    if isinstance(shape, Bar):
        (left, low), _, (right, high), _ = place.of(shape.outline)[:, :2]
        view.vertical((right, low), (right, high), "right")
        if place.x:
            view.horizontal((left, high), (right, high), "above")
    elif isinstance(shape, Arch):
        half, centre = shape.tyre.width / 2, shape.tyre.top - shape.tyre.bend
        view.horizontal((-half, -centre), (half, -centre), "below")
    elif place.x:
        if len(rubber.places) % 2:
            view.centre_line((shape.start, -place.x), (-shape.start, -place.x))
        view.vertical((shape.start, -place.x), (shape.start, place.x), "left", "Ø<>")
    else:
        half, radius = -shape.start, shape.steps[0].diameter / 2
        view.horizontal((-half, -radius), (half, -radius), "below")
        for each in (shape.bore.diameter / 2, radius) if shape.bore else ():
            view.vertical((half, -each), (half, each), "right", "Ø<>")


def _mounting_faces(parts: Mapping[str, Part]) -> list[tuple[Bar, Place]]:
    """The two bars that carry studs, the lower one first."""
    bars = [(p.shape, at) for _, p, at in _cut(parts) if isinstance(p.shape, Bar) and p.shape.studs]
    return sorted(bars, key=lambda each: not each[1].flipped)


def _dimension_upright(view: View, parts: Mapping[str, Part]) -> None:
    corners = _corners(view)
    low, high = _extremes(corners, 1, -1)
    view.centre_line((0, low[1]), (0, high[1]))
    view.horizontal(*_extremes(corners, 0, -1), "below")
    view.horizontal(high, (-high[0], high[1]), "above", "M<>")
    faces = [
        place.of(as_path([(bar.outline[:, 0].min() + 2 * bar.wall, bar.top)]))[0]
        for bar, place in _mounting_faces(parts)
    ]
    view.vertical(tuple(faces[0][:2]), tuple(faces[1][:2]), "left")
    view.vertical(low, high, "left")


def _side(parts: Mapping[str, Part]) -> View:
    """Bars from the side, where the widest stands in front."""
    view, hidden = View(), shapely.Polygon()
    bars = [(p.shape, place) for _, p, place in _cut(parts) if isinstance(p.shape, Bar)]
    for bar, place in sorted(bars, key=lambda each: -each[1].of(each[0].outline)[:, 0].max()):
        side = rectangle(-bar.length / 2, bar.outline[:, 1].min(), bar.length / 2, bar.top)
        outline = _polygon(Place(z=place.z, flipped=place.flipped).of(side))
        _draw_visible(view, outline, hidden)
        hidden = hidden.union(outline)
        for path, layer in views.stud_lines(bar, lengthwise=True):
            view.line(place.of(path), layer)
    corners = _corners(view)
    view.horizontal(*_extremes(corners, 0, -1), "below")
    low, high = corners[:, 1].min(), corners[:, 1].max()
    studs = _mounting_faces(parts)[0][0].studs
    stations = studs.stations if studs else []
    for y in stations:
        view.centre_line((y, low), (y, high))
    if len(stations) > 1:
        view.horizontal((stations[0], high), (stations[1], high), "above")
    return view
