"""The programs, as LinuxCNC's interpreter reads them."""

import re
import runpy
import sys

import numpy as np
import pytest

import gonilo
from tests.app.worm.cutter_sweep import MICRON, profile, thread_and_results
from tests.app.worm.program_replay import (
    ball_centres,
    ball_gouge,
    ball_leftover,
    interpret,
    moves_of,
    replay_lathe,
)
from tests.support import SAMPLES, failed_checks, refusal
from tests.worms import FORMS, REFERENCE, worm

CASES = [
    FORMS["ZI"],
    {"hand": "left", "starts": 1, "thinning": 0.2},
    {"starts": 4, "mean_diameter": 32},
    FORMS["ZA"] | {"hand": "left", "root_fillet": 0},
    FORMS["ZN"] | {"starts": 3, "module": 1, "mean_diameter": 12, "length": 20},
    FORMS["ZK"] | {"hand": "left", "chamfer": 3},
    FORMS["ZC"],
]


def program(design, machine, folder):
    gonilo.build(design, folder, only=[f"worm_{machine}.ngc"])
    return folder / f"worm_{machine}.ngc"


def replayed(design, machine, folder):
    return moves_of(interpret(program(design, machine, folder)))


def lathe_tools(design, folder):
    results = gonilo.report(design).results
    names = [name for name in ("lathe_tool", "lathe_tool_2") if name in results]
    return [(profile(design, name, folder), results[name]) for name in names]


@pytest.mark.parametrize("keys", CASES)
def test_the_ball_gouges_nowhere_and_keeps_to_the_scallop(keys, tmp_path):
    design = worm(**keys, cam={"mill": {"scallop": 0.01}})
    (thread, results), moves = thread_and_results(design), replayed(design, "mill", tmp_path)
    ball = results["mill"]["tool_diameter"] / 2
    assert ball_gouge(moves, thread, ball) < MICRON
    assert 0.006 < ball_leftover(moves, thread, design.length, ball) <= 0.01


def test_the_replay_sees_a_wrong_ball_a_lost_pass_and_a_low_rapid(tmp_path):
    design = worm(cam={"mill": {"tool_diameter": 2}})
    (thread, _), moves = thread_and_results(design), replayed(design, "mill", tmp_path)
    assert ball_gouge(moves, thread, 1.01) > 3 * MICRON
    heights = sorted({move.end[2] for move in moves[-900:] if move.kind == "STRAIGHT_FEED"})
    fewer = [move for move in moves if move.end[2] != heights[-5]]
    assert ball_leftover(fewer, thread, 60, 1) > 0.01
    low = moves[-1]._replace(start=np.array([0, 0, 23.99, 0]), end=np.array([3, 0, 23.99, 0]))
    with pytest.raises(AssertionError):
        assert ball_gouge([*moves, low], thread, 1) < MICRON


def test_rapids_clear_the_shaft_and_only_feeds_go_down(tmp_path):
    steps = [{"diameter": 30, "length": 10}, {"diameter": 70, "length": 10}]
    design = worm(cam={"mill": {}}, shaft={"left": steps, "right": steps})
    assert not failed_checks(design)
    for move in replayed(design, "mill", tmp_path):
        if move.kind == "STRAIGHT_TRAVERSE":
            upward = np.array_equal(move.start[[0, 1, 3]], move.end[[0, 1, 3]])
            assert move.end[2] == 40 and (upward or move.start[2] == 40)


def test_inverse_time_gives_the_feed_along_the_work(tmp_path):
    design = worm(cam={"mill": {"feed": 450}})
    moves = [m for m in replayed(design, "mill", tmp_path) if m.kind == "STRAIGHT_FEED"]
    centres = np.array(ball_centres(moves, 1, np.linspace(0, 1, 60)))
    way = np.linalg.norm(np.diff(centres, axis=2), axis=0).sum(axis=1)
    # The interpreter turns F into a rate along the linear axes, or else along the rotary one.
    steps = np.array([move.end - move.start for move in moves])
    linear = np.linalg.norm(steps[:, :3], axis=1)
    minutes = np.where(linear > 0, linear, np.abs(steps[:, 3])) / [move.feed for move in moves]
    assert way / minutes == pytest.approx(450, rel=0.02)
    assert gonilo.report(design).results["mill"]["time"] == pytest.approx(minutes.sum(), rel=0.01)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_both_flanks_are_climb_milled(hand):
    design = worm(hand=hand, cam={"mill": {}})
    thread, path = thread_and_results(design)[0], gonilo.tool_paths(design)["mill"]
    x, _, _, a = path.points[path.stages == "Start 1, finishing"].T
    shift = (x - thread.hand * thread.advance * np.radians(a) - thread.axial_pitch / 2)[1:]
    cutting = (np.abs(np.diff(x)) > 0) & (np.abs(shift) > 0.01)
    # While A falls the tool moves toward +Y over the work, with +X on its right.
    assert cutting.sum() > 100 and (np.diff(a) * shift < 0)[cutting].all()


