"""The one place where a user's file becomes text."""

import codecs
import locale
import re
import warnings
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from gonilo.geometry.errors import DesignError
from gonilo.values import printable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)

# Statistical detectors need sentences, and a design has a name or two. So a code page is judged
# by whether those words keep to the letters of one language. Of equals, the first is taken.
_SIGNS = "°Ø±×·µ²³¼½¾–—‘’“”„«»€§©®…\xa0"
_WESTERN = ("äöüß", "àâæçéèêëîïôœùûü", "áéíóúüñºª", "àáâãçéêíóôõúºª", "àèéìòù", "åæøäöé")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ("čćđšž", "áäčďéěíľĺňóôŕřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ№", "абвгдђежзијклљмнњопрстћуфхцчџш"),
    "cp1253": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",),
    "cp1254": ("çğıİöşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
}
# The bytes that begin each script's common characters.
_DOUBLE_BYTE = {"cp932": (0x81, 0x98), "cp949": (0xB0, 0xC8), "gbk": (0xA1, 0xF7)}
_NAMES = {"cp850": "DOS 850", "mac_roman": "Mac Roman", "cp932": "Shift JIS", "gbk": "GBK"}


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
    return decoded(read_bytes(path, most), path)


def decoded(data: bytes, path: Path) -> str:
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), _unmarked_wide(data))
    if not marked and b"\0" in data.rstrip(b"\0"):
        raise DesignError(str(path), "is not a text file. Save it as plain text, in UTF-8.")
    try:
        text = data.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked or _mixed(data):
            line = data[: error.start].count(b"\n") + 1
            raise DesignError(
                str(path),
                f"is damaged or changes its encoding in line {line}. "
                "Type that line again, and save the file as UTF-8.",
            ) from None
        text = _guessed(data, path)
    # Joined files have further marks, and DOS ended its files with Ctrl-Z.
    return re.sub(r"\r{1,2}\n|\r", "\n", text).replace("\ufeff", "").rstrip("\x1a\0")


def _unmarked_wide(data: bytes) -> str | None:
    """UTF-16 without its mark: keys are ASCII, so every other byte is mostly zero."""
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mixed(data: bytes) -> bool:
    """Whether most of it, or a line with accented letters, is UTF-8: no code page is by chance."""
    text = data[:200_000].decode("utf-8", "replace")
    if len(re.findall(r"[^\0-\x7f\ufffd]", text)) > 2 * text.count("\ufffd"):
        return True
    for line in re.findall(rb"[^\r\n]+", data[:200_000]):
        with suppress(UnicodeDecodeError):
            if re.search(r"[a-z][À-ſ]|[À-ſ][a-z]|[А-я]{4}", line.decode("utf-8")):
                return True
    return False


def _guessed(data: bytes, path: Path) -> str:
    """Decode by the likeliest code page, and say so: other pages would give other letters."""
    words = re.findall(rb"[@-~\x80-\xff]+", data[:200_000])
    sample = b" ".join(list(dict.fromkeys(w[:80] for w in words if not w.isascii()))[:300])
    system = locale.getencoding().replace("cp936", "gbk")
    pages = sorted([*_ALPHABETS, *_DOUBLE_BYTE], key=lambda p: (_oddness(sample, p), p != system))
    for page in pages:
        with suppress(UnicodeDecodeError):
            text = data.decode(page)
            example = next(word for word in re.split(r'[ \t\r\n,;"]', text) if not word.isascii())
            name = _NAMES.get(page, page.replace("cp", "Windows-"))
            warnings.warn(
                f'{path} is not UTF-8, so it was read as {name} ({page}): "{printable(example)}". '
                "If those letters are wrong, save it as UTF-8.",
                stacklevel=2,
            )
            return text
    raise DesignError(str(path), "is in no known encoding. Save it as UTF-8.")


def _oddness(sample: bytes, page: str) -> int:
    """About how many bytes make no sense in this code page."""
    text = sample.decode(page, "replace")
    if page in _DOUBLE_BYTE:
        low, high = _DOUBLE_BYTE[page]
        codes = [letter.encode(page, "replace") for letter in text if not letter.isascii()]
        odd = sum(
            len(code) < 2 or not low <= code[0] <= high or (page != "cp932" and code[1] < 0xA1)
            for code in codes
        )
        return 2 * (odd + len(re.findall(r"[a-z][^\0-\x7f]|[^\0-\x7f][a-z]", text)))
    latin = page not in ("cp1251", "cp1253")
    words = re.findall(r"[^\W\d_¼½¾²³µØ]{2,}", text)
    odd = sum(
        sum(not letter.isascii() for letter in word)
        for word in words
        if latin != bool(re.search("[A-Za-z]", word))
        or any(a.islower() and b.isupper() and not (a + b).isascii() for a, b in pairwise(word))
    )
    odd += len(re.findall(rf"(?<=[a-z])[{_SIGNS.replace('’', '')[:-1]}](?=[a-z])", text))
    return odd + min(
        sum(not (c.isascii() or c in _SIGNS or c in letters or c.lower() in letters) for c in text)
        for letters in _ALPHABETS[page]
    )
