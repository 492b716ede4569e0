import numpy as np
import pytest
from pytest import approx

import gonilo
from gonilo.job import job_of
from gonilo.linkage.plan import machine_of
from tests.geometry.linkage.sweeping import overlaps
from tests.support import SAMPLES, read_csv


def table(folder, name="motion.csv", **keys):
    return read_csv(gonilo.build(gonilo.Linkage(**keys), folder, only=name)[0])


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("linkage*.toml")), ids=lambda path: path.stem)
def test_no_sample_collides_anywhere_in_a_turn(path):
    assert overlaps(machine_of(gonilo.load(path)), steps=720) == []


def test_twelve_steps_give_the_same_branch_as_3600(tmp_path):
    keys = {"crank": 40, "coupler": 110, "rocker": 72, "frame": 80}
    coarse, fine = (table(tmp_path, **keys, steps=steps) for steps in (12, 3600))
    assert coarse["output"] == approx(fine["output"][::300])
    assert np.ptp(fine["output"]) == approx(
        gonilo.report(gonilo.Linkage(**keys, steps=12)).results["swing"], abs=1e-3
    )
    near = 40 * np.exp(1j * np.radians(fine["crank_angle"]))
    far = 80 + 72 * np.exp(1j * np.radians(fine["output"]))
    assert np.abs(far - near) == approx(110)
    assert far[0].imag > 0


@pytest.mark.parametrize(
    "keys", [{"type": "drag-link", "frame": 40}, {"frame": 250, "ram": {}}, {"type": "scotch-yoke"}]
)
def test_the_tables_speeds_are_per_second(tmp_path, keys):
    rows = table(tmp_path, crank=100, speed=30, steps=3600, **keys)
    seconds = rows["crank_angle"] / 360 * 2
    for value, rate in (("output", "output_speed"), ("output_speed", "output_acceleration")):
        slope = np.gradient(rows[value], seconds)[1:-1]
        assert np.abs(slope - rows[rate][1:-1]).max() < 1e-4 * np.abs(slope).max()


def test_the_tables_torque_does_the_rams_work(tmp_path):
    ram = {"force": 2000, "stroke": 150}
    rows = table(tmp_path, type="whitworth", crank=100, frame=50, ram=ram)
    assert rows["crank_torque"].mean() * 2 * np.pi == approx(2000 * 0.150, rel=1e-3)


def test_the_table_of_shorter_cranks(tmp_path):
    rows = table(tmp_path, "adjustment.csv", crank=100, frame=250, ram={"arm": 400})
    assert rows["crank"] == approx([100, 75, 50, 25])
    assert rows["swing"] == approx([47.156, 34.966, 23.158, 11.538], abs=1e-3)
    assert rows["stroke"] == approx(800 * np.sin(np.radians(rows["swing"] / 2)), rel=5e-3)


def test_the_assembly_follows_the_crank_angle():
    assembly = job_of(gonilo.Linkage(crank=100, frame=250)).assembly
    placed = {each.name: each.matrix for each in assembly.placements(np.pi / 2)}
    assert assembly.driver == "crank"
    assert placed["crank_pin"][:2, 3] == approx((0, 100))
    assert placed["rocker"][:2, 3] == approx((250, 0))
