from datetime import UTC, date, datetime, time

import pytest

from beltwise.exchange.tables import Unreadable, fitting_date_orders, read_dates, read_time


def read(*cells, latest=None):
    return read_dates(cells, fitting_date_orders(cells, latest=latest))


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-03-14", "2026/3/14", "14/03/2026", "3/14/2026", "14.03.2026", "3/14/26", "20260314", "46095", 46095.0),
        *("14 Mar 2026", "14-mar-26", "March 14th, 2026", "Sat, 14 March 2026", "sábado, 14 de marzo de 2026"),
        date(2026, 3, 14),
    ],
)
def test_a_date_is_read_in_any_usual_spelling(cell):
    assert read(cell) == [date(2026, 3, 14)]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("06/21/16 12:50:13 AM", "2016-06-21T00:50:13"),
        ("21/06/2016 1:05 p. m.", "2016-06-21T13:05:00"),
        ("2026-03-14T09:30:00.25Z", "2026-03-14T09:30:00.250000+00:00"),
        ("2026-03-14 09:30 -0400", "2026-03-14T09:30:00-04:00"),
        (46095.75, "2026-03-14T18:00:00"),
    ],
)
def test_a_time_and_its_offset_are_kept(cell, expected):
    assert read(cell)[0].isoformat() == expected


@pytest.mark.parametrize("cell", ["31/02/2026", "2026", "March 2026", "soon", "2026-03-14 25:00", "1/1/1", 7.0])
def test_what_is_no_date_is_unreadable(cell):
    assert isinstance(read(cell)[0], Unreadable)


def test_another_date_settles_day_and_month():
    assert read("03/04/2026", "13/11/2025")[0] == date(2026, 4, 3)
    assert read("03/04/2026", "11/28/2025")[0] == date(2026, 3, 4)


def test_a_reading_in_the_future_is_ruled_out():
    assert read("03/04/2026", latest=date(2026, 3, 20)) == [date(2026, 3, 4)]


@pytest.mark.parametrize("others", [[], ["2026-01-31"], ["13/11/2025", "11/28/2025"]])
def test_a_date_with_two_readings_names_the_option_that_settles_it(others):
    assert "--date-order" in str(read("03/04/2026", *others)[0].cause)


def test_the_chosen_order_is_obeyed_and_never_bent():
    chosen, against, iso = read_dates(["03/04/2026", "13/11/2025", "2026-01-02"], ["mdy"])
    assert (chosen, iso) == (date(2026, 3, 4), date(2026, 1, 2))
    assert isinstance(against, Unreadable)


def test_a_time_of_day_is_read_from_a_column_of_its_own():
    assert [read_time(cell) for cell in ("1:08:35 PM", 0.5, "noon")] == [time(13, 8, 35), time(12), None]
    assert read_time(datetime(2026, 1, 1, 9, tzinfo=UTC)) == time(9, tzinfo=UTC)
