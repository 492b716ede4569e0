"""Title-block text stays text in every file, and the same design gives the same bytes."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser

import ezdxf
import pytest

import gonilo
from gonilo.batch.summary import Outcome, write_summary
from tests.support import SAMPLES

WORM = {"kind": "worm", "module": 2, "mean_diameter": 22.4, "length": 16, "extra_formats": ["3mf"]}
PLAIN = dict.fromkeys(("title", "number", "material", "author", "date"), "plain")
# Each is markup or a command in one of the formats, and carries the word "zq" to be found by.
ODD = {
    "title": '</title><script>zq()</script>" onload="zq {{7*7}} $x^2$ Polž',
    "number": "zq');\n#9=A('%%c \\P\\U+0041",
    "material": ")\nG0 Z-99 (MSG,zq) ;M3\n%",
    "author": "zq\n  0\nEOF ^J %<\\AcVar>%",
    "date": "zq&amp;]]><!-- ) Tj (",
}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    found = []
    for drawing in (PLAIN, ODD):
        found.append(tmp_path_factory.mktemp("text"))
        gonilo.build(gonilo.load(WORM | {"drawing": drawing}), found[-1])
    return found


def letters(text):
    return "".join(text.split())


def test_only_sheets_and_reports_hold_the_text(folders):
    plain, odd = folders
    differing = {p.name for p in plain.iterdir() if p.read_bytes() != (odd / p.name).read_bytes()}
    assert differing == {"worm.dxf", "worm.pdf", "report.json", "report.html"}
    used = json.loads((odd / "report.json").read_bytes())["design"]["drawing"]
    assert all(used[name] == " ".join(text.split()) for name, text in ODD.items())


def test_dxf_shows_it_without_control_codes(folders):
    plain, odd = (ezdxf.readfile(folder / "worm.dxf") for folder in folders)
    assert not odd.audit().has_errors
    assert len(odd.query('*[layer!="TEXT"]i')) == len(plain.query('*[layer!="TEXT"]i'))
    texts = [entity for entity in odd.query("TEXT") if entity.dxf.layer.upper() == "TEXT"]
    shown = letters("".join(entity.plain_text() for entity in texts))
    assert all(letters(text) in shown for text in ODD.values())
    assert not any(re.search(r"%%|%<|\\\S|\^\S", entity.dxf.text) for entity in texts)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_pdf_shows_it_letter_for_letter(folders):
    done = subprocess.run(["pdftotext", "-raw", folders[1] / "worm.pdf", "-"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert all(letters(text) in letters(done.stdout.decode()) for text in ODD.values())


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.markup, self.text = set(), ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.markup |= {tag, *((tag, name) for name, _ in attributes)}

    def handle_data(self, data):
        self.text += letters(data)


def test_html_gains_no_markup(folders):
    plain, odd = (Page(folder / "report.html") for folder in folders)
    assert odd.markup == plain.markup
    # Once among the design's keys, and once on the sheet.
    assert all(odd.text.count(letters(text)) >= 2 for text in ODD.values())


@pytest.mark.parametrize("program", ["mill", "lathe"])
def test_g_code_holds_it_only_in_harmless_comments(tmp_path, program):
    programs = []
    for drawing in (PLAIN, ODD):
        design = gonilo.load(WORM | {"drawing": drawing, "cam": {program: {}}})
        (path,) = gonilo.build(design, tmp_path, f"worm_{program}.ngc")
        programs.append(path.read_text(encoding="ascii").splitlines())
    changed = [odd for plain, odd in zip(*programs, strict=True) if odd != plain]
    assert len(changed) == len(ODD)
    for line in changed:
        assert re.fullmatch(
            r"\((Title|Number|Material|Author|Date): [^()%;#\[]*zq[^()%;#\[]*\)", line
        )


def test_the_summary_holds_no_formula(tmp_path):
    texts = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", "a;=1", 'a;"=1', "a\n=1", "a\r=1"]
    write_summary([Outcome(text, 2, "error", text) for text in texts], tmp_path / "summary.csv")
    lines = (tmp_path / "summary.csv").read_text(encoding="utf-8").splitlines()
    assert len(lines) == len(texts) + 1 and lines[1].startswith("'=1+1,error,'=1+1")
    for separator in ",;\t":
        cells = [cell for row in csv.reader(lines, delimiter=separator) for cell in row]
        assert not any(cell.lstrip().startswith(("=", "+", "-", "@")) for cell in cells)


def test_two_processes_give_the_same_bytes(tmp_path):
    """They differ in their hash seed, time zone, locale, and in what they built before."""
    table = list(csv.DictReader((SAMPLES / "batch_mixed.csv").read_text("utf-8").splitlines()))
    table[0]["extra_formats"] = "stl 3mf"
    more = {"drawing.date": "2026-01-31"}
    built = []
    for seed, rows, zone, locale in (
        ("1", table, "UTC", "C"),
        ("2", table[::-1], "XYZ-14", "C.UTF-8"),
    ):
        with (tmp_path / "table.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, [*table[0], *more])
            writer.writeheader()
            writer.writerows(row | more for row in rows)
        subprocess.run(
            [sys.executable, "-m", "gonilo", "batch", "table.csv", "-o", seed, "-j", "1"],
            cwd=tmp_path,
            env=os.environ | {"PYTHONHASHSEED": seed, "TZ": zone, "LC_ALL": locale},
            check=True,
        )
        folder = tmp_path / seed
        built.append({p.relative_to(folder): p.read_bytes() for p in folder.glob("*/*")})
    first, second = built
    assert first.keys() == second.keys()
    assert {path.suffix for path in first} >= {".step", ".dxf", ".pdf", ".stl", ".3mf", ".html"}
    assert [str(path) for path in first if first[path] != second[path]] == []
