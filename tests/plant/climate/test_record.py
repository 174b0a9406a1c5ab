from datetime import UTC, datetime, timedelta
from random import Random

import pytest
import time_machine

from beltwise.engineering.climate.limits import Limits
from beltwise.engineering.climate.periods import Sample, condense
from beltwise.plant import stores
from beltwise.plant.climate import checklist, record
from beltwise.plant.climate.conditions import conditions_of, excursions_of, periods_of
from beltwise.records.climate import ClimateSource
from beltwise.words import InputError

START, HOUR = datetime(2026, 6, 1, tzinfo=UTC), timedelta(hours=1)


@pytest.fixture
def store(plant):
    with time_machine.travel(START + 240 * HOUR, tick=False):
        yield stores.store_named(plant, "Main")


def add(plant, store, readings):
    samples = [Sample(START + hour * HOUR, heat, 50) for hour, heat in readings]
    return record.add_readings(plant, store, samples, ClimateSource.LOGGER)


def hours_outside(plant, store):
    return [each.length / HOUR for each in excursions_of(plant, [store], START)[store.id]]


def test_overlapping_files_add_no_duplicates_and_keep_the_first_values(plant, store):
    add(plant, store, [(0, 20), (1, 21), (2, 22)])
    assert add(plant, store, [(1, 21), (2, 30), (3, 23), (3, 23)]) == record.Added(new=1, known=3, differing=1)
    assert [sample.temperature_c for sample in record.samples_of(plant, store, START)] == [20, 21, 22, 23]


def test_readings_that_arrive_in_any_order_give_the_periods_of_the_whole_record(plant, store):
    chance = Random(6)
    readings = [(hour, chance.choice([20, 20, 31, 40])) for hour in [*range(80), *range(150, 200)]]
    shuffled = chance.sample(readings, len(readings))
    for start in range(0, len(shuffled), 13):
        add(plant, store, shuffled[start : start + 13])
    at_once = condense([Sample(START + hour * HOUR, heat, 50) for hour, heat in readings], Limits(), 36 * HOUR)
    assert periods_of(plant, store, START, plant.now) == at_once


def test_a_wrong_reading_is_struck_out_and_only_other_values_replace_it(plant, store):
    add(plant, store, [(0, 20), (1, 52), (2, 20)])
    record.strike_out(plant, store, START + HOUR, START + HOUR)
    assert hours_outside(plant, store) == []
    assert add(plant, store, [(1, 52)]).new == 0
    assert add(plant, store, [(1, 26)]).new == 1
    assert hours_outside(plant, store) == [1]


@pytest.mark.sqlite_only
def test_new_limits_judge_the_whole_record_again(plant, store):
    add(plant, store, [(0, 20), (1, 27), (2, 31), (3, 27), (4, 20)])
    assert hours_outside(plant, store) == [3]
    record.set_limits(plant, store, Limits(max_c=30), 36, 90)
    assert hours_outside(plant, store) == [1]


@pytest.mark.sqlite_only
def test_a_store_goes_silent_after_its_hours_but_not_if_it_never_reported(plant, store):
    assert not conditions_of(plant, [store])[0].silent
    add(plant, store, [(203, 30)])
    assert conditions_of(plant, [store])[0].silent
    add(plant, store, [(204, 30)])
    (condition,) = conditions_of(plant, [store])
    assert not condition.silent
    assert [each.kind for each in condition.ongoing] == ["warm"]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("field", "sample"),
    [
        ("temperature_c", Sample(START, 250.0, 50)),
        ("temperature_c", Sample(START, float("nan"), 50)),
        ("temperature_c", Sample(START, None, None)),
        ("humidity_pct", Sample(START, 20, 140.0)),
        ("at", Sample(START + 400 * HOUR, 20, 50)),
    ],
)
def test_an_impossible_reading_is_refused_with_the_rest(plant, store, field, sample):
    with pytest.raises(InputError) as refused:
        record.add_readings(plant, store, [Sample(START - HOUR, 20, 50), sample], ClimateSource.SENSOR)
    assert refused.value.field == field
    assert record.samples_of(plant, store, record.EARLIEST) == []


@pytest.mark.sqlite_only
def test_the_checklist_falls_due_again_and_its_faults_are_shown(plant, store):
    assert conditions_of(plant, [store])[0].check_due
    checklist.record_check(plant, store, {point.key: point.key != "ozone" for point in checklist.POINTS})
    (condition,) = conditions_of(plant, [store])
    assert condition.warnings() == ["The last storage check found faults (ozone)."]
    assert condition.check_on == plant.today() + timedelta(days=90)
