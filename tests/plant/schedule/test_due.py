from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.plant.schedule.due import Interval, Status, Usage, next_due_on, status_of
from beltwise.records.schedule import IntervalUnit

MONTHS, HOURS = IntervalUnit.MONTHS, IntervalUnit.HOURS
day = date.fromisoformat


@pytest.mark.parametrize(
    ("today", "status"), [("2028-02-28", Status.UPCOMING), ("2028-02-29", Status.DUE), ("2028-03-01", Status.OVERDUE)]
)
def test_a_job_is_due_on_its_date_and_overdue_from_the_next(today, status):
    assert status_of(day("2028-02-29"), day(today)) is status


@pytest.mark.parametrize(
    ("last", "interval", "due"),
    [
        ("2026-09-20", Interval(90), "2026-12-19"),
        ("2027-12-01", Interval(90), "2028-02-29"),
        ("2026-12-01", Interval(90), "2027-03-01"),
        ("2027-01-31", Interval(1, MONTHS), "2027-02-28"),
        ("2028-01-31", Interval(1, MONTHS), "2028-02-29"),
        ("2028-02-29", Interval(12, MONTHS), "2029-02-28"),
        ("2026-10-31", Interval(2, MONTHS), "2026-12-31"),
    ],
)
def test_counting_from_the_last_check_respects_month_ends_and_leap_days(last, interval, due):
    assert next_due_on(day(last), interval, Usage()) == day(due)


@pytest.mark.parametrize(
    ("last", "due"),
    [
        ("2027-02-28", "2027-03-31"),  # February does not drag later months to the 28th.
        ("2027-03-10", "2027-03-31"),  # A late check does not move the calendar.
        ("2027-03-27", "2027-04-30"),  # One a little early counts for its date.
        ("2026-11-02", "2026-11-30"),  # The steps run backwards too.
    ],
)
def test_a_calendar_interval_keeps_its_dates(last, due):
    assert next_due_on(day(last), Interval(1, MONTHS, day("2027-01-31")), Usage()) == day(due)


@given(st.dates(date(2020, 1, 1), date(2035, 1, 1)), st.dates(date(2020, 1, 1), date(2035, 1, 1)), st.integers(1, 400))
def test_a_calendar_date_is_a_whole_number_of_steps_on_and_never_far_off(last, fixed_from, every):
    due = next_due_on(last, Interval(every, fixed_from=fixed_from), Usage())
    assert (due - fixed_from).days % every == 0
    assert 0 < (due - last).days <= 1.25 * every


@pytest.mark.parametrize(
    ("usage", "days"),
    [
        pytest.param(Usage(hours_per_day=8), 125, id="stated hours a day"),
        pytest.param(Usage(), 42, id="unknown use is taken as round the clock"),
        pytest.param(Usage(meter=[(day("2027-01-01"), 500), (day("2027-01-11"), 600)]), 100, id="the meter's trend"),
        pytest.param(
            Usage(4, [(day("2027-01-01"), 0), (day("2027-01-31"), 600)]), 130, id="metered hours, then stated ones"
        ),
        pytest.param(Usage(4, [(day("2027-01-01"), 0), (day("2027-04-11"), 2000)]), 50, id="already run"),
        pytest.param(Usage(10, paused_on=day("2027-02-01"), resumes_on=day("2027-03-01")), 128, id="a pause"),
        pytest.param(Usage(hours_per_day=0.01), 3650, id="hardly ever run"),
    ],
)
def test_a_thousand_running_hours_fall_due_when_they_are_run(usage, days):
    assert next_due_on(day("2027-01-01"), Interval(1000, HOURS), usage) == day("2027-01-01") + timedelta(days)
