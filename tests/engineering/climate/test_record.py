from datetime import UTC, datetime, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.engineering.climate.downsample import Spread, downsample
from beltwise.engineering.climate.excursions import find_excursions
from beltwise.engineering.climate.limits import Limits
from beltwise.engineering.climate.periods import Sample, condense

START, HOUR = datetime(2026, 7, 1, 20, tzinfo=UTC), timedelta(hours=1)


def excursions(readings):
    samples = [Sample(START + hour * HOUR, heat, damp) for hour, heat, damp in readings]
    found = find_excursions(condense(samples, Limits(), 3 * HOUR), Limits())
    return [(e.kind, (e.started_at - START) / HOUR, e.length / HOUR, e.worst) for e in found]


def test_an_excursion_runs_across_midnight_to_the_first_reading_back_inside():
    readings = [(0, 24, 50), (2, 26, 50), (4, 31, 70), (6, 27, 50), (8, 25, 50)]
    assert excursions(readings) == [("warm", 2, 6, 31), ("damp", 4, 2, 70)]


def test_a_reading_on_a_limit_is_inside():
    assert excursions([(0, 15, 40), (1, 25, 65)]) == []


def test_a_gap_in_the_record_is_not_counted_as_part_of_an_excursion():
    readings = [(0, 5, None), (1, 4, None), (50, 12, 30), (51, 20, 45)]
    assert excursions(readings) == [("cold", 0, 1, 4), ("cold", 50, 1, 12), ("dry", 50, 1, 30)]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.integers(10, 50), min_size=2, max_size=80))
def test_time_spent_too_warm_equals_the_count_of_warm_hours(heats):
    found = excursions([(hour, heat, None) for hour, heat in enumerate(heats)])
    hours = sum(length for kind, _, length, _ in found if kind == "warm")
    assert hours == sum(heat > 25 for heat in heats[:-1])


def test_thinning_keeps_a_single_peak_and_shows_a_gap():
    hours = [*range(500), *range(700, 1000)]
    values = [(START + hour * HOUR, 44.0 if hour == 123 else 20.0) for hour in hours]
    runs = downsample([Spread(at, at, v, v) for at, v in values], 10 * HOUR, 2 * HOUR)
    assert [len(run) for run in runs] == [50, 30]
    assert [(s.low, s.high) for s in runs[0] if s.high > 20] == [(20, 44)]
