"""Whatever they are given, the readers return a value or a clear refusal."""

import math
import random
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.exchange.tables import (
    NumberColumn,
    Unreadable,
    fitting_date_orders,
    read_dates,
    read_numbers,
    read_sheets,
)
from beltwise.words import InputError
from tests.exchange.workbooks import ods, xls, xlsx

seeded = settings(derandomize=True, deadline=None, database=None)


def made_of(*pieces):
    return st.lists(st.sampled_from(pieces), max_size=12).map("".join)


def assert_read_or_refused(data):
    try:
        outcome = read_sheets(data)[0].rows
    except InputError as error:
        outcome = str(error.message)
    assert outcome


@seeded
@given(st.lists(st.text() | st.floats() | made_of(*"0179.,' /-+e½²٣", "000", "in", '"', "hp"), max_size=8))
def test_any_cell_is_a_finite_number_a_blank_or_unreadable(cells):
    for value in read_numbers(cells, NumberColumn("mm")):
        assert str(value.cause) if isinstance(value, Unreadable) else value is None or math.isfinite(value)


@seeded
@given(st.lists(st.text() | st.floats() | made_of(*"013/-.: TZ+²", "2026", "12", "31", "mar", "pm"), max_size=8))
def test_any_cell_is_a_date_a_blank_or_unreadable(cells):
    for value in read_dates(cells, fitting_date_orders(cells, latest=date(2026, 6, 1))):
        assert str(value.cause) if isinstance(value, Unreadable) else value is None or value.year >= 1950


@seeded
@given(
    st.binary()
    | made_of(*',;\t"\r\n\0aé[]{}:', "sep=", "\ufeff", "<table>", "<tr>", "<td rowspan=9>", "<![", '[{"a":').map(
        str.encode
    )
)
def test_any_bytes_are_a_table_or_refused(data):
    assert_read_or_refused(data)


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_damaged_workbook_is_a_table_or_refused(save):
    chance, whole = random.Random(7), save({"Drives": [["tag", "kW"], ["P-101", 7.5]]})
    for _attempt in range(2):
        damaged = bytearray(whole)
        for position in chance.sample(range(8, len(whole)), 12):
            damaged[position] = chance.randrange(256)
        assert_read_or_refused(bytes(damaged))
