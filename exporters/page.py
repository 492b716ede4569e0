"""The report as one self-contained HTML page."""

from collections.abc import Callable, Sequence
from importlib.resources import files
from pathlib import Path

import jinja2

from gonilo.exporters.plots import house_style

Rows = Sequence[tuple[str, str]]


def write_page(
    path: Path,
    *,
    title: str,
    checks: Sequence[tuple[str, str, str]],
    results: Sequence[tuple[str, Rows]],
    figures: Sequence[tuple[str, Callable[[], str]]],
    sheets: Sequence[tuple[str, str]],
    design: Rows,
    outputs: Sequence[str],
) -> None:
    """``checks`` are (verdict, name, message); each figure's function returns an SVG element."""
    source = files("gonilo.exporters").joinpath("page.html").read_text(encoding="utf-8")
    template = jinja2.Environment(autoescape=True, trim_blocks=True).from_string(source)
    with house_style():
        drawn = [(caption, draw()) for caption, draw in figures]
    html = template.render(
        title=title,
        checks=checks,
        results=results,
        figures=drawn,
        sheets=sheets,
        design=design,
        outputs=outputs,
    )
    path.write_bytes(html.encode("utf-8"))