def test_reverse_rotary_only_turns_the_sign_of_a():
    usual, other = (
        gonilo.tool_paths(worm(cam={"mill": {"reverse_rotary": flag}}))["mill"].points
        for flag in (False, True)
    )
    assert np.array_equal(other, usual * [1, 1, 1, -1])


@pytest.mark.parametrize(
    "keys", [*CASES, {"hand": "left", "cutters": {"lathe": {"rake_plane": "axial"}}}]
)
def test_turning_gouges_nowhere_and_finishes_every_flank(keys, tmp_path):
    design = worm(**keys, cam={"lathe": {"depth_of_cut": 0.4}})
    (thread, _), moves = thread_and_results(design), replayed(design, "lathe", tmp_path)
    gouge, left = replay_lathe(moves, thread, design.length, lathe_tools(design, tmp_path))
    assert gouge < MICRON and left < MICRON
    for tool in {move.tool for move in moves}:
        levels = sorted({move.end[0] for move in moves if move.lead and move.tool == tool})
        assert np.diff(levels).max() < 0.4 + 1e-4


def test_the_replay_sees_a_pair_at_the_wrong_heights_and_a_lost_pass(tmp_path):
    design = worm(cam={"lathe": {"depth_of_cut": 1}})
    (thread, _), moves = thread_and_results(design), replayed(design, "lathe", tmp_path)
    tools = [
        (edge, setting | {"height_off_centre": setting["height_off_centre"] + 0.05})
        for edge, setting in lathe_tools(design, tmp_path)
    ]
    assert replay_lathe(moves, thread, 60, tools)[0] > 5 * MICRON
    deepest = min(move.end[0] for move in moves)
    fewer = [move for move in moves if move.end[0] > deepest]
    assert replay_lathe(fewer, thread, 60, lathe_tools(design, tmp_path))[1] > 5 * MICRON


@pytest.mark.parametrize("machine", ["mill", "lathe"])
def test_the_arrays_are_the_programs_moves(machine, tmp_path):
    design = worm(form="ZA", cam={machine: {}})
    path = gonilo.tool_paths(design)[machine]
    ends = np.array([move.end for move in replayed(design, machine, tmp_path)])
    ends = ends if machine == "mill" else ends[:, [0, 2]] * [2, 1]
    assert ends == pytest.approx(path.points, abs=1.6e-4)
    path.points[:] = 0
    assert gonilo.tool_paths(design)[machine].points.any()


def test_tool_paths_need_a_program():
    with pytest.raises(gonilo.DesignError, match=r"\[cam.mill\]"):
        gonilo.tool_paths(worm())


@pytest.mark.parametrize("machine", ["mill", "lathe"])
def test_a_program_begins_with_its_set_up_and_is_plain(machine, tmp_path):
    text = program(worm(cam={machine: {}}), machine, tmp_path).read_text("ascii")
    head = text[: text.index("\nG")]
    for label in ("Datum", "Stock", "Tool 1", "Estimated time", "Caution"):
        assert f"\n({label}: " in head
    assert not re.search(r"[#\[O]|G91", re.sub(r"\(.*\)", "", text))


@pytest.mark.parametrize("machine", ["mill", "lathe"])
def test_text_in_comments_never_becomes_a_command(machine, tmp_path):
    drawing = {
        "title": "x) G0 Z-50 (MSG,hello" + "ﷺ" * 60,
        "number": "LOGOPEN,stolen.txt",
        "material": "C45 ）M30（ ; % #1 Ž",
        "author": "PY,print(1)",
        "date": "ABORT,now",
    }
    plain = interpret(program(worm(cam={machine: {}}), machine, tmp_path))
    calls = interpret(program(worm(cam={machine: {}}, drawing=drawing), machine, tmp_path))
    assert [c for c in calls if c[0] != "COMMENT"] == [c for c in plain if c[0] != "COMMENT"]
    assert ("COMMENT", '"Number: LOGOPEN,stolen.txt"') in calls
    assert not (tmp_path / "stolen.txt").exists()


