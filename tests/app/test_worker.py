"""The worker's flat keys, its tasks and its protocol, without FreeCAD."""

import io
import json
import queue
import subprocess
import sys

import numpy as np
import pytest

import gonilo
from gonilo import worker, worker_solids, worker_tasks
from gonilo.job import job_of
from gonilo.keys import all_keys
from gonilo.kinds import KINDS, kind_named
from gonilo.worker_keys import catalogue, flat, nested
from tests.support import SAMPLES

WORM = {"module": 4, "starts": 2, "mean_diameter": 40, "length": 30}
FREECADS_OWN = {"Label", "Label2", "Placement", "Group", "Proxy", "Visibility", "Name", "State"}
WORKBENCHS_OWN = {"GivenKeys", "Variant", "Built", "Checks", "WormAngle", "CrankAngle"}


def camel_case(path):
    return "".join(word.capitalize() for word in path.replace(".", "_").split("_"))


def replies_to(task, *, later=False, **request):
    replies, waiting = io.BytesIO(), queue.Queue()
    if later:
        waiting.put(b"{}")
    worker.answer({"id": 7, "protocol": worker.PROTOCOL, "task": task, **request}, replies, waiting)
    return [json.loads(line) for line in replies.getvalue().splitlines()]


@pytest.mark.parametrize("name", KINDS)
def test_every_key_and_result_has_a_property_name_of_its_own(name):
    kind = kind_named(name)
    paths = [key["path"] for key in catalogue(kind)["keys"]]
    assert {*paths, "kind", "format"} == set(dict(all_keys(kind.model)))
    names = [*map(camel_case, paths), *(f"Result{camel_case(path)}" for path in kind.results)]
    assert len(set(names)) == len(names)
    assert not set(names) & (FREECADS_OWN | WORKBENCHS_OWN)


@pytest.mark.parametrize("name", KINDS)
def test_a_table_that_is_switched_on_has_examples_for_the_keys_that_it_needs(name):
    keys = {key["path"]: key for key in catalogue(kind_named(name))["keys"]}
    for path, key in keys.items():
        if key["needed"] and "." in path:
            assert any(keys[other]["example"] is not None for other in (path, *key["rivals"]))


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_sample_survives_its_flat_form_and_a_saved_file(sample, tmp_path):
    design = gonilo.load(sample)
    found = json.loads(json.dumps(worker_tasks.read(print, str(sample))))
    worker_tasks.save(print, found["kind"], found["values"], str(tmp_path / "saved.toml"))
    assert gonilo.load(tmp_path / "saved.toml").model_dump() == design.model_dump()


def test_lines_of_a_list_may_have_their_brackets_or_not():
    lines = ["diameter = 20.05, length = 10", "", ' { diameter = 12, length = "1 in" } ']
    design = gonilo.load(nested(gonilo.Worm, {**WORM, "shaft.left": lines}))
    again = flat(gonilo.Worm, design.model_dump(exclude_unset=True))
    assert again["shaft.left"] == [lines[0], "diameter = 12, length = 25.4"]


def test_a_solid_is_sent_once_and_a_title_rebuilds_nothing():
    arguments = {"kind": "worm", "values": {**WORM, "length": 11}, "angle": 0, "known": []}
    arguments["binary"] = True
    *steps, first = replies_to("model", arguments=arguments)
    assert ["worm", 0, 1] in [step["progress"] for step in steps]
    (digest,) = first["answer"]["breps"]
    arguments |= {"values": arguments["values"] | {"drawing.title": "Feed"}, "known": [digest]}
    *steps, second = replies_to("model", arguments=arguments)
    assert "worm" not in [step["progress"][0] for step in steps]
    assert second["answer"]["breps"] == {} and second["answer"]["pieces"][0]["digest"] == digest


def test_a_solids_own_location_is_worked_into_its_geometry():
    import cadquery as cq

    moved = cq.Solid.makeBox(1, 2, 3).moved(cq.Location((10, 0, 0), (0, 0, 1), 90))
    shape = cq.Shape.cast(worker_solids._shape(moved).solid)
    assert shape.wrapped.Location().IsIdentity()
    assert shape.Center().toTuple() == pytest.approx((9, 0.5, 1.5))


def test_positions_take_degrees():
    values = {"crank": 100, "frame": 250}
    found = worker_tasks.positions(print, "linkage", values, 90)
    assert np.reshape(found["crank"], (4, 4))[:2, 0] == pytest.approx([0, 1])
    assert len(found) == len(job_of(gonilo.Linkage(**values)).assembly.placements(0))


def test_a_preview_gives_way_to_a_later_request():
    request = {"arguments": {"kind": "worm", "values": WORM}, "later": True}
    assert "error" in replies_to("report", preview=True, **request)[-1]
    assert "answer" in replies_to("report", **request)[-1]


def test_errors_name_their_key_and_faults_show_no_traceback():
    *_, reply = replies_to("report", arguments={"kind": "worm", "values": {**WORM, "starts": 0}})
    assert reply["key"] == "starts" and reply["error"].startswith("starts: 0 is too small")
    assert replies_to("report", arguments={})[-1]["error"].startswith("internal fault: TypeError")


def test_a_workbench_of_another_release_is_told_to_install_again():
    (reply,) = replies_to("catalogue", protocol=worker.PROTOCOL + 1, arguments={"kind": "worm"})
    assert "gonilo freecad install" in reply["error"]


def test_the_process_reports_without_the_cad_kernel_and_ends_with_its_input():
    command = [sys.executable, "-I", "-X", "importtime", "-m", "gonilo.worker"]
    request = {"id": 1, "protocol": worker.PROTOCOL, "task": "report"}
    request["arguments"] = {"kind": "linkage", "values": {"crank": 100, "frame": 250}}
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT) as process:
        process.stdin.write(json.dumps(request).encode() + b"\n")
        process.stdin.flush()
        printed = b""
        while b'"answer"' not in (line := process.stdout.readline()):
            assert line, printed
            printed += line
        process.stdin.close()
        assert process.wait(60) == 0
    assert b"numpy" in printed and b"cadquery" not in printed
