from collections import Counter
from datetime import date, timedelta

from hypothesis import given
from hypothesis import strategies as st

from beltwise.plant.schedule.spreading import Capacity, Stop, spread

FRIDAY = date(2027, 1, 8)
MONDAY = date(2027, 1, 11)
WEEKDAYS = range(5)


def stops_in(*areas):
    return [Stop(number, number, area) for number, area in enumerate(areas)]


def areas_by_day(plan):
    return {day: "".join(stop.area for stop in stops) for day, stops in plan.items()}


def test_an_area_that_fits_in_a_day_is_not_split_and_weekends_are_left_free():
    plan = spread(stops_in(*"aabbbc"), FRIDAY, Capacity(4, WEEKDAYS))
    assert areas_by_day(plan) == {FRIDAY: "aa", MONDAY: "bbbc"}


def test_a_large_area_runs_over_days_that_follow_each_other():
    plan = spread(stops_in(*"abaaaa"), FRIDAY, Capacity(3, WEEKDAYS))
    assert areas_by_day(plan) == {FRIDAY: "aaa", MONDAY: "aab"}


def test_the_drives_of_a_machine_stay_on_one_day():
    stops = [Stop(1, 1, "a"), Stop(2, 2, "a"), Stop(3, 2, "a")]
    assert spread(stops, FRIDAY, Capacity(2, WEEKDAYS)) == {FRIDAY: stops[:1], MONDAY: stops[1:]}


def test_a_little_work_on_every_day_does_not_push_an_area_months_away():
    booked = {MONDAY + timedelta(days): 1 for days in range(200)}
    plan = spread(stops_in(*"aaa"), MONDAY, Capacity(3, WEEKDAYS, booked=booked))
    assert areas_by_day(plan) == {MONDAY: "aa", MONDAY + timedelta(1): "a"}


@given(
    st.lists(st.tuples(st.sampled_from("abcd"), st.integers(0, 5)), max_size=60),
    st.integers(1, 9),
    st.sets(st.integers(0, 6), min_size=1),
    st.dictionaries(st.dates(FRIDAY, FRIDAY + timedelta(20)), st.integers(0, 12)),
)
def test_every_job_is_placed_once_on_a_working_day_with_room(places, per_day, weekdays, booked):
    stops = [Stop(number, machine, area) for number, (area, machine) in enumerate(places)]
    plan = spread(stops, FRIDAY, Capacity(per_day, weekdays, {MONDAY}, booked))
    assert Counter(stop for placed in plan.values() for stop in placed) == Counter(stops)
    for day, placed in plan.items():
        assert day >= FRIDAY
        assert day != MONDAY
        assert day.weekday() in weekdays
        assert len(placed) + booked.get(day, 0) <= per_day
