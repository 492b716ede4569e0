"""What the command line shows: reports, progress, warnings and errors."""

import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

from gonilo.geometry.errors import DesignError

if TYPE_CHECKING:
    from gonilo.job import Job

INTERNAL_FAULT, BAD_INPUT, CHECK_FAILED, INTERRUPTED = 1, 2, 3, 130


def say(message: str) -> None:
    """Messages go to standard error, so that standard output holds only what was asked for."""
    typer.echo(message, err=True)


@contextmanager
def guarded() -> Iterator[None]:
    """Turn whatever goes wrong into one message and an exit status."""
    ending = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            yield
    except (typer.Exit, BrokenPipeError):
        raise
    except DesignError as error:
        say(f"error: {error}")
        raise typer.Exit(BAD_INPUT) from None
    except KeyboardInterrupt:
        say("interrupted")
        raise typer.Exit(INTERRUPTED) from None
    except Exception as error:
        if os.environ.get("GONILO_TRACEBACK"):
            raise
        say(f"internal fault: {type(error).__name__}: {error}")
        say("This is a bug in gonilo. Set GONILO_TRACEBACK=1 to see where, and please report it.")
        raise typer.Exit(INTERNAL_FAULT) from None
    finally:
        signal.signal(signal.SIGTERM, ending)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal, and nothing in a pipe or a log."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(
        *columns,
        TextColumn("{task.description}", markup=False),
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda name, done, total: bar.update(
            task, description=name, completed=done, total=total, refresh=True
        )


def print_report(job: "Job") -> None:
    from gonilo.reporting import result_groups

    groups = result_groups(job)
    width = max(len(label) for _, rows in groups for label, _ in rows)
    for heading, rows in groups:
        typer.secho(heading, bold=True)
        typer.echo("".join(f"  {label:<{width}}  {text}\n" for label, text in rows))
    typer.secho("Checks", bold=True)
    for check in job.checks:
        colour = {"passed": "green", "note": "yellow", "FAILED": "red"}[check.verdict]
        verdict = typer.style(f"{check.verdict:<6}", fg=colour)
        typer.echo(f"  {verdict}  {check.name}: {check.message.removeprefix('Note: ')}")
