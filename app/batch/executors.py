"""Handing rows to this machine's cores, to a caller's executor, or to a Dask cluster."""

import os
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager, suppress

from gonilo.batch.workers import Built, Order, Workers, build_anywhere
from gonilo.geometry.errors import DesignError
from gonilo.values import printable, shown

MOST_JOBS = 1024
_AHEAD = 256
"""Rows given at once to an executor whose size is unknown."""
_JOB_MEMORY = 1e9
_CONNECT_SECONDS = 10

Answers = Generator[tuple[int, Built], None, None]


def default_jobs() -> int:
    """One for each core that we may use, as far as the memory goes."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    jobs = cores or 1
    with suppress(AttributeError, ValueError, OSError):
        memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        jobs = min(jobs, max(int(memory / _JOB_MEMORY), 1))
    return jobs


def answers(orders: Mapping[int, Order], jobs: int | None, executor: Executor | None) -> Answers:
    """What each order comes to, under its number, as soon as it is done."""
    left = dict(orders)
    if executor is not None:
        try:
            yield from _through(executor, build_anywhere, left, jobs or _AHEAD)
            return
        except BrokenExecutor:
            warnings.warn("The executor broke, so the other rows are built here.", stacklevel=3)
            jobs = min(jobs or MOST_JOBS, default_jobs())
    jobs = jobs or default_jobs()
    workers, threads = Workers(), ThreadPoolExecutor(jobs)
    try:
        yield from _through(threads, workers.build, left, 2 * jobs)
    finally:
        workers.close()
        threads.shutdown(cancel_futures=True)


def _through(
    executor: Executor, task: Callable[[Order], Built], left: dict[int, Order], ahead: int
) -> Answers:
    """Empty ``left``, only so far ``ahead`` that finished files cannot pile up in memory."""
    waiting = deque(left)
    running: dict[Future[Built], int] = {}
    try:
        while left:
            while waiting and len(running) < ahead:
                number = waiting.popleft()
                running[executor.submit(task, left[number])] = number
            # Windows delivers no Ctrl-C to a wait without end. Nor does a wait see a future
            # that was cancelled before it ran.
            wait(running, timeout=0.5, return_when=FIRST_COMPLETED)
            for future in [future for future in running if future.done()]:
                number, built = running.pop(future), _result(future)
                del left[number]
                yield number, built
    finally:
        for future in running:
            future.cancel()


def _result(future: Future[Built]) -> Built:
    try:
        return future.result()
    except BrokenExecutor:
        raise
    except Exception as error:
        cause = printable(f"{type(error).__name__}: {error}".rstrip(": "), 300)
        return Built(f"The executor did not build this row ({cause}). Run the batch again.")


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    """An executor on the Dask cluster whose scheduler has this address."""
    try:
        from distributed import Client
    except ImportError:
        raise DesignError(
            "scheduler", "needs Dask. Install it with: pip install 'gonilo[cluster]'"
        ) from None
    advice = "Give the address that `dask scheduler` prints, such as tcp://HOST:8786."
    if not address.strip():
        raise DesignError("scheduler", f"is empty. {advice}")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = printable(str(error), 120)
        raise DesignError(
            "scheduler", f"{shown(address)} cannot be reached ({cause}). {advice}"
        ) from None
    with client:
        if not client.nthreads():
            warnings.warn("The cluster has no workers yet. The rows wait for one.", stacklevel=3)
        yield client.get_executor(pure=False)
