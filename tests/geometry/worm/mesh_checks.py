"""The exact worm, turned against points of a wheel. Nothing here knows how the wheel was made."""

import numpy as np

from gonilo.geometry.worm.sizing import worm_thread
from gonilo.geometry.worm.wheel_sizing import worm_wheel


def pair(module=4, starts=2, diameter=40, teeth=40, form="ZI", hand=1, **keys):
    thread = worm_thread(module, starts, diameter, form=form, hand=hand, tool_diameter=25 * module)
    return worm_wheel(thread, teeth, **keys)


def depth_in(thread, points):
    """How far points (…, 3) of the worm's frame lie inside its metal; negative outside."""
    x, y, z = np.moveaxis(points, -1, 0)
    radius, pitch = np.hypot(x, y), thread.axial_pitch
    along = (z - thread.hand * thread.advance * np.arctan2(y, x) + pitch / 2) % pitch - pitch / 2
    within = np.clip(radius, thread.root_radius, thread.tip_radius)
    slant = np.sqrt(1 + thread.flank.slope(within) ** 2 + (thread.advance / within) ** 2)
    flank = (thread.half_thickness(within) - np.abs(along)) / slant
    return np.maximum(np.minimum(flank, thread.tip_radius - radius), thread.root_radius - radius)


def deepest(thread, teeth, distance, points, steps=700, lag=0.0):
    """For each point near +X, the deepest that the worm enters it on its way through the mesh.

    The worm turns about its own axis, and the wheel at the ratio of starts to teeth.
    """
    radius = np.hypot(points[:, 0], points[:, 1])
    widest = np.arccos((distance - thread.tip_radius) / radius.max())
    reach = widest + np.abs(np.arctan2(points[:, 1], points[:, 0])).max()
    found = np.full(len(points), -np.inf)
    for rolls in np.array_split(np.linspace(-reach, reach, steps)[:, None], 14):
        wheel = (points[:, 0] + 1j * points[:, 1]) * np.exp(1j * (rolls + lag))
        spin = -thread.hand * rolls * teeth / thread.starts
        worm = (distance - wheel.real + 1j * points[:, 2]) * np.exp(-1j * spin)
        moved = np.stack([worm.real, worm.imag, wheel.imag], axis=-1)
        found = np.maximum(found, depth_in(thread, moved).max(axis=0))
    return found


def flank_grid(wheel, rows=21, columns=15):
    """Radii and heights all over a flank."""
    z = np.linspace(-0.999, 0.999, rows)[:, None] * wheel.run_out
    radius = wheel.root(z) + (wheel.rim(z) - wheel.root(z)) * np.linspace(0, 1, columns)
    return radius.ravel(), np.broadcast_to(z, radius.shape).ravel()


def face_points(solid, pitch_angle, count=14):
    """Points and kinds of a solid's faces about +X: a grid inside each, and along its edges."""
    import cadquery as cq
    from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
    from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
    from OCP.gp import gp_Pnt2d
    from OCP.TopAbs import TopAbs_IN

    points, kinds, shares = [], [], (np.arange(count) + 0.5) / count
    for face in solid.Faces():
        middle = sum((cq.Vector(v.toTuple()) for v in face.Vertices()), cq.Vector())
        if face.geomType() == "PLANE" or abs(np.arctan2(middle.y, middle.x)) > 0.8 * pitch_angle:
            continue
        u0, u1, v0, v1 = face.uvBounds()
        inside = BRepTopAdaptor_FClass2d(face.wrapped, 1e-9)
        grid = [gp_Pnt2d(u0 + s * (u1 - u0), v0 + t * (v1 - v0)) for s in shares for t in shares]
        grid = [at for at in grid if inside.Perform(at) == TopAbs_IN]
        for edge in face.Edges():
            curve = BRepAdaptor_Curve2d(edge.wrapped, face.wrapped)
            along = np.linspace(curve.FirstParameter(), curve.LastParameter(), count)
            grid += [curve.Value(t) for t in along]
        surface = BRepAdaptor_Surface(face.wrapped)
        points += [surface.Value(at.X(), at.Y()).Coord() for at in grid]
        kinds += [face.geomType()] * len(grid)
    points, kinds = np.array(points), np.array(kinds)
    near = np.abs(np.arctan2(points[:, 1], points[:, 0])) < 3 * pitch_angle
    return points[near], kinds[near]
