"""A build writes all of its files or none, and touches nothing else."""

import os
import signal
from pathlib import Path

import pytest

import gonilo
from tests.worms import worm

CHEAP = ["*.csv", "report.json"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    gonilo.build(worm(), tmp_path, CHEAP)
    (tmp_path / "mine.txt").write_text("keep")
    return contents(tmp_path)


@pytest.mark.parametrize("fault", [KeyboardInterrupt, RuntimeError])
def test_a_failed_build_leaves_the_earlier_one_whole(tmp_path, earlier, fault):
    def fail(name, done, total):
        if done == total - 1:
            raise fault

    with pytest.raises(fault):
        gonilo.build(worm(module=3), tmp_path, CHEAP, progress=fail)
    assert contents(tmp_path) == earlier


def test_a_file_that_cannot_be_replaced_undoes_the_others(tmp_path, earlier, monkeypatch):
    replace = Path.replace

    def locked(self, target):
        if self == tmp_path / "report.json":
            raise PermissionError(13, "Permission denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(gonilo.DesignError, match="Permission denied"):
        gonilo.build(worm(module=3), tmp_path, CHEAP)
    assert contents(tmp_path) == earlier


def test_an_interrupt_while_files_are_moved_waits_for_the_last(tmp_path, earlier, monkeypatch):
    replace = Path.replace

    def interrupted(self, target):
        os.kill(os.getpid(), signal.SIGINT)
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", interrupted)
    with pytest.raises(KeyboardInterrupt):
        gonilo.build(worm(module=3), tmp_path, CHEAP)
    assert {name for name, data in contents(tmp_path).items() if earlier[name] == data} == {
        "mine.txt"
    }


def test_files_of_an_earlier_design_are_kept_and_named(tmp_path):
    gonilo.build(worm(extra_formats=["stl"]), tmp_path, "report.json")
    (tmp_path / "worm.stl").write_text("earlier")
    with pytest.warns(UserWarning, match=r"worm\.stl"):
        gonilo.build(worm(), tmp_path, "report.json")
    assert (tmp_path / "worm.stl").read_text() == "earlier"


def test_only_selects_by_name_or_glob(tmp_path):
    written = gonilo.build(worm(), tmp_path, only=["worm_a*l.csv", "report.json"])
    assert [path.name for path in written] == ["worm_axial.csv", "report.json"]
    assert set(tmp_path.iterdir()) == set(written)
    with pytest.raises(gonilo.DesignError, match=r"wheel\.step.*worm\.step"):
        gonilo.build(worm(), tmp_path, only=["wheel.step"])


def test_an_output_that_is_no_folder_is_refused(tmp_path):
    (tmp_path / "file").write_text("keep")
    (tmp_path / "report.json").mkdir()
    for folder in (tmp_path / "file", tmp_path / "file" / "below", tmp_path):
        with pytest.raises(gonilo.DesignError):
            gonilo.build(worm(), folder, CHEAP)
    assert {path.name for path in tmp_path.iterdir()} == {"file", "report.json"}


def test_a_changed_copy_of_a_design_is_checked_and_built_anew():
    design = worm()
    assert gonilo.report(design.model_copy(update={"starts": 1})).results["starts"] == 1
    with pytest.raises(gonilo.DesignError, match="mean_diameter"):
        gonilo.report(design.model_copy(update={"mean_diameter": 3}))


def test_changing_a_report_does_not_change_the_next():
    gonilo.report(worm()).results["inspection"].clear()
    gonilo.report(worm()).design.clear()
    again = gonilo.report(worm())
    assert again.results["inspection"] and again.design["module"] == 4
