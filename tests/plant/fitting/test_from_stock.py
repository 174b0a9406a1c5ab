import pytest
from sqlmodel import select

from beltwise.plant import stock
from beltwise.plant.fitting import actions
from beltwise.plant.fitting.history import open_fitting
from beltwise.records.register import Installation
from beltwise.words import ConflictError, InputError, Text
from tests.support.fittings import PUMP_SET, stock_pump_belts, work_through


def picking(plant, drive, **typed):
    return PUMP_SET.updated(stock=stock.offer_sets(plant, drive)[0].token, **{"maker": "", "modules": ()} | typed)


def test_the_set_leaves_the_shelf_at_the_finish_and_fills_in_its_modules(plant, plant_as, pump):
    stock_pump_belts(plant)
    answers, fitter = picking(plant, pump), plant_as("fitter")
    work_through(fitter, pump, "v-belts", answers, until="guard")
    assert len(stock.offer_sets(fitter, pump)) == 1
    installation = work_through(fitter, pump, "v-belts").installation
    assert (installation.maker, installation.modules) == ("Dunlop", [49, 50, 50, 51])
    assert stock.offer_sets(fitter, pump) == []


@pytest.mark.sqlite_only
def test_modules_that_the_store_never_recorded_are_read_off_the_belts(plant, pump):
    stock_pump_belts(plant, modules=())
    fitting = work_through(plant, pump, "v-belts", picking(plant, pump, modules=(50, 51, 51, 52)))
    assert (fitting.installation.maker, fitting.installation.modules) == ("Dunlop", [50, 51, 51, 52])


def test_a_finish_that_fails_takes_nothing_from_the_shelf(plant, pump, monkeypatch):
    stock_pump_belts(plant)

    def refuse(*_arguments, **_options):
        raise InputError("as_left", Text("No."))

    monkeypatch.setattr(actions, "record_reading", refuse)
    with pytest.raises(InputError):
        work_through(plant, pump, "v-belts", picking(plant, pump))
    assert (len(stock.offer_sets(plant, pump)), plant.count(select(Installation))) == (1, 1)
    assert len(open_fitting(plant, pump.id).entries) == 9


@pytest.mark.sqlite_only
def test_a_set_that_has_gone_meanwhile_says_which_step_to_mend(plant, pump):
    stock_pump_belts(plant)
    answers = picking(plant, pump)
    work_through(plant, pump, "v-belts", answers, until="guard")
    stock.take_set(plant, pump, answers.stock)
    with pytest.raises(ConflictError, match="Check the set"):
        work_through(plant, pump, "v-belts")
    actions.save_step(plant, pump, "v-belts", "set", PUMP_SET)
    assert work_through(plant, pump, "v-belts").state == "finished"
