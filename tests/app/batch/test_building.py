import csv
import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from dataclasses import replace

import pytest
from typer.testing import CliRunner

import gonilo
from gonilo.batch import workers
from gonilo.cli import app
from tests.support import SAMPLES

HEADER = "name,kind,module,mean_diameter,length,drawing.date"
ONLY = ["report.json", "worm_axial.csv"]
posix = pytest.mark.skipif(os.name != "posix", reason="uses signals")


@pytest.fixture
def table(tmp_path):
    def table(**modules):
        lines = [f"{name},worm,{module},40,60,2026-01-31" for name, module in modules.items()]
        (tmp_path / "table.csv").write_text("\n".join([HEADER, *lines]), encoding="utf-8")
        return tmp_path / "table.csv"

    return table


@pytest.fixture
def out(tmp_path):
    return tmp_path / "izhod ž"


class Here(Executor):
    """Answers at once in this process, which spares most tests the start of another."""

    def __init__(self, scratch):
        self.scratch, self.orders = scratch, []

    def submit(self, _, order):
        self.orders.append(order)
        future = Future()
        future.set_result(workers._answer(order, self.scratch))
        return future


@pytest.fixture
def run(tmp_path, out):
    def run(table, only=ONLY, **more):
        return gonilo.build_batch(table, out, only=only, executor=Here(tmp_path), **more)

    return run


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def rebuilt(outcomes):
    assert all(outcome.status == "ok" for outcome in outcomes)
    return [outcome.name for outcome in outcomes if not outcome.skipped]


def command(*arguments):
    return CliRunner().invoke(app, ["batch", *map(str, arguments)])


def test_the_command_builds_all_but_the_bad_row(table, out, tmp_path):
    result = command(table(b=4, bad=-1, a=2), "-o", out, "-j", 2, "--only", "report.json")
    assert result.exit_code == 2 and result.stdout == ""
    assert "error: row 3 (bad): module: " in result.stderr
    assert "2 built, 0 unchanged, 1 failed" in result.stderr
    rows = summary(out)
    assert [(r["name"], r["status"], r["tip_diameter"]) for r in rows] == [
        ("b", "ok", "48.0"),
        ("bad", "error", ""),
        ("a", "ok", "44.0"),
    ]
    assert not (out / "bad").exists()
    design = gonilo.Worm(module=4, mean_diameter=40, length=60, drawing={"date": "2026-01-31"})
    gonilo.build(design, tmp_path / "alone", "report.json")
    assert contents(out / "b") == contents(tmp_path / "alone")

    again = command(table(b=4, a=2), "-o", out, "--only", "report.json")
    assert again.exit_code == 0 and "0 built, 2 unchanged, 0 failed" in again.stderr


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("batch*.csv")), ids=lambda path: path.name)
def test_samples_pass_their_checks(run, path):
    outcomes = run(path, "report.json")
    assert {(o.status, o.message, o.failed_checks) for o in outcomes} == {("ok", "", ())}


def test_a_failed_check_counts_only_when_strict(run, out, tmp_path):
    path = tmp_path / "weak.csv"
    path.write_text("kind,type,crank,coupler,rocker,frame\nlinkage,crank-rocker,40,110,72,80\n")
    run(path, "report.json")
    assert summary(out)[0]["failed_checks"]
    assert command(path, "-o", out, "--only", "report.json").exit_code == 0
    assert command(path, "-o", out, "--only", "report.json", "--strict").exit_code == 3


def test_only_what_is_unchanged_and_complete_is_skipped(run, table, out, monkeypatch):
    modules = dict.fromkeys("abcde", 2)
    run(table(**modules))
    first = contents(out)
    assert rebuilt(run(table(**modules))) == []
    assert contents(out) == first

    (out / "a" / "report.json").unlink()
    (out / "b" / "report.json").write_bytes(first["b/report.json"].replace(b"60", b"61"))
    shutil.rmtree(out / "c")
    assert rebuilt(run(table(**modules))) == ["a", "b", "c"]
    assert contents(out) == first

    modules["d"] = 4
    assert rebuilt(run(table(**modules))) == ["d"]
    assert rebuilt(run(table(**modules), ONLY[::-1])) == []
    assert len(rebuilt(run(table(**modules), "report.json"))) == 5
    monkeypatch.setattr(gonilo, "__version__", "99")
    assert len(rebuilt(run(table(**modules), "report.json"))) == 5