def test_a_ball_too_large_is_refused_with_the_largest_that_works(tmp_path):
    error = refusal(REFERENCE | {"cam": {"mill": {"tool_diameter": 3}}})
    assert error.key == "cam.mill.tool_diameter"
    largest = float(re.search(r"at most ([\d.]+) mm", error.message)[1])
    # On the root, a ball touches the flank r(1 − sin α) above it: 0.8 mm at about 18°.
    assert largest == pytest.approx(2 * 0.8 / (1 - np.sin(np.radians(18.2))), rel=0.07)
    assert refusal(REFERENCE | {"cam": {"mill": {"tool_diameter": 1.005 * largest}}})
    form = float(re.search(r"form_diameter = ([\d.]+\d)", error.message)[1])
    for keys in ({"tool_diameter": largest}, {"tool_diameter": 3, "form_diameter": form}):
        design, ball = worm(cam={"mill": keys}), keys["tool_diameter"] / 2
        (thread, _), moves = thread_and_results(design), replayed(design, "mill", tmp_path)
        assert ball_gouge(moves, thread, ball) < MICRON
        assert ball_leftover(moves, thread, 60, ball, keys.get("form_diameter", 32) / 2) <= 0.005
        assert failed_checks(design) == ({"mill_flank"} if "form_diameter" in keys else set())


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"cam": {"mill": {"tool_diameter": 0.01}}}, "cam.mill.tool_diameter"),
        ({"cam": {"mill": {"tool_diameter": 400}}}, "cam.mill.tool_diameter"),
        ({"cam": {"mill": {"form_diameter": 20}}}, "cam.mill.form_diameter"),
        ({"cam": {"mill": {"scallop": 0}}}, "cam.mill.scallop"),
        ({"cam": {"mill": {}}, "length": 25_000}, "cam.mill"),
        ({"cam": {"lathe": {"spindle_speed": 3000}}}, "cam.lathe.spindle_speed"),
        (
            {
                "cam": {"lathe": {"depth_of_cut": 0.001}},
                "module": 50,
                "mean_diameter": 900,
                "starts": 4,
            },
            "cam.lathe.depth_of_cut",
        ),
    ],
)
def test_bad_programs_are_refused(changes, key):
    assert refusal(REFERENCE | changes).key == key


@pytest.mark.parametrize(("machine", "check"), [("mill", "mill"), ("lathe", "lathe_tool")])
@pytest.mark.parametrize("side", ["left", "right"])
def test_the_neck_that_the_check_asks_for_keeps_the_tool_off_the_shoulder(
    machine, check, side, tmp_path
):
    def shafted(neck):
        steps = [{"diameter": 30, "length": neck}, {"diameter": 36, "length": 50}]
        return worm(form="ZN", cam={machine: {}}, shaft={side: steps})

    assert failed_checks(shafted(1)) == {f"{check}_run_out"}
    assert "(WARNING: the tool would cut" in program(shafted(1), machine, tmp_path).read_text()
    message = next(c.message for c in gonilo.report(shafted(1)).checks if not c.passed)
    neck = float(re.search(r"at least ([\d.]+) mm", message)[1])
    assert not failed_checks(shafted(neck))
    sign, points = 1 if side == "right" else -1, gonilo.tool_paths(shafted(neck))[machine].points
    if machine == "mill":
        furthest = (sign * points[:, 0]).max() + 1
    else:
        edge = profile(shafted(neck), "lathe_tool", tmp_path)
        half = np.interp(
            18 - 15.2, *(edge[name][len(edge) // 2 :] for name in ("height", "across"))
        )
        furthest = (sign * (points[:, 1] + 30)).max() + half * np.cos(np.arctan(0.2))
    assert neck - 0.5 < furthest - 30 <= neck


def test_the_sample_script_prepares_a_job_for_another_controller(tmp_path, monkeypatch):
    design, output = SAMPLES / "worm_cam_mill.toml", tmp_path / "worm.mpf"
    monkeypatch.setattr(sys, "argv", ["other_controller.py", str(design), str(output)])
    runpy.run_path(str(SAMPLES / "other_controller.py"), run_name="__main__")
    path = gonilo.tool_paths(gonilo.load(design))["mill"]
    rows = re.findall(r"G([01]) X(\S+) Y(\S+) Z(\S+) A(\S+)(?: F(\S+))?", output.read_text())
    assert np.array([row[1:5] for row in rows], float) == pytest.approx(path.points, abs=1e-4)
    feeds = np.array([row[5] for row in rows if row[0] == "1"], float)
    assert 1 / feeds == pytest.approx(path.minutes[path.moves == "feed"], rel=1e-3)
