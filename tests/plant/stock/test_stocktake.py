import pytest

from beltwise.plant.stock import moving, stocktake
from beltwise.plant.stock.moving import Source
from beltwise.words import ConflictError
from tests.support.stock import bin_of, on_shelf, shelve, source


def counted(plant, lot, quantity):
    taken = stocktake.start(plant, bin_of(plant).store)
    stocktake.record_counts(plant, taken, bin_of(plant), {lot.id: quantity})
    return taken


def test_movements_before_and_after_the_count_are_both_allowed_for(plant):
    lot = shelve(plant, 10)
    stocktake.start(plant, bin_of(plant).store)
    moving.issue(plant, source(plant), 2)
    taken = counted(plant, lot, 7)
    moving.issue(plant, source(plant), 3)
    assert [(each.change, each.after) for each in stocktake.differences(plant, taken)] == [(-1, 4)]
    assert on_shelf(plant) == 5
    stocktake.post_differences(plant, taken)
    assert on_shelf(plant) == 4
    with pytest.raises(ConflictError, match="closed"):
        stocktake.post_differences(plant, taken)


@pytest.mark.sqlite_only
def test_a_loss_that_a_later_count_has_put_right_is_not_taken_twice(plant):
    lot = shelve(plant, 10)
    taken = counted(plant, lot, 8)
    moving.count(plant, Source.of(lot, bin_of(plant)), 8, bin_of(plant))
    assert stocktake.post_differences(plant, taken) == 0
    assert on_shelf(plant) == 8


@pytest.mark.sqlite_only
def test_a_count_that_later_issues_disprove_must_be_made_again(plant):
    lot = shelve(plant, 10)
    taken = counted(plant, lot, 2)
    moving.issue(plant, source(plant), 5)
    with pytest.raises(ConflictError, match="Count it again"):
        stocktake.post_differences(plant, taken)
    stocktake.post_differences(plant, counted(plant, lot, 4))
    assert on_shelf(plant) == 4


@pytest.mark.sqlite_only
def test_lots_that_were_not_counted_stay_as_they_are(plant):
    lot, _skipped = shelve(plant, 4), shelve(plant, 5, "A42")
    stocktake.post_differences(plant, counted(plant, lot, 0))
    assert (on_shelf(plant), on_shelf(plant, "A42")) == (0, 5)
