"""From a design file or a mapping to a design."""

import json
import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from gonilo.cleaning import by_name
from gonilo.design import Design, check_format
from gonilo.geometry.errors import DesignError
from gonilo.kinds import KINDS, kind_named
from gonilo.text_files import read_text
from gonilo.values import printable

LARGEST_FILE = 1_000_000


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Design:
    """The design in a TOML or JSON file, or in a mapping of the same structure."""
    given = by_name(source if isinstance(source, Mapping) else read_design(Path(source)), "")
    check_format(given)
    if "kind" not in given:
        kinds = ", ".join(f'"{name}"' for name in KINDS)
        raise DesignError("kind", f"is missing. Begin the design with kind = one of {kinds}.")
    return kind_named(given["kind"]).model(**given)


def read_design(path: Path) -> dict[str, Any]:
    """A design file's keys, as it spells them."""
    text = read_text(path, LARGEST_FILE)
    is_json = text.lstrip().startswith("{")
    try:
        data: dict[str, Any] = (
            json.loads(text, object_pairs_hook=_once) if is_json else tomllib.loads(text)
        )
    except DesignError:
        raise
    except (ValueError, RecursionError) as error:
        raise DesignError(
            str(path),
            f"is not valid {'JSON' if is_json else 'TOML'}: {printable(str(error), 120)}. "
            "`gonilo new worm` prints a design file to compare with.",
        ) from None
    return data


def _once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would let the later of two equal keys win, silently."""
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise DesignError(printable(name), "is given twice. Keep one.")
        found[name] = value
    return found
