"""The worker process, as FreeCAD sees it: started on first use, and again if it has died."""

from __future__ import annotations

import atexit
import itertools
import json
import os
import signal
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

import FreeCAD as App

from .errors import CANCELLED, GoniloError

PROTOCOL = 1
_HOME = Path(__file__).parent
_MEND = "In a terminal where gonilo works, run `gonilo freecad install`; then try again."
_FREECADS_OWN = ("PYTHON", "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_", "CSF_", "MMGT_", "QT_")
_SECONDS_TO_END = 4


class Request:
    """A task on its way. ``progress`` holds a step's name, the steps done, and their number."""

    def __init__(self) -> None:
        self.done = threading.Event()
        self.progress: tuple[str, int, int] = ("", 0, 0)
        self.lost = False
        self._reply: dict[str, Any] = {}

    def finish(self, reply: dict[str, Any]) -> None:
        if not self.done.is_set():
            self._reply = reply
            self.done.set()

    def answer(self) -> Any:
        if "error" in self._reply:
            raise GoniloError(self._reply["error"], self._reply.get("key", ""))
        for warning in self._reply.pop("warnings", ()):
            App.Console.PrintWarning(f"gonilo: {warning}\n")
        return self._reply["answer"]


class Worker:
    def __init__(self) -> None:
        self._open: dict[int, Request] = {}
        self._numbers = itertools.count()
        self._has_spoken = False
        self._ended = False
        self._lock = threading.Lock()
        command = _command()
        _survive_broken_pipes()
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self.process: Any = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                # Windows keeps a process's folder from being removed, and looks there for code.
                cwd=Path(command[0]).parent,
                env={k: v for k, v in os.environ.items() if not k.startswith(_FREECADS_OWN)},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._log.close()
            raise GoniloError(
                f"gonilo has been moved or removed: {command[0]} cannot be started "
                f"({error.strerror}). {_MEND}"
            ) from None
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return not self._ended and self.process.poll() is None

    def send(self, message: dict[str, Any]) -> Request:
        number, request = next(self._numbers), Request()
        line = json.dumps({"id": number, "protocol": PROTOCOL, **message}, default=_plain)
        with self._lock:
            self._open[number] = request
            if self._ended:
                self._give_up()
        try:
            self.process.stdin.write(line.encode("ascii") + b"\n")
            self.process.stdin.flush()
        except (OSError, ValueError):
            # It has died, which the listener reports. What is left in the buffer goes nowhere.
            with suppress(OSError):
                self.process.stdin.close()
        return request

    def stop(self) -> None:
        """Cancel all work. The worker tidies up and ends when its input closes."""
        with self._lock:
            self._ended = True
            for request in self._open.values():
                request.finish({"error": CANCELLED})
        with suppress(OSError):
            self.process.stdin.close()
        # A long call into the CAD kernel keeps it from noticing.
        last_resort = threading.Timer(_SECONDS_TO_END, self.process.kill)
        last_resort.daemon = True
        with suppress(RuntimeError):
            last_resort.start()

    def _listen(self) -> None:
        for line in self.process.stdout:
            # Start-up scripts may print, and a dying worker leaves half a line.
            with suppress(ValueError, LookupError, TypeError):
                self._take(json.loads(line))
        self.process.wait()
        with self._lock:
            self._ended = True
            self._give_up()

    def _take(self, reply: dict[str, Any]) -> None:
        with self._lock:
            request, self._has_spoken = self._open[reply["id"]], True
            if "progress" in reply:
                request.progress = tuple(reply["progress"])
            else:
                del self._open[reply["id"]]
                request.finish(reply)

    def _give_up(self) -> None:
        self._log.seek(0)
        last_words = self._log.read().decode("utf-8", "replace").strip().splitlines()[-1:]
        cause = "".join(last_words)[:200] or f"exit status {self.process.returncode}"
        if self._has_spoken:
            message = f"gonilo stopped unexpectedly ({cause}). Recompute to try again."
        else:
            message = f"gonilo does not start with {self.process.args[0]} ({cause}). {_MEND}"
        for request in self._open.values():
            request.lost = not request.done.is_set()
            request.finish({"error": message})


def _command() -> list[str]:
    """Only the installer's record names the program: no document and no preference does."""
    try:
        record = json.loads((_HOME / "installation.json").read_bytes())
        python = str(record["python"])
    except (OSError, ValueError, LookupError, TypeError):
        raise GoniloError(f"The workbench does not know where gonilo is. {_MEND}") from None
    return [python, *(["-E", "-P"] if record.get("user_site") else ["-I"]), "-m", "gonilo.worker"]


def _survive_broken_pipes() -> None:
    """As plain Python does. FreeCAD 1.0 would end, unsaved, on a write to a dead worker."""
    with suppress(AttributeError, ValueError):
        if signal.getsignal(signal.SIGPIPE) == signal.SIG_DFL:
            signal.signal(signal.SIGPIPE, signal.SIG_IGN)


def _plain(value: Any) -> Any:
    """What JSON lacks, among the values of a design that a script gives as a mapping."""
    if isinstance(value, App.Units.Quantity):
        return str(value)
    if hasattr(value, "items"):
        return dict(value)
    return value.tolist() if hasattr(value, "tolist") else str(value)


_worker: Worker | None = None


def worker() -> Worker:
    global _worker
    if _worker is None or not _worker.alive:
        _worker = Worker()
    return _worker


def send(task: str, *, preview: bool = False, **arguments: Any) -> Request:
    """Start a task. A ``preview`` gives way to any later request."""
    return worker().send({"task": task, "preview": preview, "arguments": arguments})


def ask(task: str, **arguments: Any) -> Any:
    """Do a task and return its answer. A worker that dies over it gets one successor."""
    for _ in range(2):
        request = send(task, **arguments)
        try:
            _wait(request)
        finally:
            if not request.done.is_set():
                stop()
        if not request.lost:
            break
    return request.answer()


def _wait(request: Request) -> None:
    """Return when the request is done, or the user cancels it."""
    if App.GuiUp and threading.current_thread() is threading.main_thread():
        from .waiting import wait

        wait(request)
    else:
        while not request.done.wait(0.2):
            pass


def stop() -> None:
    if _worker is not None and _worker.alive:
        _worker.stop()


@atexit.register
def _end_with_freecad() -> None:
    stop()
    if _worker is not None:
        try:
            _worker.process.wait(1)
        except subprocess.TimeoutExpired:
            _worker.process.kill()
