import re
from dataclasses import replace
from itertools import combinations
from math import pi, tau

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from gonilo.geometry.errors import DesignError
from gonilo.geometry.linkage.collisions import Body, Sweeps
from gonilo.geometry.linkage.machine import assemble
from gonilo.geometry.linkage.outlines import eyed_link, hull
from gonilo.geometry.linkage.parts import Plate
from gonilo.geometry.linkage.sizes import SizeWish, choose_sizes
from gonilo.geometry.linkage.stack import Stack
from gonilo.geometry.planar import flattened
from tests.geometry.linkage.drives import DRIVES
from tests.geometry.linkage.sweeping import overlaps, polygon

each_drive = pytest.mark.parametrize("drive", DRIVES.values(), ids=DRIVES)


def machine_of(drive, **wish):
    return assemble(drive, choose_sizes(drive, SizeWish(**wish)))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.tuples(*[st.integers(-4, 4)] * 2, st.integers(1, 4)), min_size=1, max_size=6))
def test_a_hull_is_that_of_its_discs(discs):
    outline = shapely.Polygon(flattened(hull([(complex(x, y), r) for x, y, r in discs]), 1e-3))
    circles = [shapely.Point(x, y).buffer(r, quad_segs=64) for x, y, r in discs]
    assert outline.is_valid and outline.exterior.is_ccw
    assert outline.hausdorff_distance(shapely.GeometryCollection(circles).convex_hull) < 3e-3


def test_a_links_eyes_blend_into_its_shank():
    sharp = shapely.MultiPoint([(0, 0), (200, 0)]).buffer(20, quad_segs=64)
    blended = (
        sharp.union(shapely.box(0, -12, 200, 12)).buffer(20, quad_segs=64).buffer(-20, quad_segs=64)
    )
    outline = shapely.Polygon(flattened(eyed_link(200, 40, 24), 1e-3))
    assert outline.hausdorff_distance(blended) < 0.02
    assert outline.hausdorff_distance(sharp.union(shapely.box(0, -12, 200, 12))) > 0.5


@each_drive
def test_holes_leave_metal_round_them(drive):
    machine = machine_of(drive)
    for part in machine.parts.values():
        if isinstance(part, Plate):
            rings = [polygon(loop).exterior for loop in (part.outline, *part.openings())]
            assert all(polygon(part.outline).contains(ring) for ring in rings[1:])
            wall = min(a.distance(b) for a, b in combinations(rings, 2))
            assert wall > 0.25 * machine.sizes.pin, part.name


@each_drive
def test_no_two_pieces_overlap_anywhere_in_a_turn(drive):
    machine = machine_of(drive)
    assert machine.collision is None
    assert overlaps(machine) == []


def test_the_sweep_of_the_tests_sees_a_drag_link_on_one_plate():
    drive = DRIVES["drag link"]
    machine = machine_of(drive)
    wrong = Stack(drive, machine.sizes, {"frame": 0, "crank": 1, "coupler": 2, "rocker": 3})
    assert ("crank", "rocker_shaft") in overlaps(replace(machine, pieces=tuple(wrong.pieces)))
    assert Sweeps(drive, 1).collision(wrong.bodies) is not None


def test_a_thin_pin_between_two_sampled_positions_is_found():
    drive = DRIVES["scotch yoke"]
    tip = Body("tip", "crank", np.array([1000 + 0j]), 0.1, 0, 1)
    # Half way between two of the finest steps, and too small to touch at either.
    angle = 100.5 * tau / 4096

    def post(radius):
        return Body("post", "frame", np.array([radius * np.exp(1j * angle)]), 0.1, 0, 1)

    assert Sweeps(drive, 0.01).meeting(tip, post(1000)) == approx(angle, abs=2e-3)
    assert Sweeps(drive, 0.01).meeting(tip, post(1002)) is None


@each_drive
def test_every_pin_and_shaft_stands_in_the_holes_of_two_members(drive):
    machine = machine_of(drive)
    placements = machine.placements([0.7])
    holes = [
        (
            placements[piece.name][0] @ (hole.at.real, hole.at.imag, piece.part.thickness / 2, 1),
            hole,
        )
        for piece in machine.pieces
        if isinstance(piece.part, Plate)
        for hole in piece.part.holes
    ]
    for piece in machine.pieces:
        if re.match("pin|pillar|.*_shaft$", piece.part.name):
            matrix = placements[piece.name][0]
            assert np.linalg.det(matrix) == approx(1)
            local = [(np.linalg.solve(matrix, centre), hole) for centre, hole in holes]
            margin = machine.sizes.plate / 2 if "pillar" in piece.name else 0
            held = [
                hole
                for (x, y, z, _), hole in local
                if np.hypot(x, y) < 1e-6 and -margin < z < piece.part.length + margin
            ]
            assert len(held) >= 2, piece.name
            assert {hole.diameter for hole in held} == {piece.part.steps[0].diameter}


@pytest.mark.parametrize("name", ["drag link", "whitworth", "press"])
def test_a_turning_arm_gets_stub_shafts_in_two_plates(name):
    assert {"frame", "front_plate", "pillar"} <= set(machine_of(DRIVES[name]).parts)


def test_a_two_armed_lever_needs_one_plate():
    machine = machine_of(DRIVES["twin ram"])
    first, second = (hole.at for hole in machine.parts["rocker"].holes[2:])
    assert "front_plate" not in machine.parts
    assert abs(np.angle(first / second)) == approx(pi)


@each_drive
def test_the_largest_pin_that_a_refusal_offers_works(drive):
    with pytest.raises(DesignError, match=r"members\.pin_diameter") as caught:
        machine_of(drive, pin=90)
    limit = float(re.search(r"at most (\S+) mm", str(caught.value))[1])
    assert overlaps(machine_of(drive, pin=limit), steps=48) == []
