import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gonilo.keys import all_keys
from gonilo.kinds import KINDS, kind_named
from gonilo.units import read_number

# By definition: 1 in = 25.4 mm, 1 kp = 9.80665 N, 1 lb = 0.45359237 kg, 1 PS = 75 kp·m/s.
KP, LBF = 9.80665, 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("2,5 mm", "mm", 2.5),
        ("0,125", "mm", 0.125),
        (",5", "mm", 0.5),
        ("−2.5e1", "mm", -25),
        ("4 MM", "mm", 4),
        ("2\xa0cm", "mm", 20),
        ("10 µm", "mm", 0.01),
        ("2 1/4 in", "mm", 57.15),
        ('2-1/4"', "mm", 57.15),
        ("2¼″", "mm", 57.15),
        ("2¹⁄₄ inch", "mm", 57.15),
        ("2''", "mm", 50.8),
        ("-1 1/2", "mm", -1.5),
        ("1 125/128 in", "mm", 25.4 * 253 / 128),
        ("5 mil", "mm", 0.127),
        ("1 200", "N", 1200),
        ("1\u202f234,567", "N", 1234.567),
        ("1'200.5", "N", 1200.5),
        ("1,200.5", "N", 1200.5),
        ("1.200,5 N", "N", 1200.5),
        ("1.200.000", "N", 1.2e6),
        ("400 kp", "N", 400 * KP),
        ("100 lb", "N", 100 * LBF),
        ("100 lb", "kg", 45.359237),
        ("0.08 kp/mm^2", "MPa", 0.08 * KP),
        ("8 kp/cm²", "MPa", 0.08 * KP),
        ("200 N/mm2", "MPa", 200),
        ("1000 psi", "MPa", 1000 * LBF / 25.4**2),
        ("40 Nm", "N·m", 40),
        ("10 kpm", "N·m", 10 * KP),
        ("10 ft-lb", "N·m", 10 * LBF * 0.3048),
        ("2 kgm²", "kg·m²", 2),
        ("1 PS", "kW", 0.075 * KP),
        ("16°42'", "°", 16.7),
        ("16° 42′ 36″", "°", 16.71),
        ("16°42'36''", "°", 16.71),
        ("20 deg", "°", 20),
        ("1 rad", "°", 180 / math.pi),
        ("1450 1/min", "rpm", 1450),
        ("1450 min⁻¹", "rpm", 1450),
        ("1450 U/min", "rpm", 1450),
        ("25 Hz", "rpm", 1500),
        ("10 rad/s", "rpm", 300 / math.pi),
        ("600 rpm", "Hz", 10),
        ("90 %", "", 0.9),
    ],
)
def test_numbers_as_people_type_them(text, unit, value):
    assert read_number(text, unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("1,450", "rpm", "1450 or 1.450"),
        ("20 Grad", "°", "several meanings"),
        ("2 tons", "kg", "several meanings"),
        ("02. Mai", "mm", "date"),
        ("4-Mar", "mm", "date"),
        ("2026-01-02", "mm", "date"),
        ("1/2/2026", "mm", "date"),
        ("10²", "mm", "unknown unit"),
        ("16°1", "°", "unknown unit"),
        ("16°75'", "°", "60 or more"),
        ("1/0", "mm", "zero"),
        ("400 kg", "N", "cannot be converted"),
        ("50 %", "mm", "cannot be converted"),
        ("2 mm", "", "bare number"),
        ("20 degC", "°", "no multiple"),
        ("2 3", "mm", "not a number"),
        ("2*3", "mm", "unknown unit"),
        ("9**9**9 mm", "mm", "unknown unit"),
        ("1 mm**99999999", "mm", "unknown unit"),
        ("__import__('os').getcwd()", "mm", "not a number"),
        ("nan", "mm", "not a number"),
        ("1" * 81, "mm", "80 characters"),
    ],
)
def test_doubtful_text_is_refused_with_its_cause(text, unit, cause):
    with pytest.raises(ValueError, match=cause):
        read_number(text, unit)


def test_each_keys_own_unit_is_understood():
    units = {key.unit for kind in KINDS for _, key in all_keys(kind_named(kind).model)}
    for unit in units - {"modules", "IRHD"}:
        # The factor that cancels keeps the text from being recognised as it stands.
        assert read_number(f"3 {unit}*s/s" if unit else "3", unit) == pytest.approx(3), unit


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.lists(
        st.sampled_from([*"0129 .,/-^*°'\"%²½e_(", "mm", "in", "dB", "kp", "min", "pi", "K", "Np"]),
        max_size=7,
    ),
    st.sampled_from(["mm", "°", "", "rpm", "modules", "1/in"]),
)
def test_any_text_is_a_number_or_a_value_error(parts, unit):
    try:
        assert isinstance(read_number("1" + "".join(parts), unit), float)
    except ValueError as error:
        assert str(error).startswith(("is ", "has ", "could ", "looks ", "divides "))
