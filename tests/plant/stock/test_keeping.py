from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine

from beltwise.plant.stock import lots, moving
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.keeping import expiring, keeping_of
from tests.support.stock import bin_of, hold_at, roll, shelve, source

NOW = datetime(2026, 7, 1, tzinfo=UTC)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(NOW, tick=False) as traveller:
        yield traveller


def keeping(plant):
    return list(keeping_of(plant, holdings(plant), whole_record=True).values())


def warnings_on_issue(plant, store="Main"):
    return " ".join(map(str, moving.issue(plant, source(plant, store=store), 1).warnings))


def test_shelf_life_follows_a_lot_from_a_hot_store_to_a_cool_one(plant, clock):
    shelve(plant, store="Shed", made_on=date(2026, 1, 1), received_on=date(2026, 5, 2))
    hold_at(plant, 37.3, 40, store="Shed")
    moving.transfer(plant, source(plant, store="Shed"), 4, bin_of(plant))
    clock.shift(timedelta(days=30))
    hold_at(plant, 45, 29, store="Shed")
    hold_at(plant, 20, 30)
    (kept,) = keeping(plant)
    # Forty days at double the rate. The shed's later heat is not the lot's.
    assert kept.expires_on == date(2032, 1, 1) - timedelta(days=40)
    assert kept.gaps == [(datetime(2026, 1, 1, tzinfo=UTC), NOW - timedelta(days=40))]


@pytest.mark.sqlite_only
def test_heat_brings_a_lot_onto_the_expiring_list_and_issuing_it_warns(plant):
    shelve(plant, age_days=5 * 365)
    assert expiring(plant, holdings(plant)) == []
    hold_at(plant, 45.6, 130)
    assert [each.expired for each in expiring(plant, holdings(plant))] == [True]
    assert "expired on" in warnings_on_issue(plant)


def test_a_lot_that_was_overheated_is_flagged_however_young(plant):
    shelve(plant, age_days=30)
    shelve(plant, age_days=5, module=51)
    hold_at(plant, 47, 20, 19)
    assert [each.holding.module for each in expiring(plant, holdings(plant))] == [50]
    assert "above 46 °C" in warnings_on_issue(plant)


@pytest.mark.sqlite_only
def test_a_lot_needs_48_hours_after_cold_storage(plant, clock):
    shelve(plant, store="Yard")
    hold_at(plant, -12, 3, store="Yard")
    clock.shift(timedelta(hours=5))
    assert "48 hours" in warnings_on_issue(plant, "Yard")
    moving.transfer(plant, source(plant, store="Yard"), 3, bin_of(plant))
    clock.shift(timedelta(hours=47))
    assert "for 1 h before fitting" in warnings_on_issue(plant)
    clock.shift(timedelta(hours=1))
    assert warnings_on_issue(plant) == ""


@pytest.mark.sqlite_only
def test_belts_that_arrive_cold_need_their_48_hours_too(plant):
    lots.receive(plant, lots.LotDetails("B59"), bin_of(plant), 2, arrived_cold=True)
    assert "48 hours" in warnings_on_issue(plant)


@pytest.mark.sqlite_only
def test_no_shelf_life_is_made_up_for_belts_that_are_not_rubber(plant):
    roll(plant, 5000, age_days=9 * 365)
    assert [(each.expires_on, each.warnings()) for each in keeping(plant)] == [(None, [])]
