"""What each row of a batch came to, and ``summary.csv``."""

import csv
import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from gonilo.kinds import KINDS, kind_named

SUMMARY = "summary.csv"


@dataclass(frozen=True)
class Outcome:
    """A row of ``summary.csv``. ``row`` is its number in the table, as a spreadsheet shows it."""

    name: str
    row: int
    status: Literal["ok", "error"]
    message: str = ""
    kind: str = ""
    failed_checks: tuple[str, ...] = ()
    results: dict[str, Any] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    skipped: bool = False


def write_summary(outcomes: Sequence[Outcome], path: Path) -> None:
    given = {name for outcome in outcomes for name in outcome.results}
    kinds = {outcome.kind for outcome in outcomes if outcome.results}
    declared = [name for kind in KINDS if kind in kinds for name in kind_named(kind).results]
    columns = [name for name in dict.fromkeys(declared) if name in given]
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["name", "status", "message", "kind", "failed_checks", *columns])
        for outcome in outcomes:
            cells = [outcome.name, outcome.status, outcome.message, outcome.kind]
            cells.append(" ".join(outcome.failed_checks))
            writer.writerow(map(_cell, [*cells, *(outcome.results.get(c, "") for c in columns)]))


def _cell(value: Any) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits lines at semicolons.

    >>> _cell("=1+1"), _cell("a;@b"), _cell(-1.5), _cell(True)
    ("'=1+1", "a;'@b", '-1.5', 'true')
    """
    if not isinstance(value, str):
        return json.dumps(value)
    return re.sub(r'(^|;)(?=[ "]*[-=+@＝＋－＠])', r"\1'", " ".join(value.split()))
