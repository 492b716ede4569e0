"""Connections for the tests of this folder."""

from math import atan

from gonilo.geometry.ring_spring.capacity import Members
from gonilo.geometry.ring_spring.forces import Stack
from gonilo.geometry.ring_spring.joint import Joint
from gonilo.geometry.ring_spring.rings import RingPair
from gonilo.geometry.ring_spring.sizes import ring_size


def stack(shaft=40, pairs=1, friction=0.175, outer=True, cone=None):
    size = ring_size(shaft, "Z1")
    rings = RingPair(shaft, size.hub_bore, size.pair_width, size.ring_width, cone or atan(0.3))
    return Stack(rings, pairs, friction, outer, shaft_gap=0.116, hub_gap=0.075)


def members(bore=0, **others):
    usual = {"shaft_yield": 350, "hub_yield": 350, "poisson_ratio": 0.3, "edge_ramp": 0.68}
    return Members(bore, **usual | others)


def joint(shaft=40, pairs=1, pressure=100, outer=True, count=None, size=None, **others):
    rings = stack(shaft, pairs, outer=outer)
    force = pressure / rings.shaft_pressure(1)
    return Joint(rings, members(**others), force, "8.8", size, count)
