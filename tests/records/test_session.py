from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlmodel import func, select

from beltwise.plant import accounts, machines
from beltwise.records.accounts import Role
from beltwise.records.housekeeping import TrailEntry
from beltwise.records.labels import Label
from beltwise.records.register import Drive, Installation, Machine, Site
from beltwise.words import ConflictError, InputError, NotFoundError
from tests.support.plants import add_drive


def test_concurrent_updates_are_never_lost(plant, database, pump):
    def count_up(_turn):
        with database.open() as own:
            machine = own.get(Machine, pump.machine_id)
            with own.writing():
                machine.walk_order = (machine.walk_order or 0) + 1

    with ThreadPoolExecutor(8) as writers:
        list(writers.map(count_up, range(40)))
    plant.session.expire_all()
    assert (pump.machine.walk_order, pump.machine.version) == (40, 41)


@pytest.mark.sqlite_only
def test_a_change_outside_an_action_is_a_fault(plant, pump):
    pump.belts = 5
    with pytest.raises(RuntimeError, match="inside an action"):
        plant.session.flush()


def test_a_user_limited_to_a_site_sees_nothing_of_another(plant, plant_as, pump):
    other = add_drive(plant, "S-1", site="South")
    north = plant_as("planner", [pump.machine.site_id])
    for table in (Site, Machine, Drive, Installation, Label):
        assert (north.count(select(table)), north.session.exec(select(func.count(table.id))).one()) == (1, 1)
    with pytest.raises(NotFoundError):
        north.get(Drive, other.id)
    with pytest.raises(ConflictError, match="tag"):
        machines.add_machine(north, {"tag": "s-1"})
    with pytest.raises(InputError, match="not one of your sites"):
        machines.add_machine(north, {"tag": "S-2", "site": "South"})


def test_the_trail_says_who_changed_what_from_what(plant, plant_as, pump):
    planner = plant_as("planner")
    machines.edit_machine(planner, planner.get(Machine, pump.machine_id), {"name": "Pump"})
    entry = plant.all(select(TrailEntry).filter_by(table_name="machines", change="changed"))[-1]
    assert (entry.user_id, entry.title) == (planner.actor.id, "P-101")
    assert entry.columns == {"name": ["Cooling water pump", "Pump"]}


@pytest.mark.sqlite_only
def test_the_trail_knows_the_old_value_of_a_column_that_was_set_without_being_read(plant, pump):
    for belts in (4, 5):
        with plant.writing():
            pump.belts = belts
    entries = plant.all(select(TrailEntry).filter_by(table_name="drives", change="changed"))
    assert ([entry.columns for entry in entries], pump.version) == ([{"belts": [4, 5]}], 2)


@pytest.mark.sqlite_only
def test_the_trail_holds_no_secret(plant):
    user = accounts.add_user(plant, "crew", Role.FITTER, "a long password")
    written = str([entry.columns for entry in plant.all(select(TrailEntry))])
    assert "crew" in written
    assert user.password_hash not in written
    assert user.session_stamp not in written
