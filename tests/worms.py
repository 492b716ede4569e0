"""The reference worm, and the exact involute worm from Puhar's equations alone."""

import numpy as np

import gonilo

REFERENCE = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 60}
FORMS = {
    "ZI": {},
    "ZA": {"form": "ZA"},
    "ZN": {"form": "ZN"},
    "ZK": {"form": "ZK", "tool_diameter": 100},
    "ZC": {"form": "ZC", "tool_diameter": 100},
}


def worm(**changes):
    return gonilo.load(REFERENCE | changes)


def involute_half_thickness(radius, module=4, starts=2, mean_diameter=40, angle=20):
    p, mean = starts * module / 2, mean_diameter / 2
    base = p / np.tan(np.arccos(np.cos(np.arctan(p / mean)) * np.cos(np.radians(angle))))
    psi, psi_mean = np.arccos(np.minimum(base / np.asarray(radius), 1)), np.arccos(base / mean)
    return np.pi * module / 4 - p * (np.tan(psi) - psi - np.tan(psi_mean) + psi_mean)


def screw_coordinates(points, module, starts, hand=1):
    """The radius of points, and their axial distance from the middle of the nearest tooth."""
    x, y, z = np.asarray(points).T
    pitch = np.pi * module
    along = z - hand * starts * module / 2 * np.arctan2(y, x)
    return np.hypot(x, y), np.abs((along + pitch / 2) % pitch - pitch / 2)


def face_points(faces, count=7):
    """A grid of points over the surface of each face."""
    from OCP.BRepAdaptor import BRepAdaptor_Surface

    points = []
    for face in faces:
        surface = BRepAdaptor_Surface(face.wrapped)
        u0, u1, v0, v1 = face.uvBounds()
        grid = [(u, v) for u in np.linspace(u0, u1, count) for v in np.linspace(v0, v1, count)]
        points += [surface.Value(u, v).Coord() for u, v in grid]
    return np.array(points)
