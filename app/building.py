"""Writing a design's files: all of them, or none."""

import json
import os
import shutil
import signal
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase
from pathlib import Path
from uuid import uuid4

from gonilo.design import Design
from gonilo.geometry.errors import DesignError
from gonilo.job import job_of
from gonilo.outputs import Outputs
from gonilo.values import shown

Progress = Callable[[str, int, int], None]
"""Told each file's name before it is made, how many are done, and how many there are."""


def build(
    design: Design,
    folder: str | os.PathLike[str],
    only: str | Iterable[str] | None = None,
    *,
    progress: Progress | None = None,
) -> list[Path]:
    """Write a design's files into a folder, and return their paths.

    ``only`` holds file names or globs. A build that fails or is interrupted changes no file.
    """
    writers = Outputs(job_of(design)).writers()
    names, target = selected(list(writers), only), Path(folder)
    with staged(target, names) as stage:
        stale = _stale(target, list(writers))
        for done, name in enumerate(names):
            if progress:
                progress(name, done, len(names))
            writers[name](stage / name)
    if stale:
        warnings.warn(
            f"{target} still holds files of an earlier design, which do not belong to this one: "
            + ", ".join(stale),
            stacklevel=2,
        )
    return [target / name for name in names]


def selected(names: list[str], only: str | Iterable[str] | None) -> list[str]:
    """The names that the patterns ask for; every pattern must match one."""
    patterns = [only] if isinstance(only, str) else list(only or ())
    for pattern in patterns:
        if not any(matches(name, pattern) for name in names):
            raise DesignError(
                "only", f"{shown(pattern)} matches no file. This design has {', '.join(names)}."
            )
    return [name for name in names if not patterns or any(matches(name, p) for p in patterns)]


def matches(name: str, pattern: str) -> bool:
    return fnmatchcase(name, pattern.lower())


@contextmanager
def staged(target: Path, names: list[str]) -> Iterator[Path]:
    """A scratch folder whose files of these names replace those in ``target``, if all goes well."""
    missing = [folder for folder in (target, *target.parents) if not os.path.lexists(folder)]
    try:
        if blocked := next((name for name in names if (target / name).is_dir()), None):
            raise DesignError(str(target / blocked), "is a folder. Move it, or build elsewhere.")
        target.mkdir(parents=True, exist_ok=True)
        scratch = target / f".gonilo-{uuid4().hex[:12]}"
        try:
            scratch.mkdir()
            yield scratch
            with _uninterrupted():
                _swap_in(scratch, target, names)
                # Here, since an interrupt could come just as the clause below begins.
                shutil.rmtree(scratch, ignore_errors=True)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except BaseException as error:
        for folder in missing:
            with suppress(OSError):
                folder.rmdir()
        if isinstance(error, OSError):
            cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
            raise DesignError(
                str(target),
                f"cannot be written to ({cause}). Close programs that hold its files open, "
                "or choose another folder.",
            ) from error
        raise


def _swap_in(stage: Path, target: Path, names: list[str]) -> None:
    """Move files into place. If one will not go, as when Windows holds it open, undo the others."""
    earlier = stage / ".earlier"
    earlier.mkdir()
    moves: list[tuple[Path, Path]] = []
    try:
        for name in names:
            for source, goal in ((target / name, earlier / name), (stage / name, target / name)):
                if source.parent == stage or os.path.lexists(source):
                    source.replace(goal)
                    moves.append((source, goal))
    except BaseException:
        for source, goal in reversed(moves):
            goal.replace(source)
        raise


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and a request to end until the block is done."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    handlers = {
        number: signal.signal(number, lambda received, _: held.append(received))
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for received in held[:1]:
            signal.raise_signal(received)


def _stale(target: Path, names: list[str]) -> list[str]:
    """Files that an earlier report lists, that are still there, and that this design lacks."""
    try:
        listed = set(json.loads((target / "report.json").read_bytes())["files"])
    except (OSError, ValueError, LookupError, TypeError):
        return []
    return sorted((listed - set(names)) & {path.name for path in target.iterdir()})
