"""Installing and removing the workbench."""

import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

import gonilo
from gonilo.cli import app
from gonilo.freecad_addon import mod_folders


def command(*arguments):
    return CliRunner().invoke(app, ["freecad", *map(str, arguments)])


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.delenv("FREECAD_USER_DATA", raising=False)
    monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
    return tmp_path


@pytest.mark.parametrize(
    ("system", "variables", "expected"),
    [
        ("linux", {}, ".local/share/FreeCAD/Mod"),
        ("linux", {"XDG_DATA_HOME": "data"}, "data/FreeCAD/Mod"),
        ("linux", {"FREECAD_USER_HOME": "own", "XDG_DATA_HOME": "data"}, "own/Mod"),
        ("darwin", {}, "Library/Application Support/FreeCAD/Mod"),
        ("win32", {"APPDATA": "Roaming"}, "Roaming/FreeCAD/Mod"),
        ("win32", {}, "AppData/Roaming/FreeCAD/Mod"),
    ],
)
def test_the_mod_folder_of_each_system(home, system, variables, expected):
    environment = {name: str(home / folder) for name, folder in variables.items()}
    assert mod_folders(system, environment) == [home / expected]


def test_install_copies_and_uninstall_removes_for_every_version(home):
    (home / "v1-1" / "Mod" / "other").mkdir(parents=True)
    assert command("install").exit_code == 0
    for addon in (home / "Mod" / "gonilo", home / "v1-1" / "Mod" / "gonilo"):
        package = addon / "freecad" / "gonilo"
        assert sorted(path.name for path in addon.iterdir()) == ["freecad", "package.xml"]
        assert not any(path.is_symlink() for path in addon.rglob("*"))
        assert json.loads((package / "installation.json").read_text())["python"] == sys.executable
        listing = ElementTree.parse(addon / "package.xml")
        assert listing.findtext("{*}version") == gonilo.__version__
        assert (addon / listing.findtext("{*}icon")).is_file()
    assert command("uninstall").exit_code == 0
    assert [path.name for path in home.rglob("Mod/*")] == ["other"]
    assert "is not in" in command("uninstall").stderr


def test_a_second_install_leaves_nothing_of_the_first(home):
    folder = home / "elsewhere"
    command("install", "--mod-folder", folder)
    stale = folder / "gonilo" / "freecad" / "gonilo" / "stale.py"
    stale.touch()
    assert command("install", "--mod-folder", folder).exit_code == 0
    assert not stale.exists() and not (home / "Mod").exists()
    assert [path.name for path in folder.iterdir()] == ["gonilo"]


@pytest.mark.parametrize("verb", ["install", "uninstall"])
def test_a_folder_of_the_users_own_is_left_alone(home, verb):
    notes = home / "Mod" / "gonilo" / "notes.txt"
    notes.parent.mkdir(parents=True)
    notes.touch()
    result = command(verb)
    assert result.exit_code == 2 and "Move it away" in result.stderr and notes.exists()


def test_a_file_in_the_place_of_the_folder_is_refused(home):
    (home / "Mod").touch()
    result = command("install")
    assert result.exit_code == 2 and "--mod-folder" in result.stderr
