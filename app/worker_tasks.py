"""What the FreeCAD workbench can ask of the worker. Designs come and go in their flat form."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import gonilo
from gonilo import worker_keys, worker_solids
from gonilo.building import Progress, build, staged
from gonilo.design import FORMAT, Design
from gonilo.job import Job, job_of
from gonilo.kinds import kind_named
from gonilo.loading import load
from gonilo.outputs import Outputs
from gonilo.reporting import result_groups
from gonilo.templates import toml_text

Values = Mapping[str, Any]


def _design(kind: str, values: Values) -> Design:
    return load(worker_keys.nested(kind_named(kind).model, values))


def _given(design: Design) -> dict[str, Any]:
    return worker_keys.flat(type(design), design.model_dump(exclude_unset=True, warnings=False))


def catalogue(_: Progress, kind: str) -> dict[str, Any]:
    return {"version": gonilo.__version__, **worker_keys.catalogue(kind_named(kind))}


def read(_: Progress, source: str | Values) -> dict[str, Any]:
    design = load(source)
    return {"kind": design.kind, "values": _given(design)}


def report(progress: Progress, kind: str, values: Values) -> dict[str, Any]:
    progress("results", 0, 0)
    return _report(job_of(_design(kind, values)))


def _report(job: Job) -> dict[str, Any]:
    results = [_result(job, name, value) for name, value in job.results.items()]
    return {
        "given": _given(job.design),
        "used": worker_keys.flat(job.kind.model, job.used),
        "results": results,
        "groups": result_groups(job),
        "checks": [asdict(check) | {"verdict": check.verdict} for check in job.checks],
        "files": list(Outputs(job).writers()),
        "driver": job.assembly and job.assembly.driver,
    }


def _result(job: Job, name: str, value: Any) -> dict[str, Any]:
    declared = job.kind.results[name]
    if isinstance(value, list) and not all(isinstance(item, int | float) for item in value):
        value = [declared.text(item) for item in value]
    elif isinstance(value, dict):
        value = declared.text(value)
    return {"path": name, "label": declared.label, "unit": declared.unit, "value": value}


def model(
    progress: Progress, kind: str, values: Values, angle: float, known: list[str], binary: bool
) -> dict[str, Any]:
    """The report, the solids whose digests are not ``known``, and where each piece stands."""
    progress("results", 0, 0)
    job = job_of(_design(kind, values))
    return _report(job) | worker_solids.pieces(job, angle, known, binary, progress)


def positions(_: Progress, kind: str, values: Values, angle: float) -> dict[str, list[float]]:
    """Where the assembly's pieces stand at an angle in degrees. No solid is built."""
    placed = worker_solids.placed(job_of(_design(kind, values)), angle)
    return {piece.name: piece.matrix.ravel().tolist() for piece in placed}


def save(_: Progress, kind: str, values: Values, path: str) -> None:
    """Write a design file with the keys that are given, so that the others go on following."""
    design, target = _design(kind, values), Path(path)
    dumped = design.model_dump(mode="json", exclude_unset=True, warnings=False)
    tree = {"kind": kind, "format": FORMAT} | {
        name: dumped[name]
        for name in worker_keys.nested(type(design), _given(design))
        if name != "kind"
    }
    is_json = target.suffix.lower() == ".json"
    text = json.dumps(tree, indent=2, ensure_ascii=False) + "\n" if is_json else toml_text(tree)
    with staged(target.parent, [target.name]) as stage:
        (stage / target.name).write_bytes(text.encode("utf-8"))


def export(
    progress: Progress, kind: str, values: Values, folder: str, only: str | list[str] | None
) -> list[str]:
    return [str(path) for path in build(_design(kind, values), folder, only, progress=progress)]


TASKS: dict[str, Callable[..., Any]] = {
    "catalogue": catalogue,
    "read": read,
    "report": report,
    "model": model,
    "positions": positions,
    "save": save,
    "export": export,
}
