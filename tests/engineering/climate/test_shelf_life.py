from datetime import UTC, date, datetime, timedelta

import pytest

from beltwise.engineering.climate.limits import Limits
from beltwise.engineering.climate.periods import Sample, condense
from beltwise.engineering.climate.shelf_life import Exposure, Move, expiry_date, trace_exposure

START, DAY = datetime(2026, 1, 1, tzinfo=UTC), timedelta(days=1)
COOL, HOT, FREEZER = 1, 2, 3


def day(number):
    return START + number * DAY


def steady(temperature_c, days, humidity_pct=50):
    samples = [Sample(day(number), temperature_c, humidity_pct) for number in days]
    return condense(samples, Limits(), 1.5 * DAY)


def transfer(number, source, store, quantity):
    return [Move(day(number), source, -quantity), Move(day(number), store, quantity, source)]


RECORD = {
    COOL: steady(20, range(101)),
    HOT: steady(37.3, range(101)),
    FREEZER: steady(-15, range(101)),
}


def test_a_cool_belt_keeps_six_years():
    assert expiry_date(date(2021, 5, 17), Exposure()) == date(2027, 5, 17)
    assert expiry_date(date(2024, 2, 29), Exposure()) == date(2030, 2, 28)


@pytest.mark.parametrize(("temperature_c", "lost_days"), [(29, 0), (37.3, 100), (45.6, 300)])
def test_life_halves_for_each_step_above_29_degrees(temperature_c, lost_days):
    record = {HOT: steady(temperature_c, range(101))}
    exposure = trace_exposure([Move(START, HOT, 4)], record, day(100))[HOT]
    assert expiry_date(date(2026, 1, 1), exposure) == date(2032, 1, 1) - lost_days * DAY
    assert not exposure.overheated


def test_only_the_time_spent_in_the_hot_store_counts():
    moves = [Move(START, COOL, 4), *transfer(10, COOL, HOT, 4), *transfer(40.5, HOT, COOL, 4)]
    assert trace_exposure(moves, RECORD, day(100))[COOL].extra_ageing / DAY == pytest.approx(30.5)


def test_belts_left_behind_are_spared_until_the_others_rejoin_them():
    moves = [Move(START, COOL, 4), *transfer(10, COOL, HOT, 1)]
    apart = trace_exposure(moves, RECORD, day(50))
    assert apart[COOL].extra_ageing == timedelta()
    assert apart[HOT].extra_ageing / DAY == pytest.approx(40)
    rejoined = trace_exposure([*moves, *transfer(50, HOT, COOL, 1)], RECORD, day(100))
    assert rejoined[COOL].extra_ageing / DAY == pytest.approx(40)


def test_belts_that_are_issued_and_returned_keep_their_history():
    moves = [Move(START, HOT, 4), Move(day(20), HOT, -4), Move(day(30), COOL, 4)]
    assert trace_exposure(moves, RECORD, day(100))[COOL].extra_ageing / DAY == pytest.approx(20)


def test_heat_above_46_degrees_spoils_only_the_belts_that_were_there():
    record = {HOT: steady(47, [0, 1]) + steady(20, range(5, 20))}
    assert trace_exposure([Move(START, HOT, 1)], record, day(20))[HOT].overheated
    assert not trace_exposure([Move(day(3), HOT, 1)], record, day(20))[HOT].overheated


def test_gaps_and_damp_days_are_stated():
    record = {COOL: steady(20, range(10, 21), humidity_pct=80) + steady(20, range(50, 61))}
    exposure = trace_exposure([Move(START, COOL, 1)], record, day(70))[COOL]
    gaps = exposure.gaps(START, day(70), longer_than=DAY)
    assert gaps == [(START, day(10)), (day(20), day(50)), (day(60), day(70))]
    assert exposure.damp == 10 * DAY


def test_the_48_hours_start_on_leaving_the_cold():
    moves = [Move(START, FREEZER, 2), *transfer(5, FREEZER, COOL, 2)]
    assert trace_exposure(moves, RECORD, day(6))[COOL].warm_at() == day(7)
    assert trace_exposure([Move(START, COOL, 2)], RECORD, day(6))[COOL].warm_at() is None