def test_damaged_records_cost_only_a_rebuild(run, table, out):
    run(table(a=2, b=2, c=2))
    records = out / ".gonilo-batch.jsonl"
    a, b, c = records.read_bytes().splitlines()
    records.write_bytes(b"\n".join([a, json.dumps(json.loads(b) | {"files": 1}).encode(), c[:50]]))
    assert rebuilt(run(table(a=2, b=2, c=2))) == ["b", "c"]


def test_files_of_earlier_values_are_named_until_they_are_gone(run, table, out):
    run(table(a=2))
    assert "earlier design" in run(table(a=-1))[0].message
    for _ in range(2):
        assert run(table(a=4), "report.json")[0].message.endswith(": worm_axial.csv.")
    (out / "a" / "worm_axial.csv").unlink()
    assert run(table(a=4), "report.json")[0].message == ""


def test_a_pattern_must_fit_some_row_but_not_each(run, out):
    outcomes = run(SAMPLES / "batch_mixed.csv", "motion.csv")
    assert {o.kind for o in outcomes if o.files} == {"linkage"}
    assert all(o.status == "ok" and o.results for o in outcomes)
    with pytest.raises(gonilo.DesignError, match=r'only: "motoin.csv" matches no file'):
        run(SAMPLES / "batch_mixed.csv", "motoin.csv")


