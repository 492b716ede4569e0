from itertools import pairwise

import pytest

from gonilo.geometry.standards.fits import deviations, loosest_gap

STEPS = [3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500]
STEPS += [630, 800, 1000, 1250, 1600, 2000, 2500, 3150]


@pytest.mark.parametrize(
    ("size", "fit", "micrometres"),
    [
        (30, "H7", (0, 21)),
        (30.001, "H7", (0, 25)),
        (45, "f7", (-50, -25)),
        (100, "E7", (72, 107)),
        (150, "f6", (-68, -43)),
        (320, "E7", (125, 182)),
        (8, "h9", (-36, 0)),
    ],
)
def test_published_limits(size, fit, micrometres):
    assert [1000 * limit for limit in deviations(size, fit)] == pytest.approx(micrometres)


@pytest.mark.parametrize(("over", "up_to"), list(pairwise(STEPS)))
def test_every_cell_is_near_the_formula_that_the_standard_rounds(over, up_to):
    mean = (over * up_to) ** 0.5
    unit = 0.45 * mean ** (1 / 3) + 0.001 * mean if up_to <= 500 else 0.004 * mean + 2.1
    near = {"rel": 0.05, "abs": 0.7}
    for grade, units in {6: 10, 7: 16, 8: 25, 9: 40}.items():
        assert 1000 * deviations(up_to, f"H{grade}")[1] == pytest.approx(units * unit, **near)
    assert 1000 * deviations(up_to, "E7")[0] == pytest.approx(11 * mean**0.41, **near)
    assert -1000 * deviations(up_to, "f7")[1] == pytest.approx(5.5 * mean**0.41, **near)


def test_loosest_gap_takes_both_far_limits():
    assert loosest_gap(40, "E7", "f6") == 0.116


@pytest.mark.parametrize("size", [0, 3151])
def test_sizes_beyond_the_standard_are_refused(size):
    with pytest.raises(ValueError, match="ISO 286"):
        deviations(size, "H7")
