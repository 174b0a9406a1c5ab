from datetime import date

import pytest

from beltwise.exchange.tables import NumberColumn, Unreadable, decimal_marks_shown, find_unit, read_numbers

LENGTH, POWER = NumberColumn("mm"), NumberColumn("kW")
SPEED = NumberColumn("rpm", possible=(10, 60_000))


@pytest.mark.parametrize(
    ("cell", "millimetres"),
    [
        ("137,5", 137.5),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234,5", 1234.5),
        ("1'234.5", 1234.5),
        ("0,127", 0.127),
        ("4.5E+02", 450),
        ("４５０", 450),
        ("−3", -3),
        ("Ø 137", 137),
        ("45 cm", 450),
        ('7.1"', 180.34),
        ("17 3/4 in", 450.85),
        ("17-3/4 in.", 450.85),
        ("17¾”", 450.85),
        (450.0, 450),
        ("N/A", None),
        ("", None),
    ],
)
def test_a_number_is_read_however_it_is_spelt(cell, millimetres):
    assert read_numbers([cell], LENGTH) == [millimetres]


@pytest.mark.parametrize(
    "cell",
    ["NaN", "inf", "1e999", "about 5", "#DIV/0!", "1,2,3", "5 kW", "1/0", "1450/1750", "17 3/4", date(2026, 1, 2)],
)
def test_what_is_no_length_is_unreadable(cell):
    assert isinstance(read_numbers([cell], LENGTH)[0], Unreadable)


def test_a_unit_in_the_cell_overrides_the_heading():
    horsepower = NumberColumn("kW", find_unit("HP"))
    assert read_numbers(["1/2", "3 kW"], horsepower) == pytest.approx([0.37285, 3], abs=1e-5)


def test_what_is_physically_possible_settles_a_thousands_mark():
    assert read_numbers(["1.160", "1,750"], SPEED) == [1160, 1750]


def test_the_other_numbers_settle_a_thousands_mark():
    assert read_numbers(["1.160", "7,5"], POWER) == [1160, 7.5]
    assert read_numbers(["1.160", "7.5"], POWER) == [1.16, 7.5]
    assert read_numbers(["1,160"], POWER, shown_elsewhere=decimal_marks_shown(["1.450"], SPEED)) == [1.16]


@pytest.mark.parametrize("others", [[], ["7.5", "2,2"]])
def test_a_number_with_two_readings_names_the_option_that_settles_it(others):
    refused = read_numbers(["1.160", *others], POWER)[0]
    assert "--decimal" in str(refused.cause)
    assert read_numbers(["1.160", *others], POWER, decimal="comma")[0] == 1160
