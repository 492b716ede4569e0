"""Installed as a user would install it, gonilo works away from its source."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest

from tests.support import ROOT

FOLDERS = {
    "app": "",
    "geometry": "geometry",
    "exporters": "exporters",
    "freecad_plugin": "freecad_plugin",
}


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, **options)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_copy_builds_a_design_elsewhere(tmp_path, way):
    source = tmp_path / "source"
    for folder in FOLDERS:
        shutil.copytree(
            ROOT / folder,
            source / folder,
            ignore=shutil.ignore_patterns("__pycache__", "ruff.toml"),
        )
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    expected = {
        (FOLDERS[folder] / path.relative_to(source / folder)).as_posix()
        for folder in FOLDERS
        for path in (source / folder).rglob("*.*")
    }
    pip = sys.executable, "-m", "pip", "--disable-pip-version-check"
    offline = "--no-deps", "--no-index", "--no-build-isolation"
    if way == "wheel":
        run(*pip, "wheel", *offline, "-w", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    else:
        who = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for step in (["init"], ["add", "."], [*who, "commit", "-m", "Add the source"]):
            run("git", *step, cwd=source)
        package = f"git+{source.as_uri()}"
    run(*pip, "install", *offline, "--target", tmp_path / "site", package)
    installed = tmp_path / "site" / "gonilo"
    assert expected <= {path.relative_to(installed).as_posix() for path in installed.rglob("*.*")}

    # A bare environment borrows our dependencies, but not the editable gonilo beside them.
    venv.create(tmp_path / "bare")
    python = tmp_path / "bare" / ("Scripts" if os.name == "nt" else "bin") / "python"
    paths = os.pathsep.join([str(tmp_path / "site"), sysconfig.get_path("purelib")])
    away = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": paths}}
    (tmp_path / "worm.toml").write_bytes(run(python, "-m", "gonilo", "new", "worm", **away))
    run(python, "-m", "gonilo", "build", "worm.toml", "-o", "out", **away)
    assert {"worm.step", "worm.pdf", "report.html"} <= {
        p.name for p in (tmp_path / "out").iterdir()
    }
