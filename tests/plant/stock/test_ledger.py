from datetime import timedelta

import pytest

from beltwise.plant import places, stores
from beltwise.plant.stock import ledger, lots, moving
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.lots import LotDetails
from beltwise.words import ConflictError, ForbiddenError, InputError, NotFoundError
from tests.support.stock import bin_of, on_shelf, roll, shelve, source

pytestmark = pytest.mark.sqlite_only


def test_every_spelling_of_a_belt_is_one_item(plant):
    shelve(plant, 2, "B-59")
    shelve(plant, 3, "b 59")
    moving.issue(plant, source(plant, "v-belt b59"), 4)
    assert on_shelf(plant, "B59") == 1


def test_an_overdraw_is_refused_with_what_is_there(plant):
    shelve(plant, 3)
    with pytest.raises(ConflictError, match="4 belts asked for, 3 belts there"):
        moving.issue(plant, source(plant), 4)
    assert on_shelf(plant) == 3


def test_an_issue_takes_the_oldest_matched_set_and_warns_where_there_is_none(plant):
    shelve(plant, 1, module=55, age_days=900)
    shelve(plant, 2, module=49, age_days=500)
    shelve(plant, 2, module=50, age_days=10)
    first = moving.issue(plant, source(plant), 3)
    assert [(line.lot.module, line.change) for line in first.movement.lines] == [(49, -2), (50, -1)]
    assert first.warnings == []
    assert "not a matched set" in str(moving.issue(plant, source(plant), 2).warnings[0])


def test_a_delivery_becomes_one_lot_for_each_module(plant):
    lots.receive(plant, LotDetails("B59"), bin_of(plant), 4, modules=[49, 50, 50, 51])
    assert [(each.module, each.quantity) for each in holdings(plant)] == [(49, 1), (50, 2), (51, 1)]
    with pytest.raises(InputError, match=r"module: .* 2 for 4"):
        lots.receive(plant, LotDetails("B59"), bin_of(plant), 4, modules=[49, 50])


def test_a_length_is_cut_from_one_roll_and_never_from_two(plant):
    roll(plant, 900, age_days=300)
    roll(plant, 1500)
    moving.issue(plant, source(plant, "R-7", on_roll=True), 1075)
    assert [each.quantity for each in holdings(plant)] == [900, 425]
    with pytest.raises(ConflictError, match=r"1\.075 m asked for, 0\.9 m there"):
        moving.issue(plant, source(plant, "R-7", on_roll=True), 1075)


def test_only_what_went_out_can_be_returned(plant):
    shelve(plant, 4)
    moving.issue(plant, source(plant), 3)
    moving.return_unused(plant, source(plant), 2, bin_of(plant))
    with pytest.raises(ConflictError, match="Only 1 belt went out"):
        moving.return_unused(plant, source(plant), 2, bin_of(plant))
    assert on_shelf(plant) == 3


def test_extra_belts_found_by_a_count_are_not_given_another_lots_module(plant):
    shelve(plant, 4)
    moving.count(plant, source(plant), 6, bin_of(plant))
    assert [(each.module, each.quantity) for each in holdings(plant)] == [(50, 4), (None, 2)]


def test_a_mistake_is_reversed_once_and_both_entries_stay(plant):
    shelve(plant, 4)
    wrong = moving.scrap(plant, source(plant), 3)
    reversal = ledger.reverse(plant, wrong)
    assert on_shelf(plant) == 4
    assert [[line.change for line in each.lines] for each in plant.all(ledger.movements(plant))] == [[3], [-3], [4]]
    for movement in (wrong, reversal):
        with pytest.raises(ConflictError):
            ledger.reverse(plant, movement)


def test_a_receipt_cannot_be_reversed_once_its_belts_have_gone(plant):
    shelve(plant, 4)
    receipt = plant.first(ledger.movements(plant))
    moving.issue(plant, source(plant), 1)
    with pytest.raises(ConflictError, match="only 3 belts left"):
        ledger.reverse(plant, receipt)


def test_reversing_an_issue_that_was_returned_makes_no_belts_out_of_nothing(plant):
    shelve(plant, 4)
    issued = moving.issue(plant, source(plant), 2).movement
    moving.return_unused(plant, source(plant), 2, bin_of(plant))
    with pytest.raises(ConflictError, match="returned since"):
        ledger.reverse(plant, issued)
    assert on_shelf(plant) == 4


@pytest.mark.parametrize(
    ("field", "quantity", "details"),
    [
        ("quantity", 0, {}),
        ("quantity", -1, {}),
        ("quantity", 10**12, {}),
        ("module", 1, {"module": 500}),
        ("cost", 1, {"cost": float("nan")}),
        ("unit", 1000, {"on_roll": True}),
        ("maker", 1, {"maker": "Dun\0lop"}),
        ("received_on", 1, {"age_days": -2}),
    ],
)
def test_a_bad_receipt_names_its_field_and_adds_nothing(plant, field, quantity, details):
    with pytest.raises(InputError) as refused:
        shelve(plant, quantity, **details)
    assert refused.value.field == field
    assert holdings(plant) == []


def test_belts_cannot_be_made_after_they_were_received(plant):
    with pytest.raises(InputError, match="made_on"):
        shelve(plant, made_on=plant.today() - timedelta(days=1))


def test_a_fitter_may_issue_but_not_scrap_and_a_viewer_may_do_neither(plant, plant_as):
    shelve(plant, 4)
    fitter, viewer, main = plant_as("fitter"), plant_as("viewer"), source(plant)
    moving.issue(fitter, main, 1)
    for actor, act in ((fitter, moving.scrap), (viewer, moving.issue)):
        with pytest.raises(ForbiddenError):
            act(actor, main, 1)
    assert on_shelf(plant) == 3


def test_a_storekeeper_sees_only_the_stock_of_their_own_sites(plant, plant_as):
    north = stores.add_store(plant, "Main", places.site_named(plant, "North"))
    stores.add_store(plant, "Far", places.site_named(plant, "South"))
    shelve(plant, 4)
    hidden = shelve(plant, 7, store="Far")
    keeper = plant_as("storekeeper", [north.site_id])
    assert on_shelf(keeper) == 4
    assert [each.lines[0].change for each in keeper.all(ledger.movements(keeper))] == [4]
    with pytest.raises(NotFoundError):
        lots.get_lot(keeper, hidden.id)
    with pytest.raises(ConflictError, match="already has a store"):
        stores.store_named(keeper, "far")


def test_only_an_empty_store_can_be_archived_and_it_then_takes_nothing(plant):
    shelve(plant, 1)
    store = stores.store_named(plant, "Main")
    with pytest.raises(ConflictError, match="still holds belts"):
        moving.set_store_archived(plant, store, True)
    moving.scrap(plant, source(plant), 1)
    moving.set_store_archived(plant, store, True)
    with pytest.raises(ConflictError, match="archived"):
        shelve(plant, 1)
