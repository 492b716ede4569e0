"""What earlier batches have built in a folder, so that the next one can skip it."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, get_origin

from gonilo.batch.workers import Built, Order

RECORDS = ".gonilo-batch.jsonl"


@dataclass(frozen=True)
class Record:
    """A row's last build. ``files`` has the digest of each file that it wrote.

    ``sources`` names the ``values`` behind every file that any batch has put in the row's folder.
    """

    name: str
    values: str
    only: list[str]
    files: dict[str, str]
    sources: dict[str, str]
    results: dict[str, Any]
    failed_checks: list[str]
    warnings: list[str]


_TYPES = {item.name: get_origin(item.type) or str for item in fields(Record)}


class Records:
    """One line of JSON a row, added as each is done, so that even a killed batch loses none."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._records: dict[str, Record] = {}
        with suppress(OSError), (folder / RECORDS).open("rb") as file:
            for line in file:
                with suppress(ValueError, TypeError):
                    record = Record(**json.loads(line))
                    if all(isinstance(getattr(record, name), t) for name, t in _TYPES.items()):
                        self._records[record.name] = record

    def complete(self, name: str, order: Order) -> Record | None:
        """The row's record, if it answers this order and its files are still as written."""
        record = self._records.get(name)
        if record is None or (record.values, record.only) != (_digest(order), list(order.only)):
            return None
        try:
            for file, digest in record.files.items():
                if hashlib.sha256((self.folder / name / file).read_bytes()).hexdigest() != digest:
                    return None
        except OSError:
            return None
        return record

    def add(self, name: str, order: Order, built: Built) -> Record:
        earlier = self._records[name].sources if name in self._records else {}
        values = _digest(order)
        record = self._records[name] = Record(
            name,
            values,
            list(order.only),
            {file: hashlib.sha256(data).hexdigest() for file, data in built.files.items()},
            dict(sorted((earlier | dict.fromkeys(built.files, values)).items())),
            built.results,
            list(built.failed_checks),
            list(built.warnings),
        )
        # Without its line the row is only built again. The last line may have been cut short.
        with suppress(OSError), (self.folder / RECORDS).open("ab") as file:
            file.write(b"\n" + _line(record))
        return record

    def stale(self, name: str, order: Order) -> list[str]:
        """Files in a row's folder that were built from other values than its present ones."""
        sources = self._records[name].sources if name in self._records else {}
        values = _digest(order)
        return [
            file
            for file, source in sources.items()
            if source != values and (self.folder / name / file).exists()
        ]

    def write(self, path: Path) -> None:
        """The latest record of each row, in an order that does not depend on which was quicker."""
        with path.open("wb") as file:
            file.writelines(_line(self._records[name]) for name in sorted(self._records))


def _line(record: Record) -> bytes:
    return json.dumps(asdict(record), separators=(",", ":")).encode("ascii") + b"\n"


def _digest(order: Order) -> str:
    text = json.dumps([order.version, order.values], sort_keys=True)
    return hashlib.sha256(text.encode("ascii")).hexdigest()[:24]
