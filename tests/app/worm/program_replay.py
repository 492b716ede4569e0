"""Programs run through LinuxCNC's interpreter, and its moves replayed on the worm."""

import os
import re
import shutil
import subprocess
from collections import namedtuple

import numpy as np
import pytest
from scipy.spatial import cKDTree

from tests.app.worm.cutter_sweep import depth_in_thread, on_lathe
from tests.support import ROOT

UNPACKED = ROOT / ".cache" / "linuxcnc" / "usr"
Move = namedtuple("Move", "kind start end tool lead feed")


def interpret(program):
    """The calls that rs274 makes of the machine, as (name, arguments)."""
    command = shutil.which("rs274", path=UNPACKED / "bin") or shutil.which("rs274")
    if command is None:
        stop = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        stop("LinuxCNC's rs274 is missing: run .ci/linuxcnc")
    folder = program.parent
    (folder / "tool.tbl").write_text("T1 P1 D6 Z0\nT2 P2 D6 Z0\n")
    libraries = os.pathsep.join(map(str, [UNPACKED / "lib", *UNPACKED.glob("lib/*-linux-gnu")]))
    run = subprocess.run(
        [command, "-t", "tool.tbl", "-g", program.name, "calls.txt"],
        cwd=folder,
        env=os.environ | {"LD_LIBRARY_PATH": libraries, "HOME": str(folder)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert run.returncode == 0, run.stderr
    calls = re.findall(r"^ *\d+ N\S* +(\w+)\((.*)\)$", (folder / "calls.txt").read_text(), re.M)
    assert "PROGRAM_END" in [name for name, _ in calls]
    return calls


def moves_of(calls):
    """Every move but the first, which comes from wherever the machine stood."""
    moves, at, tool, lead, feed = [], None, 0, None, None
    for name, text in calls:
        if name == "SELECT_TOOL":
            tool = int(text)
        elif name == "START_SPEED_FEED_SYNC":
            lead = float(text.split(",")[0])
        elif name == "STOP_SPEED_FEED_SYNCH":
            lead = None
        elif name == "SET_FEED_RATE":
            feed = float(text)
        elif name in ("STRAIGHT_TRAVERSE", "STRAIGHT_FEED"):
            end = np.array(text.split(",")[:4], dtype=float)
            if at is not None:
                moves.append(Move(name, at, end, tool, lead, feed))
            at = end
        else:
            assert "ARC" not in name and "PROBE" not in name
    return moves


def ball_centres(moves, ball, shares):
    """In the worm's frame, for each move and each share of its way."""
    start, end = (np.array([getattr(move, name) for move in moves]) for name in ("start", "end"))
    x, y, z, a = np.moveaxis(start[:, None] + shares[:, None] * (end - start)[:, None], -1, 0)
    z, c, s = z + ball, np.cos(np.radians(a)), np.sin(np.radians(a))
    return y * s + z * c, -(y * c - z * s), x


def _screwed_back(thread, x, y, z):
    """Each point's radius, and its z once it has been screwed to θ = 0."""
    along = z - thread.hand * thread.advance * np.arctan2(y, x)
    return np.hypot(x, y), along % thread.lead


def _helices(thread, radius, along, reach):
    """Short pieces of helices about θ = 0, as a tree of points."""
    angles = np.linspace(-reach, reach, 121) / radius[:, None]
    z = along[:, None] + thread.hand * thread.advance * angles
    points = [radius[:, None] * np.cos(angles), radius[:, None] * np.sin(angles), z]
    return cKDTree(np.stack(points, axis=-1).reshape(-1, 3), balanced_tree=False)


def ball_gouge(moves, thread, ball):
    """The deepest that the ball or its shank enters an endless thread, on any move."""
    radius, along = _screwed_back(thread, *ball_centres(moves, ball, np.linspace(0, 1, 7)))
    shift = along % thread.axial_pitch - thread.axial_pitch / 2
    places = np.unique(np.column_stack([radius.ravel(), shift.ravel()]).round(4), axis=0)
    places = np.vstack([places, places[::7] + np.array([ball, 0])])
    radius, shift = places[places[:, 0] < thread.tip_radius + ball].T
    assert depth_in_thread(thread, radius, 0 * radius, shift + thread.axial_pitch / 2).max() < 0
    wall = thread.root_radius + (thread.tip_radius - thread.root_radius) * np.linspace(
        0, 1, 1200
    ) ** np.array(1.3)
    space = thread.axial_pitch / 2 - thread.half_thickness(wall)
    walls = _helices(thread, np.tile(wall, 2), np.concatenate([space, -space]), ball)
    distance = walls.query(np.column_stack([radius, 0 * radius, shift]), distance_upper_bound=ball)
    return max(ball - distance[0].min(), ball + thread.root_radius - radius.min())


def ball_leftover(moves, thread, length, ball, lowest=None):
    """The most that stays on any working flank after the passes that run its whole length."""
    x, y, z = ball_centres(moves, ball, np.array([0.0, 1.0]))
    radius, along = _screwed_back(thread, x, y, z)
    slip = np.abs((np.diff(along)[:, 0] + thread.lead / 2) % thread.lead - thread.lead / 2)
    helical = (slip < 3e-4) & (np.ptp(radius, axis=1) < 1e-6)
    helical &= np.array([move.kind == "STRAIGHT_FEED" for move in moves])
    runs = np.split(np.arange(len(moves)), np.flatnonzero(np.diff(helical)) + 1)
    whole = [
        run[0]
        for run in runs
        if helical[run[0]] and min(z[run].max(), -z[run].min()) >= length / 2 + ball
    ]
    passes = _helices(thread, radius[whole, 0], along[whole, 0], ball)
    flank = np.linspace(lowest or thread.working_radius, thread.tip_radius, 1500)
    half = thread.flank_half_thickness(flank)
    left = []
    for start in range(thread.starts):
        for z in (start * thread.axial_pitch + half, (start + 1) * thread.axial_pitch - half):
            left.append(passes.query(np.column_stack([flank, 0 * flank, z]))[0].max() - ball)
    return max(left)


def replay_lathe(moves, thread, length, tools):
    """The deepest gouge, and the most left on a working flank along the axis.

    ``tools`` has each tool's edge and setting. A threading pass starts at the spindle's index; on
    any other move the work may stand at any angle, so the tool must be outside the blank.
    """
    gouge, cuts = -np.inf, {}
    for move in moves:
        edge, setting = tools[move.tool - 1]
        x, y, z = on_lathe(edge["across"], 0, edge["height"], setting, thread.hand)
        shares = np.linspace(0, 1, 1 if move.lead else 21)[:, None]
        x = x + move.start[0] + shares * (move.end[0] - move.start[0])
        z = z + move.start[2] + shares * (move.end[2] - move.start[2]) + length / 2
        inside = np.minimum(thread.tip_radius - np.hypot(x, y), length / 2 - np.abs(z))
        if move.lead is None:
            gouge = max(gouge, inside.max())
            continue
        travel = move.end[2] - move.start[2]
        assert move.end[0] == move.start[0] and travel * thread.hand < -length
        assert inside.max() < 0 and z.mean() * thread.hand > 0
        # The interpreter prints the lead to six decimals.
        assert abs(move.lead - thread.lead) < 1e-6
        gouge = max(gouge, depth_in_thread(thread, x, y, z).max())
        radius, along = _screwed_back(thread, x[0], y, z[0])
        start = int(along[radius.argmin()] // thread.axial_pitch)
        cuts[start, move.tool] = radius, along - (start + 0.5) * thread.axial_pitch
    flank = np.linspace(thread.working_radius, thread.tip_radius, 200)
    space = thread.axial_pitch / 2 - thread.flank_half_thickness(flank)
    left = []
    for start in range(thread.starts):
        for side in (1, -1):
            reached = []
            for radius, shift in (cuts[start, n + 1] for n in range(len(tools))):
                shift = (shift + thread.lead / 2) % thread.lead - thread.lead / 2
                radius, shift = radius[::side], side * shift[::side]
                lowest = len(radius) - 1 - radius[::-1].round(7).argmin()
                reached.append(np.interp(flank, radius[lowest:], shift[lowest:]))
            left.append((space - np.max(reached, axis=0)).max())
    return gouge, max(left)
