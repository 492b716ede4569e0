"""The hub as Lamé's thick ring, relieved by the factor C because it is wider than the rings."""

from math import cos, exp, inf, pi, sqrt

from scipy.optimize import brentq

from gonilo.geometry.ring_spring.forces import Stack


def least_overhang(stack: Stack) -> float:
    """How far the hub must stand out on both sides of the rings for ``width_factor`` to hold."""
    return max(stack.rings.pair_width, stack.length / 4)


def width_factor(stack: Stack, outside_diameter: float) -> float:
    """C: the trade's 0.6 for one pair and 0.8 for more, or more in a thin sleeve.

    A thin wall cannot spread the load to the overhang. Under a band of width w, a tube takes
    1 − e^(−x) cos x of the full hoop stress, with x = 1.285 w / (2 √(R t)).
    """
    bore = stack.rings.hub_bore
    spread = sqrt((outside_diameter**2 - bore**2) / 8) / 1.285
    x = min(stack.rings.ring_width * sum(stack.shares) / (2 * spread), 3 * pi / 4)
    return max(0.6 if stack.pairs == 1 else 0.8, 1 - exp(-x) * cos(x))


def hoop_stress(stack: Stack, pressure: float, outside_diameter: float) -> float:
    """At the bore: C·p (Dn² + D²) / (Dn² − D²)."""
    ratio = (outside_diameter / stack.rings.hub_bore) ** 2
    return width_factor(stack, outside_diameter) * pressure * (ratio + 1) / (ratio - 1)


def least_diameter(stack: Stack, pressure: float, strength: float) -> float:
    """Dn = D √((σ + C·p) / (σ − C·p)); infinite when no wall is thick enough."""

    def excess(outside_diameter: float) -> float:
        return hoop_stress(stack, pressure, outside_diameter) - strength

    thinnest, thickest = stack.rings.hub_bore * (1 + 1e-9), stack.rings.hub_bore * 100
    if excess(thickest) > 0:
        return inf
    return float(brentq(excess, thinnest, thickest)) if excess(thinnest) > 0 else thinnest
