"""The workbench in FreeCAD without a window, against the command line."""

import ast
import json
import os
import sys
import time

import pytest
from typer.testing import CliRunner

import gonilo
from gonilo.cli import app
from gonilo.job import job_of
from tests.freecad_plugin.running import scenarios_in
from tests.support import ROOT, SAMPLES

WORM = {"kind": "worm", "module": 4, "starts": 2, "mean_diameter": 40, "length": 30}
LIVES = {
    "worm": (WORM, {"starts": 1}, {"wheel.teeth": 24}),
    "ring-spring": (
        {"kind": "ring-spring", "shaft_diameter": 40, "torque": 400},
        {"shaft_diameter": 50},
        {"torque": 900},
    ),
    "linkage": ({"kind": "linkage", "crank": 100, "frame": 250}, {"crank": 80}, {"frame": 300}),
    "rubber-spring": (
        {"kind": "rubber-spring", "type": "block", "diameter": 50, "height": 25},
        {"diameter": 60},
        {"height": 30},
    ),
}


def command(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def as_properties(values):
    return {key.title().replace("_", "").replace(".", ""): value for key, value in values.items()}


@pytest.mark.parametrize(
    "name", [f"{module}.{n}" for module in ("editing", "documents") for n in scenarios_in(module)]
)
def test_scenario(freecad, tmp_path, name):
    freecad.play(name, tmp_path)


@pytest.mark.parametrize("kind", LIVES)
def test_a_kind_is_edited_saved_reopened_and_exported_as_on_the_command_line(
    freecad, tmp_path, kind
):
    values, first, second = LIVES[kind]
    values = {**values, "drawing": {"date": "2026-01-31"}}
    edits = as_properties(first), as_properties(second)
    volumes = freecad.play("documents.life_of", values, *edits, tmp_path)

    source, folder = tmp_path / "design.json", tmp_path / "command"
    source.write_text(json.dumps(values | first | second))
    only = ("--only", "*.step", "--only", "report.json")
    assert command("build", source, "-o", folder, *only).exit_code == 0
    parts = [path for path in folder.glob("*.step") if path.stem != "assembly"]
    assert volumes == pytest.approx(freecad.play("documents.step_volumes", parts), rel=1e-6)
    exported = sorted(path.name for path in (tmp_path / "freecad").iterdir())
    assert exported == sorted(path.name for path in folder.iterdir())
    report = json.loads((tmp_path / "freecad" / "report.json").read_bytes())
    assert report["design"] == json.loads((folder / "report.json").read_bytes())["design"]


@pytest.mark.parametrize(("key", "value"), [("module", -1), ("bore", 50), ("starts", 0)])
def test_bad_input_shows_the_command_lines_message(freecad, tmp_path, key, value):
    message = freecad.play(
        "editing.bad_input_keeps_the_last_good_shape", tmp_path, key.title(), value
    )
    (tmp_path / "bad.json").write_text(json.dumps({**WORM, key: value}))
    assert command("report", tmp_path / "bad.json").stderr == f"error: {message}\n"


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_freecad_reads_a_samples_step_files_as_valid_and_named(freecad, tmp_path, sample):
    design = gonilo.load(sample)
    for path in gonilo.build(design, tmp_path, "*.step"):
        shapes = freecad.play("documents.read_step", path)
        if path.stem != "assembly":
            assert shapes == [[path.stem, True, 1]]
            continue
        pieces = job_of(design).assembly.placements(0.0)
        names = tuple({name for piece in pieces for name in (piece.name, piece.part)})
        assert len(shapes) >= len({piece.part for piece in pieces})
        assert all(label.startswith(names) and valid and n == 1 for label, valid, n in shapes)


def test_the_reading_of_step_files_notices_a_missing_face(freecad, tmp_path):
    (path,) = gonilo.build(gonilo.load(LIVES["linkage"][0]), tmp_path, "crank.step")
    head, shell, tail = path.read_text().partition("CLOSED_SHELL('',(")
    path.write_text(head + shell + tail.partition(",")[2])
    assert freecad.play("documents.read_step", path) != [["crank", True, 1]]


def has_ended(process_id):
    try:
        os.kill(process_id, 0)
        # Without an init process that collects orphans, it stays on as a zombie.
        with open(f"/proc/{process_id}/stat") as status:  # noqa: PTH123
            return status.read().rpartition(")")[2].split()[0] == "Z"
    except (ProcessLookupError, FileNotFoundError):
        return True


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_the_worker_starts_on_first_use_and_ends_with_freecad(start):
    with start() as freecad:
        worker = freecad.play("documents.worker_of_a_new_freecad", {"kind": "none"})
        assert not has_ended(worker)
        freecad.process.kill()
    deadline = time.monotonic() + 60
    while not has_ended(worker):
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.parametrize("path", sorted(ROOT.glob("freecad_plugin/*.py")), ids=lambda p: p.name)
def test_the_workbench_is_written_for_python_3_8(path):
    tree = ast.parse(path.read_text("utf-8"), feature_version=(3, 8))
    later = {"removeprefix", "removesuffix", "is_relative_to", "pairwise", "cache", "strict"}
    used = {getattr(n, field, None) for n in ast.walk(tree) for field in ("attr", "arg", "name")}
    assert not used & later
