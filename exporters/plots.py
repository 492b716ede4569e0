"""Plots for the report page, as inline SVG."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "gonilo",
    "font.size": 9,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e2e2e2",
    "path.simplify_threshold": 0.02,
}


@contextmanager
def house_style() -> Iterator[None]:
    """Our own settings, whatever the user's matplotlib is set to."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(_STYLE)
        yield


def new_plot(across: str, up: str, *, true_shape: bool = False) -> tuple[Figure, Axes]:
    """A figure with one pair of labelled axes, in fixed margins: automatic ones double the time."""
    figure = Figure(figsize=(6.4, 4.2))
    axes = figure.add_axes((0.12, 0.12, 0.85, 0.84), xlabel=across, ylabel=up)
    if true_shape:
        axes.set_aspect("equal", adjustable="datalim")
    return figure, axes


def legend_above(axes: Axes, rows: int = 1, columns: int = 2) -> None:
    """A legend over the plot, where it hides no curve."""
    left, bottom, width, height = axes.get_position(original=True).bounds
    axes.set_position((left, bottom, width, height - 0.05 * rows))
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=columns, frameon=False)


def svg(figure: Figure) -> str:
    """A figure as an ``<svg>`` element."""
    stream = io.StringIO()
    blank = dict.fromkeys(("Date", "Creator", "Format", "Type"))
    figure.savefig(stream, format="svg", metadata=blank)
    text = stream.getvalue()
    return text[text.index("<svg") :]
