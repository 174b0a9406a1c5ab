import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.words import InputError, Reader, parse_number, parse_quantity, reading_as


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("137,5", "mm", 137.5),
        (" 137.5 mm ", "mm", 137.5),
        ("7.4in", "mm", 187.96),
        ('17 3/4"', "mm", 450.85),
        ("17¾ in", "mm", 450.85),
        ("1/2 HP", "kW", 0.372849936),
        ("200W", "kW", 0.2),
        ("0,127", "mm", 0.127),
        ("1 450", "rpm", 1450),
        ("1,450.5", "mm", 1450.5),
        ("1.450,5", "mm", 1450.5),
        ("4 kg", "N", 39.2266),
        ("-40 °F", "°C", -40),
        ("1e3", "mm", 1000),
        ("1.5 m", "mm", 1500),
    ],
)
def test_a_typed_quantity_is_read_in_the_stored_unit(typed, unit, expected):
    assert parse_quantity(typed, unit, "size") == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["", "nan", "inf", "1e999", "1/0", "12 13", "1.2.3", "5 kW", "--5", "9" * 400])
def test_anything_else_is_refused_naming_the_field(typed):
    with pytest.raises(InputError) as refusal:
        parse_quantity(typed, "mm", "centres_mm")
    assert refusal.value.field == "centres_mm"


@pytest.mark.parametrize(("language", "own", "foreign"), [("en", "1.450", "1,450"), ("es", "1,450", "1.450")])
def test_a_mark_that_could_set_off_thousands_is_never_guessed(language, own, foreign):
    with reading_as(Reader(language)):
        assert parse_number(own, "size") == 1.45
        with pytest.raises(InputError, match="1450"):
            parse_number(foreign, "size")


@given(st.text('0123456789.,/-+e ½minkW"', max_size=14) | st.text(max_size=20))
def test_any_text_gives_a_finite_number_or_a_refusal(typed):
    try:
        value = parse_quantity(typed, "mm", "size")
    except InputError:
        return
    assert math.isfinite(value)
