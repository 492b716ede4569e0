import json
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from gonilo.cli import app
from tests.support import SAMPLES

SAMPLE = SAMPLES / "worm_zi.toml"


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def test_report_json_is_what_a_build_writes(tmp_path):
    printed, built = run("report", SAMPLE, "--json"), run("build", SAMPLE, "-o", tmp_path)
    assert (printed.exit_code, built.exit_code, built.stdout) == (0, 0, "")
    assert printed.stdout == (tmp_path / "report.json").read_text()
    report = json.loads(printed.stdout)
    assert list(report) == ["format", "kind", "design", "results", "checks", "files"]
    assert list(report["checks"][0]) == ["name", "passed", "message"]
    assert sorted(report["files"]) == sorted(path.name for path in tmp_path.iterdir())
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count("<svg") == 5


def test_strict_turns_a_failed_check_into_status_3(tmp_path):
    design = tmp_path / "thin.toml"
    design.write_text(SAMPLE.read_text(encoding="utf-8") + "bore = 27\n", encoding="utf-8")
    build = "build", design, "-o", tmp_path, "--only", "report.json"
    assert [run(*build).exit_code, run(*build, "--strict").exit_code] == [0, 3]
    assert "wall_thickness" in run(*build).stderr
    assert [run("report", path, "--strict").exit_code for path in (SAMPLE, design)] == [0, 3]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'kind = "worm"\nmodul = 4', "Did you mean module?"),
        (b"module: 4", "TOML"),
        (b"", "is empty"),
        (b"module = 4", "kind"),
        (b'kind = "worm"\nformat = 2\nnovelty = 1', "later gonilo"),
        (None, "cannot be read"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(tmp_path, content, words):
    if content is not None:
        (tmp_path / "bad.toml").write_bytes(content)
    result = run("build", tmp_path / "bad.toml", "-o", tmp_path / "out")
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr and len(result.stderr.splitlines()) == 1
    assert not (tmp_path / "out").exists()


def test_an_internal_fault_gets_status_1_and_no_traceback(tmp_path, monkeypatch):
    monkeypatch.delenv("GONILO_TRACEBACK", raising=False)
    monkeypatch.setattr("gonilo.exporters.worm.solid.worm_solid", lambda *_: 1 / 0)
    result = run("build", SAMPLE, "-o", tmp_path)
    assert result.exit_code == 1 and "internal fault" in result.stderr
    assert "Traceback" not in result.stderr and not list(tmp_path.iterdir())


def test_new_refuses_what_it_does_not_know():
    assert "ring-spring" in run("new", "spur").stderr
    assert run("new", "worm", "ZX").exit_code == 2


def test_reports_and_templates_never_load_the_cad_kernel():
    script = """
import sys, gonilo.cli, gonilo.kinds
templates = [["new", kind] for kind in gonilo.kinds.KINDS]
for arguments in (["--help"], *templates, *(["report", sample] for sample in sys.argv[1:])):
    gonilo.cli.app(arguments, standalone_mode=False)
print([name for name in ("cadquery", "OCP", "ezdxf", "matplotlib") if name in sys.modules])
"""
    command = [sys.executable, "-c", script, *sorted(SAMPLES.glob("*.toml"))]
    assert subprocess.run(command, capture_output=True, check=True).stdout.splitlines()[-1] == b"[]"
