"""The ``gonilo batch`` command."""

from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gonilo.options import Folder, Only, Strict
from gonilo.terminal import BAD_INPUT, CHECK_FAILED, guarded, progress_bar, say

if TYPE_CHECKING:
    from gonilo.batch.summary import Outcome

_MOST_LINES = 20


def batch(
    table: Annotated[
        Path,
        typer.Argument(metavar="TABLE", help="CSV or xlsx: a row a design, a column a key."),
    ],
    folder: Folder,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", metavar="N", help="Rows at once. Default: one for each core."),
    ] = None,
    only: Only = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Build on this Dask cluster.")
    ] = None,
    strict: Strict = False,
) -> None:
    """Build a table of designs, each row into a folder, and write summary.csv."""
    with guarded():
        from gonilo.batch.building import build_batch
        from gonilo.batch.executors import cluster
        from gonilo.batch.summary import SUMMARY

        executors = nullcontext() if scheduler is None else cluster(scheduler)
        with executors as executor, progress_bar() as progress:
            outcomes = build_batch(
                table, folder, only=only, jobs=jobs, executor=executor, progress=progress
            )
        _print_remarks(outcomes)
        failed = sum(outcome.status == "error" for outcome in outcomes)
        skipped = sum(outcome.skipped for outcome in outcomes)
        built = len(outcomes) - failed - skipped
        say(f"{built} built, {skipped} unchanged, {failed} failed. See {folder / SUMMARY}")
        if failed:
            raise typer.Exit(BAD_INPUT)
        if strict and any(outcome.failed_checks for outcome in outcomes):
            raise typer.Exit(CHECK_FAILED)


def _print_remarks(outcomes: "list[Outcome]") -> None:
    """Errors before the rest, so that they are not the lines to be left out."""
    errors: list[str] = []
    others: list[str] = []
    for outcome in outcomes:
        where = f"row {outcome.row} ({outcome.name})"
        if outcome.status == "error":
            errors.append(f"error: {where}: {outcome.message}")
        elif outcome.message:
            others.append(f"warning: {where}: {outcome.message}")
        if outcome.failed_checks:
            others.append(f"check failed: {where}: {', '.join(outcome.failed_checks)}")
    lines = errors + others
    for line in lines[:_MOST_LINES]:
        say(line)
    if len(lines) > _MOST_LINES:
        say(f"... and {len(lines) - _MOST_LINES} more in the summary")