@posix
def test_no_name_leads_outside_the_folder(run, table, out, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    out.mkdir()
    (out / "link").symlink_to(tmp_path / "elsewhere")
    (out / "file").write_text("mine")
    names = ["../up", str(tmp_path / "absolute"), "..", "link", "file", "good"]
    outcomes = run(table(**dict.fromkeys(names, 2)))
    assert [outcome.status for outcome in outcomes] == ["error"] * 5 + ["ok"]
    assert {path.name for path in tmp_path.iterdir()} == {"elsewhere", out.name, "table.csv"}
    assert not any((tmp_path / "elsewhere").iterdir()) and (out / "file").read_text() == "mine"


def test_refusals_come_before_any_work(table, tmp_path):
    path, executor = table(a=2), Here(tmp_path)
    named_summary = shutil.copy(path, tmp_path / "summary.csv")
    for arguments, more, cause in (
        ((path, tmp_path / "out"), {"jobs": 0}, "jobs: 0"),
        ((path, path), {}, "it is a file"),
        ((named_summary, tmp_path), {}, "replaced by the summary"),
    ):
        with pytest.raises(gonilo.DesignError, match=cause):
            gonilo.build_batch(*arguments, executor=executor, **more)
    assert not executor.orders and not (tmp_path / "out").exists()


def test_rows_are_handed_out_no_faster_than_they_are_stored(table, out, tmp_path):
    executor, ahead = Here(tmp_path), []
    gonilo.build_batch(
        table(**dict.fromkeys("abcdefgh", 2)),
        out,
        only=ONLY,
        jobs=2,
        executor=executor,
        progress=lambda name, done, total: ahead.append((len(executor.orders) - done, total)),
    )
    assert len(ahead) == 9 and max(ahead) == (1, 8)


@posix
def test_a_crash_a_kill_or_a_fault_costs_only_its_row(table, out, monkeypatch):
    accidents = """
import ctypes, os, resource, gonilo
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
def load(values, load=gonilo.load):
    os.write(1, b"the kernel talks")
    {"3": lambda: ctypes.string_at(0), "4": lambda: os.kill(os.getpid(), 9), "5": lambda: 1 / 0,
     }.get(values["module"], int)()
    return load(values)
gonilo.load = load
"""
    monkeypatch.setattr(workers, "_START", accidents + workers._START)
    outcomes = gonilo.build_batch(table(a=2, b=3, c=4, d=5, e=2), out, only=ONLY, jobs=1)
    assert [outcome.status for outcome in outcomes] == ["ok", "error", "error", "error", "ok"]
    causes = "crashed (SIGSEGV)", "killed (SIGKILL)", "internal fault: ZeroDivisionError"
    assert all(cause in o.message for cause, o in zip(causes, outcomes[1:4], strict=True))


def test_a_row_that_hangs_is_stopped(table, out, monkeypatch):
    monkeypatch.setattr(workers, "_START", "import time; time.sleep(600)")
    monkeypatch.setattr(workers, "LONGEST_ROW", 0.2)
    assert "was stopped after" in gonilo.build_batch(table(a=2), out)[0].message


@posix
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_batch_keeps_its_rows_and_leaves_nothing(table, out, tmp_path, ending):
    path, scratch = table(**{f"w{i}": 2 + i / 1000 for i in range(1000)}), tmp_path / "scratch"
    scratch.mkdir()
    process = subprocess.Popen(
        [sys.executable, "-m", "gonilo", "batch", path, "-o", out, "-j1", "--only", "report.json"],
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        env=os.environ | {"TMPDIR": str(scratch)},
    )
    while not (out / "w2").exists() and process.poll() is None:
        time.sleep(0.01)
    os.killpg(process.pid, ending)
    assert (process.communicate()[1], process.returncode) == (b"interrupted\n", 130)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
    rows = summary(out)
    assert len(rows) == 1000 and rows[0]["status"] == "ok" and "interrupted" in rows[-1]["message"]
    assert not any(scratch.iterdir()) and not list(out.rglob(".gonilo-*/"))
    assert gonilo.build_batch(table(w0=2.0), out, only="report.json")[0].skipped


def test_a_pool_of_processes_gives_the_same_files(run, table, out, tmp_path):
    run(table(a=2, b=4))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        gonilo.build_batch(table(a=2, b=4), tmp_path / "pool", only=ONLY, executor=pool)
    assert contents(tmp_path / "pool") == contents(out)


def test_an_executor_that_fails_or_breaks(table, out, tmp_path):
    class Ailing(Here):
        def submit(self, task, order):
            future, module = Future(), order.values["module"]
            if module == "2":
                return super().submit(task, replace(order, version="0.0"))
            future.set_exception(OSError("lost") if module == "3" else BrokenExecutor())
            return future

    with pytest.warns(UserWarning, match="built here"):
        a, b, c = gonilo.build_batch(
            table(a=2, b=3, c=4), out, only=ONLY, executor=Ailing(tmp_path)
        )
    assert "Install the same version" in a.message and "OSError: lost" in b.message
    assert c.status == "ok"


def test_a_dask_cluster_that_does_not_see_the_folder(run, table, out, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    run(table(a=2, bad=-1, b=4))
    for name in ("worker", "client"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "worker")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        # These relative paths mean nothing in the worker's folder.
        monkeypatch.chdir(tmp_path / "client")
        shutil.copy(tmp_path / "table.csv", "rows.csv")
        only = [word for name in ONLY for word in ("--only", name)]
        result = command("rows.csv", "-o", "out", "--scheduler", cluster.scheduler_address, *only)
        tasks = [entry for entry in cluster.scheduler.transition_log if entry[2] == "memory"]
    assert result.exit_code == 2 and len(tasks) == 3
    assert contents(tmp_path / "client" / "out") == contents(out)
    assert not any((tmp_path / "worker").iterdir())


def test_a_scheduler_needs_dask(table, out, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = command(table(a=2), "-o", out, "--scheduler", "")
    assert result.exit_code == 2 and "gonilo[cluster]" in result.stderr
