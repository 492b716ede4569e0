"""A design's results and checks."""

import copy
import json
from dataclasses import asdict, dataclass
from typing import Any

from gonilo.design import Design
from gonilo.job import Job, job_of, put
from gonilo.results import Check

REPORT_FORMAT = 1


@dataclass(frozen=True)
class Report:
    """What ``report.json`` holds. ``design`` has the values used, ``files`` a full build's."""

    kind: str
    design: dict[str, Any]
    results: dict[str, Any]
    checks: list[Check]
    files: list[str]

    @property
    def passed(self) -> bool:
        """Whether every check passed."""
        return all(check.passed for check in self.checks)

    def to_json(self) -> str:
        return json.dumps({"format": REPORT_FORMAT, **asdict(self)}, indent=2, allow_nan=False)


def report(design: Design) -> Report:
    """Results and checks of a design, without the CAD kernel."""
    from gonilo.outputs import Outputs

    return Outputs(job_of(design)).report()


def report_of(job: Job, files: list[str]) -> Report:
    nested: dict[str, Any] = {}
    for name, value in copy.deepcopy(job.results).items():
        put(nested, name, value)
    return Report(job.design.kind, copy.deepcopy(job.used), nested, job.checks, files)


def result_groups(job: Job) -> list[tuple[str, list[tuple[str, str]]]]:
    """Labels and texts of all results, under a heading for each table of them."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for name, value in job.results.items():
        declared = job.kind.results[name]
        heading = name.rpartition(".")[0].replace("_", " ").replace(".", ": ").capitalize()
        rows = groups.setdefault(heading or job.kind.title, [])
        if isinstance(value, list) and value and isinstance(value[0], dict):
            rows += [(f"{declared.label} {i}", declared.text(v)) for i, v in enumerate(value, 1)]
        else:
            rows.append((declared.label, declared.text(value)))
    return list(groups.items())


def design_rows(used: dict[str, Any], prefix: str = "") -> list[tuple[str, str]]:
    """Dotted keys and their values as text."""
    rows = []
    for name, value in used.items():
        if isinstance(value, dict) and value:
            rows += design_rows(value, f"{prefix}{name}.")
        else:
            text = (
                f"{value:.8g}"
                if isinstance(value, float)
                else json.dumps(value, ensure_ascii=False)
            )
            rows.append((prefix + name, value if isinstance(value, str) else text))
    return rows
