import xml.etree.ElementTree as ET

import numpy as np
from pytest import approx

import gonilo
from gonilo.exporters.linkage.animation import animation
from gonilo.linkage.plan import machine_of

SVG = "{http://www.w3.org/2000/svg}"


def frames(group):
    move = group.find(f"{SVG}animateTransform")
    text = move.get("values") if move is not None else group.get("transform").split("(")[1][:-1]
    return np.array([frame.split() for frame in text.split(";")], dtype=float)


def test_the_animated_coupler_stays_on_the_crank_and_turns_the_working_way():
    machine = machine_of(gonilo.Linkage(type="drag-link", crank=100, frame=40))
    crank, coupler, rocker = (
        next(g for g in ET.fromstring(animation(machine))[0] if g[-1][-1].get("fill") == colour)
        for colour in ("#cc4538", "#edad33", "#3878bf")
    )
    scale, angles = frames(rocker)[0, 0] / 40, np.radians(frames(crank[-1])[:, 0])
    assert frames(coupler) @ (1, 1j) / scale == approx(100 * np.exp(1j * angles), abs=0.2)
    assert angles[-1] - angles[0] == approx(-2 * np.pi)


def test_the_page_has_the_animation_the_curves_and_lobes_plot(tmp_path):
    design = gonilo.Linkage(crank=100, frame=250, ram={"force": 900})
    page = gonilo.build(design, tmp_path, only="report.html")[0].read_text(encoding="utf-8")
    for words in ("<animateTransform", "Ram speed (mm/s)", "Crank torque (N·m)", "This design"):
        assert words in page
