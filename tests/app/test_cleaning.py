from typing import Literal

import pytest

from gonilo import DesignError
from gonilo.cleaning import cleaned
from gonilo.keys import REQUIRED, Table, key, size


class Hub(Table):
    centre_bore: float = size(10.0, "Of the hub.")


class Model(Table):
    exactly_one = (("radius", "diameter"),)

    type: Literal["plain", "bored"] = key("plain", "Which one.")
    face_width: float = size(REQUIRED, "Across the face.")
    radius: float | None = size(None, "Outside.")
    diameter: float | None = size(None, "Outside.")
    bore: float | None = size(None, "Inside.", only=("bored",))
    points: tuple[tuple[float, float], ...] = key((), "Pairs.", "mm")
    hub: Hub | None = key(None, "A hub.")


BASE = {"face_width": 5, "radius": 2}


def clean(**more):
    return cleaned(Model, BASE | more, "type")


@pytest.mark.parametrize("spelt", ["Face width", "FACE-WIDTH", "FaceWidth", "facewidth"])
def test_a_key_in_any_spelling(spelt):
    assert cleaned(Model, {spelt: "0,5 cm", "Radius": 2}, "type") == BASE


@pytest.mark.parametrize(
    "given",
    [
        {"hub": {"Center bore": 8}},
        {"Hub.CentreBore": 8},
        {"hub": True, "hub.centre_bore": 8},
        {"hub": "{centre_bore = 8}"},
        {"hub": Hub(centre_bore=8)},
    ],
)
def test_ways_to_give_a_table(given):
    assert clean(**given)["hub"] == {"centre_bore": 8}


def test_a_table_can_be_switched_on_and_off():
    assert clean(hub="yes")["hub"] == {}
    assert clean(hub=False) == clean(hub=None) == BASE


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"Face Width": 5}, "face_width: is given twice"),
        ({"FaceWidth": 6}, "face_width: is given twice"),
        ({"hub": {"centre_bore": 1}, "hub.center_bore": 2}, "hub.centre_bore: is given twice"),
        ({"hub": False, "hub.centre_bore": 2}, "hub: is false, but hub.centre_bore is given"),
        ({"face_width": None}, "face_width: is missing. Add it. Across the face."),
        ({"radius": None}, "radius: is missing. Add it, or in its place diameter."),
        ({"diameter": 4}, "radius: cannot be given together with diameter"),
        ({"bore": 1}, 'bore: has no meaning with type = "plain"'),
        ({"raduis": 1}, "raduis: is not a known key. Did you mean radius?"),
        ({"centre_bore": 1}, "centre_bore: is not a known key. Did you mean hub.centre_bore?"),
        ({"hub": {"bore": 1}}, "hub.bore: is not a known key. It belongs above the first [table]"),
        ({"hub": 3}, "hub: 3 is not a table"),
        ({"points": [[1, 2], [3]]}, "points[1]: has 1 entries. Give exactly 2."),
        ({"points": [[1, "x"]]}, 'points[0][1]: "x" is not a number'),
        ({"points": [[1, 2]] * 1001}, "points: has 1001 entries. Use at most 1000."),
    ],
)
def test_a_fault_names_its_key(given, message):
    with pytest.raises(DesignError) as caught:
        clean(**given)
    assert str(caught.value).startswith(message)
