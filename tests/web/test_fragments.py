"""What is kept of one page must never show on another that it does not fit."""

import pytest
import sqlalchemy as sa

from beltwise.plant import labels
from beltwise.records.accounts import User
from beltwise.records.base import table_of
from beltwise.records.register import Drive
from beltwise.words import Units

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def address(plant, pump):
    return f"/m/{labels.first_codes(plant, [pump.machine_id])[pump.machine_id]}"


def change_on_another_server(database, table, **values):
    with database.engine.begin() as connection:
        connection.execute(sa.update(table_of(table)).values(**values))


def test_a_drive_changed_on_another_server_shows_at_the_next_scan(client_as, database, address):
    client = client_as(None)
    before = client.get(address)
    change_on_another_server(database, Drive, centres_mm=440)
    after = client.get(address)
    # The span is √(440² − 64²) = 435.3 mm, and the deflection a fiftieth of that.
    assert "Deflect 8.9 mm" in before.words
    assert "Deflect 8.7 mm" in after.words
    assert before.soup.select_one("svg.drive-drawing") != after.soup.select_one("svg.drive-drawing")


def test_each_reader_gets_their_own_units(client_as, database, address):
    client = client_as("fitter")
    assert "Deflect 8.9 mm" in client.get(address).words
    change_on_another_server(database, User, units=Units.INCH_POUND)
    assert "Deflect 0.35" in client.get(address).words


def test_each_role_gets_its_own_menu(client_as, address):
    assert "Settings" in client_as("admin").get(address).soup.select_one("#menu").text
    assert "Settings" not in client_as("fitter").get(address).soup.select_one("#menu").text


def test_links_follow_the_path_that_the_site_is_served_under(client_as, address):
    client = client_as(None)
    client.get(address)
    page = client.get(address, base_url="http://localhost/belts")
    assert all(link["href"].startswith("/belts/") for link in page.soup.select("link[href]"))
