"""Tool paths as G-code: plain absolute moves in millimetres, after a head that gives the set-up."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from math import ceil, degrees, floor, log10

from gonilo.exporters.tables import figure
from gonilo.geometry.worm.body import WormBody
from gonilo.geometry.worm.cutter_space import lowest_working_radius
from gonilo.geometry.worm.lathe_path import INFEED, Turning
from gonilo.geometry.worm.lathe_tool import LatheTool
from gonilo.geometry.worm.mill_path import Milling

LONGEST_COMMENT = 200
"""LinuxCNC refuses a line of more than 255 characters."""


def comment(label: str, text: str) -> str:
    """A comment that no text can end or turn into a command.

    Controllers act on comments that start with certain words, so ours start with our own label,
    and hold nothing that ends a comment, a block or a tape, or that names a parameter.

    >>> comment("Title", "Polž) M3 (MSG, 100%")
    '(Title: Polz M3 MSG, 100)'
    """
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    words = re.sub(r"[^A-Za-z0-9.,+=_'/-]+", " ", plain).strip()
    return f"({label}: {words[:LONGEST_COMMENT]})"


def _head(
    body: WormBody, drawing: Mapping[str, str], form_radius: float, shoulder: str | None
) -> Iterator[str]:
    thread = body.thread
    starts = f"{thread.starts} start{'s' * (thread.starts > 1)}"
    yield comment(
        "Part",
        f"worm {thread.form}, module {figure(thread.module, 4)}, {starts}, "
        f"{'right' if thread.hand > 0 else 'left'} hand, lead {figure(thread.lead, 4)}",
    )
    for name in ("title", "number", "material", "author", "date"):
        if drawing.get(name):
            yield comment(name.capitalize(), drawing[name])
    yield comment("Caution", "prove this program in the air before it cuts metal")
    if shoulder:
        yield comment("WARNING", f"the tool would cut {shoulder}")
    if form_radius > lowest_working_radius(thread) * (1 + 1e-12):
        yield comment(
            "WARNING", f"the flank is exact only above diameter {figure(2 * form_radius)}"
        )
    yield comment(
        "Stock",
        f"finish-turned blank, diameter {figure(2 * thread.tip_radius)}, "
        f"thread length {figure(body.length)}. All sizes in mm",
    )


def _keep_clear(body: WormBody, length: float, where: str) -> str:
    root = floor(2000 * body.thread.root_radius + 1e-6) / 1000
    return comment(
        "Clear", f"nothing above diameter {figure(root)} for {ceil(10 * length) / 10:g} {where}"
    )


def _time(minutes: float) -> str:
    return comment("Estimated time", f"{ceil(minutes)} min")


def _rate(value: float) -> str:
    """To five significant digits, and with a point, without which some controllers scale it."""
    return f"{value:.{max(4 - floor(log10(value)), 1)}f}"


def mill_program(milling: Milling, drawing: Mapping[str, str], shoulder: str | None) -> str:
    body, path, diameter = milling.body, milling.path, 2 * milling.ball.radius
    thread = body.thread
    highest = max([thread.tip_radius, *(step.diameter / 2 for step in body.steps)])
    sense = "anticlockwise" if milling.reverse_rotary else "clockwise"
    lines = [
        "%",
        *_head(body, drawing, milling.form_radius, shoulder),
        _keep_clear(body, milling.run_out(thread.tip_radius), "beyond each end of the thread"),
        comment("Datum", "G54, X0 at mid-thread, Y0 and Z0 on the worm's axis"),
        comment("Datum", "the drawing's right end toward +X. At A0 a tooth is on top at X0"),
        comment("Rotary axis", f"+A turns the work {sense}, seen from +X. A must not wrap at 360"),
        comment("Tool 1", f"ball mill, diameter {figure(diameter, 4)}, programmed at its tip"),
        comment(
            "Tool 1",
            f"no thicker than the ball for {ceil(thread.tip_radius - thread.root_radius + 0.5)} "
            f"from the tip, holder at least {ceil(highest - thread.root_radius + 2)} from the tip",
        ),
        comment(
            "Cutting",
            f"{figure(milling.spindle_speed)} rpm, {figure(milling.feed)} mm/min, "
            f"scallop {figure(milling.scallop, 4)}, {milling.pass_count} passes",
        ),
        _time(path.minutes.sum()),
        "G17 G21 G40 G49 G54 G80 G90 G94",
        "G64 P0.001",
        "T1 M6",
        f"G0 G43 H1 Z{milling.safe_height:.4f}",
        f"S{figure(milling.spindle_speed)} M3",
        "M8",
        "G93",
    ]
    stage = ""
    moves = zip(path.points.tolist(), path.moves.tolist(), path.minutes.tolist(), strict=True)
    for name, ((x, y, z, a), move, minutes) in zip(path.stages.tolist(), moves, strict=True):
        if name != stage:
            lines.append(comment("Stage", stage := name))
        if move == "rapid":
            lines.append(f"G0 X{x:z.4f} Y{y:z.4f} Z{z:z.4f} A{a:z.4f}")
        else:
            lines.append(f"G1 X{x:z.4f} Z{z:z.4f} A{a:z.4f} F{_rate(1 / minutes)}")
    return "\n".join([*lines, "G94", "M9", "M5", "M30", "%", ""])


def _lathe_tool(turning: Turning, number: int, tool: LatheTool) -> Iterator[str]:
    label, part = f"Tool {number}", "lathe_tool" + "_2" * (number == 2)
    if not tool.side:
        plane = "level"
        if tool.swivel:
            low = "tailstock" if tool.swivel < 0 else "chuck"
            plane = f"swivelled {figure(degrees(abs(tool.swivel)), 4)} deg, {low} side down"
        yield comment(label, f"{part}, at centre height, rake face {plane}")
        yield comment(label, "programmed at the middle of its tip")
        return
    tip = 2 * turning.body.thread.tip_radius
    yield comment(
        label,
        f"{part}, rake face level and {figure(abs(tool.above_centre), 4)} "
        f"{'above' if tool.above_centre > 0 else 'below'} centre, "
        f"straight edge toward {'+Z' if tool.side > 0 else '-Z'}",
    )
    yield comment(
        label, "programmed at the corner where the straight edge meets the line of the tip"
    )
    yield comment(
        label, f"its tip touches diameter {figure(tip)} at X{turning.reading(tool, tip):.4f}"
    )


def lathe_program(turning: Turning, drawing: Mapping[str, str], shoulder: str | None) -> str:
    body, path, thread = turning.body, turning.path, turning.body.thread
    lines = [
        "%",
        *_head(body, drawing, turning.tools[0].edge.form_radius, shoulder),
        _keep_clear(
            body, turning.run_out(thread.tip_radius, -1), "past the chuck end of the thread"
        ),
        _keep_clear(body, turning.run_out(thread.tip_radius, 1), "past its other end"),
        comment("Datum", "G54, Z0 at the thread's end away from the chuck, X as a diameter"),
        comment("Datum", "the drawing's left end toward the chuck"),
        comment("Spindle", "forward, with the work running down onto the rake face"),
        *(row for n, tool in enumerate(turning.tools, 1) for row in _lathe_tool(turning, n, tool)),
        comment("Tool change", "the machine must go to its own tool-change position on M6"),
        comment(
            "Cutting",
            f"{figure(turning.spindle_speed)} rpm, slide {figure(turning.slide_speed, 0)} mm/min, "
            f"depth of cut {figure(turning.depth_of_cut, 4)}, {turning.pass_count} passes",
        ),
        _time(path.minutes.sum()),
        "G7 G18 G21 G40 G54 G80 G90 G94",
    ]
    stage, loaded = "", 0
    moves = zip(path.points.tolist(), path.moves.tolist(), path.tools.tolist(), strict=True)
    for name, ((x, z), move, tool) in zip(path.stages.tolist(), moves, strict=True):
        if tool != loaded:
            lines += ["M9", "M5"] * bool(loaded) + [f"T{tool} M6", f"G43 H{tool}", f"G0 X{x:.4f}"]
            lines += [f"G97 S{figure(turning.spindle_speed)} M3", "M8"]
            loaded = tool
        if name != stage:
            lines.append(comment("Stage", stage := name))
        if move == "thread":
            # The lead's rounding adds up over every turn, hence its digits.
            lines.append(f"G33 Z{z:z.4f} K{thread.lead:.8f}")
        else:
            feed = f" F{_rate(INFEED)}" if move == "feed" else ""
            lines.append(f"G{int(move == 'feed')} X{x:.4f} Z{z:z.4f}{feed}")
    return "\n".join([*lines, "M9", "M5", "M30", "%", ""])
