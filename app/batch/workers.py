"""The processes that build rows.

Whatever executor a batch runs on, its task only hands the row to a child process and waits. So a
crash of the CAD kernel takes no executor with it, threads never share the kernel, and the bytes
do not depend on what else the caller has loaded.
"""

import atexit
import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
import warnings
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import gonilo
from gonilo.geometry.errors import DesignError
from gonilo.threads import ONE_THREAD

LONGEST_ROW = 3600.0
"""Seconds after which a row counts as hung."""
LONGEST_WORK = 300.0
"""Seconds of work after which a process is replaced, with whatever the kernel has leaked."""
LONGEST_IDLE = 20.0

# Ctrl-C reaches the children too, but it is their parent that ends them.
_START = (
    "import json, signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    "sys.path[:] = json.loads(sys.argv[1]); "
    "from gonilo.batch.workers import serve; serve(sys.argv[2])"
)
_REPORT_IT = "Please report this; GONILO_TRACEBACK=1 shows more."


@dataclass(frozen=True)
class Order:
    values: dict[str, Any]
    only: tuple[str, ...]
    version: str


@dataclass(frozen=True)
class Built:
    """What comes back for a row. Files are data, since the builder may share no disk with us."""

    error: str = ""
    files: dict[str, bytes] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    failed_checks: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def serve(scratch: str) -> None:
    """The life of a child: answer orders until the parent is gone."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # The kernel prints to standard output.
    try:
        with suppress(EOFError, BrokenPipeError):
            while True:
                pickle.dump(_answer(pickle.load(sys.stdin.buffer), scratch), answers)
                answers.flush()
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _answer(order: Order, scratch: str) -> Built:
    if order.version != gonilo.__version__:
        return Built(
            f"The worker has gonilo {gonilo.__version__}, not {order.version}. "
            "Install the same version everywhere."
        )
    try:
        with tempfile.TemporaryDirectory(dir=scratch) as folder:
            return _build(order, Path(folder))
    except DesignError as error:
        return Built(str(error))
    except Exception as error:
        traceback.print_exc()
        return Built(f"internal fault: {type(error).__name__}: {error}. {_REPORT_IT}")


def _build(order: Order, folder: Path) -> Built:
    from gonilo.building import matches
    from gonilo.job import job_of

    with warnings.catch_warnings(record=True) as caught:
        design = gonilo.load(order.values)
        report = gonilo.report(design)
        # In a table of several kinds, a pattern need not fit every row.
        only = [p for p in order.only if any(matches(name, p) for name in report.files)]
        paths = gonilo.build(design, folder, only) if only or not order.only else []
    return Built(
        files={path.name: path.read_bytes() for path in paths},
        results=job_of(design).results,
        failed_checks=tuple(check.name for check in report.checks if not check.passed),
        warnings=tuple(dict.fromkeys(str(warning.message) for warning in caught)),
    )


class _Child:
    def __init__(self) -> None:
        self.scratch = tempfile.mkdtemp(prefix="gonilo-")
        self.worked = 0.0
        self.alarm: threading.Timer | None = None
        path = json.dumps([str(entry) for entry in sys.path])
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, path, self.scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("GONILO_TRACEBACK") else subprocess.DEVNULL,
            env={**os.environ, **ONE_THREAD},
        )

    def build(self, order: Order) -> Built:
        assert self.process.stdin and self.process.stdout
        start = time.monotonic()
        self.alarm = _after(LONGEST_ROW, self.process.kill)
        try:
            pickle.dump(order, self.process.stdin)
            self.process.stdin.flush()
            built: Built = pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(5)
            self.process.kill()
            return Built(_ending(self.process.wait(), time.monotonic() - start))
        finally:
            self.alarm.cancel()
            self.worked += time.monotonic() - start
        return built

    @property
    def fit(self) -> bool:
        return self.process.poll() is None and self.worked < LONGEST_WORK

    def stop(self) -> None:
        if self.alarm:
            self.alarm.cancel()
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                if pipe:
                    pipe.close()
        shutil.rmtree(self.scratch, ignore_errors=True)


def _after(seconds: float, action: Any, *arguments: Any) -> threading.Timer:
    timer = threading.Timer(seconds, action, arguments)
    timer.daemon = True
    timer.start()
    return timer


def _ending(status: int, seconds: float) -> str:
    if seconds >= LONGEST_ROW:
        return f"The build was stopped after {LONGEST_ROW / 60:g} minutes. {_REPORT_IT}"
    name = {-number: number.name for number in signal.Signals}.get(status, f"status {status}")
    if name in ("SIGKILL", "SIGTERM"):
        return (
            f"The process that built this row was killed ({name}), perhaps for want of memory. "
            "Run the batch again, with fewer jobs."
        )
    return f"The process that built this row crashed ({name}). {_REPORT_IT}"


class Workers:
    """As many children as there are threads that ask at once, kept from row to row."""

    def __init__(self) -> None:
        self._idle: list[_Child] = []
        self._busy: set[_Child] = set()
        self._lock = threading.Lock()
        self._closed = False

    def build(self, order: Order) -> Built:
        child = self._take()
        try:
            return child.build(order)
        finally:
            with self._lock:
                self._busy.remove(child)
                if child.fit and not self._closed:
                    self._idle.append(child)
                    child.alarm = _after(LONGEST_IDLE, self._retire, child)
                else:
                    child.stop()

    def close(self) -> None:
        """End every child now. The threads that wait for one clear up after it."""
        with self._lock:
            self._closed = True
            for child in self._busy:
                child.process.kill()
            while self._idle:
                self._idle.pop().stop()

    def _take(self) -> _Child:
        with self._lock:
            if self._closed:
                raise RuntimeError("the batch has ended")
            while self._idle and not self._idle[-1].fit:
                self._idle.pop().stop()
            child = self._idle.pop() if self._idle else _Child()
            if child.alarm:
                child.alarm.cancel()
            self._busy.add(child)
            return child

    def _retire(self, child: _Child) -> None:
        with self._lock:
            if child in self._idle:
                self._idle.remove(child)
                child.stop()


def build_anywhere(order: Order) -> Built:
    """The task for a caller's executor, in whichever process or machine that runs it."""
    return _workers_of(os.getpid()).build(order)


@cache
def _workers_of(process: int) -> Workers:
    """By process, since a forked one must not use its parent's children."""
    workers = Workers()
    atexit.register(lambda: workers.close() if os.getpid() == process else None)
    return workers
