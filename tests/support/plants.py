"""A plant to test on. After a client or a command has written, `plant.session.expire_all()` shows its changes."""

from functools import cache

import pytest
from click.testing import CliRunner

from beltwise.cli import main
from beltwise.plant import accounts, drives, machines
from beltwise.plant.access import Actor
from beltwise.plant.settings import PlantSettings, change_settings
from beltwise.records.accounts import Role, User

PASSWORD = "correct horse battery"
BASE_URL = "http://belts.example:8000"
# Dunlop's worked example: deflect 8.9 mm, 32 to 48 N.
PUMP = {
    "belt": "B59",
    "belts": 4,
    "driver_pulley_mm": 137,
    "driven_pulley_mm": 265,
    "centres_mm": 450,
    "driver_rpm": 1160,
    "power_kw": 7.46,
}


@cache
def _password_hash():
    return accounts.hash_password(PASSWORD)


def user_for(database, role, site_ids=None):
    """The user named after that role, made on first use."""
    name = f"{role}-{'-'.join(map(str, site_ids))}" if site_ids else str(role)
    with database.open() as plant, plant.writing():
        return accounts.find_user(plant, name) or plant.add(
            User(
                name=name,
                name_key=name,
                role=Role(role),
                password_hash=_password_hash(),
                session_stamp=name,
                site_ids=site_ids,
            )
        )


def add_drive(plant, tag="P-101", *, name="", site="", area="", criticality="normal", **values):
    """A machine, if it is new, and a drive on it: the pump, but for any values given."""
    machine = machines.find_machine(plant, tag) or machines.add_machine(
        plant, {"tag": tag, "name": name, "site": site, "area": area, "criticality": criticality}
    )
    return drives.add_drive(plant, machine, PUMP | values)


@pytest.fixture
def plant(database):
    """A plant with settings and no records, as a command sees it."""
    with database.open() as opened:
        change_settings(opened, PlantSettings("Test plant", "UTC", BASE_URL))
        yield opened


@pytest.fixture
def plant_as(plant, database):
    opened = []

    def open_as(role, site_ids=None):
        opened.append(database.open(Actor.of(user_for(database, role, site_ids))))
        return opened[-1]

    yield open_as
    for each in opened:
        each.session.close()


@pytest.fixture
def pump(plant):
    return add_drive(plant, name="Cooling water pump", site="North works", area="Pump house")


@pytest.fixture
def run(environment):
    """Runs a `beltwise` command on `database`, in this process."""

    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(main, [*map(str, arguments)], input=stdin, env=environment, catch_exceptions=False)

    return invoke
