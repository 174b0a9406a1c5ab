import pytest

from beltwise.plant import drives, stock, stores
from beltwise.plant.stock import ledger, moving, orders, purchasing
from beltwise.plant.stock.cover import Cover, Survey
from tests.support.plants import add_drive
from tests.support.stock import hold_at, roll, shelve, source

FLAT = {"belt": "S-250H", "belts": 1, "driver_pulley_mm": 200, "driven_pulley_mm": 400, "centres_mm": 1000}


def to_buy(plant):
    return {level.item.belt: level.to_order for level in purchasing.purchase_list(Survey(plant))}


def test_drives_with_no_matched_spare_are_listed_critical_first(plant):
    add_drive(plant, "A-1", belt="B58")
    add_drive(plant, "A-2")
    add_drive(plant, "A-3", belt="B60", criticality="critical")
    add_drive(plant, "A-4", belt="B61", criticality="low")
    add_drive(plant, "A-5", site="South")
    drives.set_archived(plant, add_drive(plant, "A-6", belt="B57"), True)
    shelve(plant)
    shelve(plant, belt="BX58")
    shelve(plant, 2, "B60", module=48)
    shelve(plant, 2, "B60", module=52)
    shelve(plant, belt="B61", age_days=7 * 365)
    shelve(plant, belt="B57")
    survey = Survey(plant)
    assert [(use.tag, survey.cover(use)) for use in survey.short()] == [
        ("A-3", Cover.NONE),
        ("A-5", Cover.ELSEWHERE),
        ("A-1", Cover.EQUIVALENT),
        ("A-4", Cover.NONE),
    ]
    assert [holding.belt for holding in survey.idle()] == ["B57"]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(("length_mm", "cover"), [(2960, Cover.MATCHED), (3000, Cover.NONE), (None, Cover.UNCONFIRMED)])
def test_an_endless_flat_belt_covers_only_a_drive_of_its_length(plant, length_mm, cover):
    # The path is 2952.5 mm, and the belt's thickness adds under 10.
    add_drive(plant, **FLAT, width_mm=50, elongation_pct=2)
    shelve(plant, 1, "S-250H", module=None, width_mm=50, length_mm=length_mm)
    survey = Survey(plant)
    assert survey.cover(survey.uses[0]) is cover


def test_the_purchase_list_is_in_whole_sets_and_remembers_what_is_on_order(plant, pump):
    shelve(plant, 3)
    assert to_buy(plant) == {"B59": 4}
    orders.place_order(plant, stores.store_named(plant, "Main"), orders.Item("b-59"), 4)
    assert to_buy(plant) == {}
    shelve(plant, 3, maker="Gates")
    assert [each.outstanding for each in orders.open_orders(plant)] == [1]
    ledger.reverse(plant, plant.first(ledger.movements(plant)))
    assert [each.outstanding for each in orders.open_orders(plant)] == [4]
    shelve(plant, 6, maker="Gates")
    assert (orders.open_orders(plant), to_buy(plant)) == ([], {})


@pytest.mark.sqlite_only
def test_use_and_lead_time_raise_the_level_and_a_storekeepers_figure_outranks_it(plant, pump):
    shelve(plant, 32)
    moving.issue(plant, source(plant), 32)
    # Eight sets a year is two in a lead time of 91 days, and Poisson's 95 % point for two is five.
    orders.set_policy(plant, "B59", 91, None, "")
    assert to_buy(plant) == {"B59": 20}
    orders.set_policy(plant, "B59", 91, 2, "")
    assert to_buy(plant) == {"B59": 8}


@pytest.mark.sqlite_only
def test_belting_is_bought_by_the_metre(plant):
    add_drive(plant, **FLAT, width_mm=50, elongation_pct=2)
    roll(plant, 2000, "S-250H", width_mm=50)
    assert to_buy(plant) == {"S-250H": 3000}


@pytest.mark.sqlite_only
def test_the_digest_names_shortages_expiring_lots_and_excursions(plant, pump):
    shelve(plant, 3, age_days=6 * 365 - 60)
    hold_at(plant, 27, 5, 3)
    digest = "\n".join(stock.digest_lines(plant))
    assert "P-101 lacks: One more Dunlop B59, module 48 to 52." in digest
    assert "B59 in Main, bin A1 (3 belts): estimated expiry" in digest
    assert "Main: Too warm once in the last week, for 2 d, reaching 27 °C." in digest
    assert "Main: Gone silent" in digest
