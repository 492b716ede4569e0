"""From a design file or a mapping to a design."""

import json
import os
import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from gonilo.cleaning import by_name
from gonilo.design import Design, check_format
from gonilo.geometry.errors import DesignError
from gonilo.kinds import KINDS, kind_named
from gonilo.text_files import read_text
from gonilo.values import once, printable, shown, straightened

LARGEST_FILE = 1_000_000
_LONGEST_MENDED = 50_000
_WORDS = r"[^\W\d][\w-]*(?:(?: +| *\. *)[\w-]+)*"
_SPACED_KEY = re.compile(rf"^(\s*+\[*\s*)({_WORDS})(?=\s*(?:=|\]+\s*(?:#|$)))")
# The parser's time and memory grow with the square of a key's parts.
_ENDLESS_KEY = re.compile(r"""(?:\. *["']?[\w-]+["']? *){100}""")
_COMPARE = "`gonilo new worm` prints a design file to compare with."


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Design:
    """The design in a TOML or JSON file, or in a mapping of the same structure."""
    given = by_name(source if isinstance(source, Mapping) else read_design(Path(source)), "")
    check_format(given)
    if "kind" not in given:
        kinds = ", ".join(f'"{name}"' for name in KINDS)
        raise DesignError("kind", f"is missing. Begin the design with kind = one of {kinds}.")
    return kind_named(given["kind"]).model(**given)


def read_design(path: Path) -> dict[str, Any]:
    """A design file's keys, as it spells them. A file that is valid is never mended."""
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise DesignError(str(path), "is a table of designs. Build it with `gonilo batch`.")
    text = read_text(path, LARGEST_FILE)
    if not text.strip():
        raise DesignError(str(path), f"is empty. {_COMPARE}")
    is_json = text.lstrip().startswith("{") or path.suffix.lower() == ".json"
    if _ENDLESS_KEY.search(text):
        raise DesignError(str(path), f"has a key of over 100 parts. {_COMPARE}")
    with suppress(ValueError, RecursionError):
        return _parsed(text, is_json, path)
    lines = text.split("\n")
    if len(text) <= _LONGEST_MENDED:
        lines = [straightened(line) for line in lines]
        lines = lines if is_json else [_SPACED_KEY.sub(_quoted_key, line) for line in lines]
    try:
        return _parsed("\n".join(lines), is_json, path)
    except DesignError:
        raise
    except (ValueError, RecursionError) as error:
        cause = "its brackets nest too deeply" if isinstance(error, RecursionError) else str(error)
        raise DesignError(
            str(path),
            f"is not valid {'JSON' if is_json else 'TOML'}: {printable(cause, 120)}. "
            + _advice(cause, lines, is_json),
        ) from None


def _parsed(text: str, is_json: bool, path: Path) -> dict[str, Any]:
    data = json.loads(text, object_pairs_hook=once) if is_json else tomllib.loads(text)
    if not isinstance(data, dict):
        raise DesignError(str(path), f"holds {shown(data)}, not a design. Give one {{ ... }}.")
    # Editors look for their schema under this key.
    return {name: value for name, value in data.items() if name != "$schema"}


def _quoted_key(found: re.Match[str]) -> str:
    """TOML allows spaces in a key only within quotation marks."""
    return found[1] + ".".join(f'"{part.strip()}"' for part in found[2].split("."))


def _advice(cause: str, lines: list[str], is_json: bool) -> str:
    """How to mend the line at which the parser stopped."""
    at = re.search(r"line (\d+)", cause)
    line = lines[int(at[1]) - 1 if at else -1].strip()[:200]
    if is_json:
        return "JSON takes no comments, no comma after a last entry, and only decimal points."
    if re.search("overwrite|twice", cause):
        return f"{shown(line.replace(chr(34), ''))} repeats a key or table. Keep one."
    pair = re.fullmatch(r""""?([\w ."-]+?)"?\s*[=:]\s*([^\s"'\[{#][^#]*?)\s*(#.*)?""", line)
    if pair is None:
        return "Write each \\ twice, or use single quotation marks." if "\\" in line else _COMPARE
    name, value = pair[1].replace('"', ""), pair[2]
    if value.lower() in ("true", "false") or re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", value):
        return f"Write {name} = {value.lower()}"
    return f"Write {name} = {json.dumps(printable(value), ensure_ascii=False)}"
