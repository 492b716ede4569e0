import datetime
from decimal import Decimal

import numpy as np
import pytest

from gonilo import DesignError, values
from gonilo.keys import Key

SIZE = Key("size", float, None, "", "mm", least=0.1, most=100)
TEXT = Key("title", str, None, "", most=12)


@pytest.mark.parametrize(
    "spelt", ["Centre distance", "CENTER-DISTANCE", "\u200bcentre\xa0distance "]
)
def test_spellings_of_a_key(spelt):
    assert values.canonical(spelt) == "centre_distance"


@pytest.mark.parametrize(
    ("spelt", "choice"),
    [("Tire coupling", "tyre-coupling"), ("rfn8004", "RfN 8004"), (8.8, "8.8"), ("8,8", "8.8")],
)
def test_spellings_of_a_choice(spelt, choice):
    assert values.as_choice(spelt, ("tyre-coupling", "RfN 8004", "8.8"), "key") == choice


def test_a_wrong_choice_lists_the_right_ones():
    with pytest.raises(DesignError, match=r'"88" is not known. Use one of "8.8", "10.9"'):
        values.as_choice("88", ("8.8", "10.9"), "grade")


def test_true_and_false_in_other_words():
    assert all(values.as_boolean(word, "key") for word in (True, "YES", "WAHR", "x", 1, "1.0"))
    assert not any(values.as_boolean(word, "key") for word in (False, " no ", "FAUX", 0))
    with pytest.raises(DesignError, match="neither"):
        values.as_boolean(2, "key")


@pytest.mark.parametrize("value", [np.float32(2.5), Decimal("2.5"), "2,5", " 0.25 cm\u200b"])
def test_numbers_of_any_type(value):
    assert values.as_number(value, SIZE, "size", whole=False) == 2.5


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (-1, "negative. Use a value from 0.1 to 100 mm"),
        (0, "too small"),
        ("5 in", "too large"),
        (float("nan"), "finite"),
        ("1e999", "finite"),
        pytest.param(10**5000, "finite", id="huge"),
        (2.5, "whole"),
        (True, "not a number"),
        ([1], "a list is not a number"),
    ],
)
def test_bad_numbers(value, cause):
    with pytest.raises(DesignError, match=f"^size: .*{cause}"):
        values.as_number(value, SIZE, "size", whole=True)


def test_text_is_one_composed_line():
    assert values.as_text(" Polz\u030c\r\n2\t", TEXT, "title") == "Polž 2"
    assert values.as_text(datetime.datetime(2026, 1, 31, 8), TEXT, "title") == "2026-01-31"


@pytest.mark.parametrize("value", ["a\x1b[2J", "a\0", "a\ud800", "a\u202eb", "x" * 13, ["a"]])
def test_bad_text_is_refused_in_a_printable_message(value):
    with pytest.raises(DesignError) as caught:
        values.as_text(value, TEXT, "title")
    assert str(caught.value).isprintable()


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("stl,3mf", ["stl", "3mf"]),
        ("1,5", ["1,5"]),
        ("1,5 2,5", ["1,5", "2,5"]),
        ("1 in, 2 in", ["1 in", "2 in"]),
        ("[“1 in”, 2]", ["1 in", 2]),
        ("[{a = 1}]", [{"a": 1}]),
        ('[{"a": 1}]', [{"a": 1}]),
    ],
)
def test_lists_in_a_cell(text, entries):
    assert values.as_list(text, "key") == entries


@pytest.mark.parametrize("value", ["[1, 2", pytest.param("[" * 5000, id="deep"), {1, 2}, 3])
def test_what_is_no_list(value):
    with pytest.raises(DesignError, match=r"^key: "):
        values.as_list(value, "key")
