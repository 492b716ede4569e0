"""The process that does the FreeCAD workbench's geometry: ``python -m gonilo.worker``.

It speaks JSON lines. A request is ``{"id", "task", "arguments"}``. Any number of
``{"id", "progress"}`` lines follow, then one with ``answer`` or with ``error`` and ``key``.
It ends when its input closes, which is also how work is cancelled.
"""

import _thread
import json
import os
import queue
import signal
import sys
import threading
import time
import warnings
from contextlib import suppress
from typing import IO, Any

import gonilo
from gonilo.geometry.errors import DesignError
from gonilo.threads import use_one_thread

PROTOCOL = 1
"""Raised whenever a workbench that was installed earlier would misread this worker."""
_SECONDS_TO_TIDY_UP = 3


class _OvertakenError(Exception):
    """A preview is of no use once the user has typed something else."""


def answer(request: dict[str, Any], replies: IO[bytes], waiting: "queue.Queue[bytes]") -> None:
    def reply(**message: Any) -> None:
        replies.write(json.dumps({"id": request["id"], **message}).encode("ascii") + b"\n")
        replies.flush()

    def progress(name: str, done: int, total: int) -> None:
        if request.get("preview") and not waiting.empty():
            raise _OvertakenError
        reply(progress=[name, done, total])

    try:
        if request.get("protocol") != PROTOCOL:
            raise DesignError(
                "workbench",
                f"does not match gonilo {gonilo.__version__}. Run `gonilo freecad install` in a "
                "terminal, then restart FreeCAD.",
            )
        from gonilo.worker_tasks import TASKS

        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            found = TASKS[request["task"]](progress, **request["arguments"])
        reply(answer=found, warnings=[str(warning.message) for warning in caught])
    except _OvertakenError:
        reply(error="Overtaken by a later request.", key="")
    except DesignError as error:
        reply(error=str(error), key=error.key)
    except Exception as error:
        fault = f"internal fault: {type(error).__name__}: {error}"
        reply(error=f"{fault}. This is a bug in gonilo; please report it.", key="")


def _listen(requests: IO[bytes], waiting: "queue.Queue[bytes]") -> None:
    for line in requests:
        waiting.put(line)
    # An export that is interrupted removes its scratch folder on the way out.
    _thread.interrupt_main()
    waiting.put(b"")
    time.sleep(_SECONDS_TO_TIDY_UP)
    os._exit(1)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """The CAD kernel prints, and on Windows a library that loads waits for a busy input."""
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return pipes


def main() -> None:
    use_one_thread()
    # FreeCAD may have been started with interrupts ignored, which a child inherits.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    requests, replies = _private_pipes()
    waiting: queue.Queue[bytes] = queue.Queue()
    with suppress(KeyboardInterrupt, BrokenPipeError):
        threading.Thread(target=_listen, args=(requests, waiting), daemon=True).start()
        while line := waiting.get():
            answer(json.loads(line), replies, waiting)
    sys.stderr.flush()
    os._exit(0)


if __name__ == "__main__":
    main()
