"""Building a table of designs, each row into a folder of its own."""

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import closing, suppress
from pathlib import Path

import gonilo
from gonilo.batch.executors import MOST_JOBS, answers
from gonilo.batch.records import RECORDS, Record, Records
from gonilo.batch.summary import SUMMARY, Outcome, write_summary
from gonilo.batch.table import Row, read_table
from gonilo.batch.workers import Built, Order
from gonilo.building import Progress, matches, staged
from gonilo.geometry.errors import DesignError
from gonilo.values import shown

_UNFINISHED = "The batch was interrupted before this row was built. Run it again."


def build_batch(
    table: str | os.PathLike[str],
    folder: str | os.PathLike[str],
    *,
    only: str | Iterable[str] | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Outcome]:
    """Build each row of a CSV or xlsx table into ``folder/<name>``, and write ``summary.csv``.

    Returns the rows' outcomes in the table's order: a bad row raises nothing. Rows that are
    unchanged and complete are skipped. ``jobs`` is the most rows to build at once, on this
    machine's cores or on ``executor``. ``progress`` is told the name of each row that is done,
    how many are, and how many there are.
    """
    if jobs is not None and not (isinstance(jobs, int) and 1 <= jobs <= MOST_JOBS):
        raise DesignError("jobs", f"{shown(jobs)} is no number of jobs. Use 1 to {MOST_JOBS}.")
    patterns = tuple(sorted({only} if isinstance(only, str) else set(only or ())))
    rows = read_table(Path(table))
    _prepare(Path(table), Path(folder))
    batch = _Batch(rows, Path(folder), patterns, progress)
    try:
        orders = batch.orders()
        with closing(answers(orders, jobs, executor)) as done:
            for index, built in done:
                batch.receive(index, built)
    finally:
        outcomes = batch.close()
    _check_patterns(patterns, outcomes)
    return outcomes


def _prepare(table: Path, folder: Path) -> None:
    """Make the folder, and find out before the work that it cannot be written to."""
    with suppress(OSError):
        if table.samefile(folder / SUMMARY):
            raise DesignError(
                str(table), "would be replaced by the summary. Rename it, or build elsewhere."
            )
    with staged(folder, []):
        pass


def _check_patterns(patterns: tuple[str, ...], outcomes: list[Outcome]) -> None:
    # A row that failed may have been the one that a pattern was meant for.
    if any(outcome.status == "error" for outcome in outcomes):
        return
    names = {name for outcome in outcomes for name in outcome.files}
    for pattern in patterns:
        if not any(matches(name, pattern) for name in names):
            raise DesignError(
                "only",
                f"{shown(pattern)} matches no file of any row. "
                "Give a name such as worm.step, or a glob such as '*.dxf'.",
            )


class _Batch:
    def __init__(
        self, rows: list[Row], folder: Path, only: tuple[str, ...], progress: Progress | None
    ) -> None:
        self.rows, self.folder, self.only, self.progress = rows, folder, only, progress
        self.records = Records(folder)
        self.outcomes: dict[int, Outcome] = {}

    def orders(self) -> dict[int, Order]:
        """Settle the rows that need no building, and return the orders for the others."""
        if self.progress:
            self.progress("", 0, len(self.rows))
        orders = {}
        for index, row in enumerate(self.rows):
            if row.error:
                self._settle(index, self._failed(row, row.error))
            elif (self.folder / row.name).is_symlink():
                message = "name: is that of a link in the output folder. Remove the link."
                self._settle(index, self._failed(row, message))
            elif record := self.records.complete(row.name, self._order(row)):
                self._settle(index, self._done(row, record, skipped=True))
            else:
                orders[index] = self._order(row)
        return orders

    def receive(self, index: int, built: Built) -> None:
        row = self.rows[index]
        if error := built.error or _stored(built.files, self.folder / row.name):
            self._settle(index, self._failed(row, error))
        else:
            record = self.records.add(row.name, self._order(row), built)
            self._settle(index, self._done(row, record, skipped=False))

    def close(self) -> list[Outcome]:
        outcomes = [
            self.outcomes.get(index) or self._failed(row, _UNFINISHED)
            for index, row in enumerate(self.rows)
        ]
        with staged(self.folder, [SUMMARY, RECORDS]) as stage:
            write_summary(outcomes, stage / SUMMARY)
            self.records.write(stage / RECORDS)
        return outcomes

    def _order(self, row: Row) -> Order:
        return Order(row.values, self.only, gonilo.__version__)

    def _settle(self, index: int, outcome: Outcome) -> None:
        self.outcomes[index] = outcome
        if self.progress:
            self.progress(outcome.name, len(self.outcomes), len(self.rows))

    def _failed(self, row: Row, message: str) -> Outcome:
        if row.has_folder and self.records.stale(row.name, self._order(row)):
            message += " Its folder still holds the files of an earlier design."
        return Outcome(row.name, row.number, "error", message, row.kind)

    def _done(self, row: Row, record: Record, *, skipped: bool) -> Outcome:
        remarks = list(record.warnings)
        if stale := self.records.stale(row.name, self._order(row)):
            remarks.append(
                "Its folder still holds files of an earlier design, which do not belong to this "
                f"one: {', '.join(stale)}."
            )
        return Outcome(
            row.name,
            row.number,
            "ok",
            " ".join(remarks),
            row.kind,
            tuple(record.failed_checks),
            record.results,
            tuple(record.files),
            skipped,
        )


def _stored(files: dict[str, bytes], folder: Path) -> str:
    """Write all of a row's files or none, and return what went wrong."""
    if not files:
        return ""
    try:
        with staged(folder, list(files)) as stage:
            for name, data in files.items():
                (stage / name).write_bytes(data)
    except DesignError as error:
        return str(error)
    return ""
