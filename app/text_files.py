"""The one place where a user's file becomes text."""

import codecs
from pathlib import Path

from gonilo.geometry.errors import DesignError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise DesignError(str(path), f"cannot be read ({cause}). Check its path.") from None
    if len(data) > most:
        raise DesignError(
            str(path),
            f"is larger than the limit of {most / 1e6:g} MB. Check that it is the right file.",
        )
    return data


def read_text(path: Path, most: int) -> str:
    """A file of at most ``most`` bytes as text with plain line ends, whatever its encoding."""
    data = read_bytes(path, most)
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError:
        raise DesignError(str(path), "is not UTF-8 text. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
