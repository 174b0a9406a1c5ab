import pytest
from sqlmodel import delete

from beltwise.plant import links, places
from beltwise.plant.network import suggested_base_url
from beltwise.plant.settings import PlantSettings, phones_can_reach, plant_settings
from beltwise.records.housekeeping import Setting
from tests.support.plants import PASSWORD, add_drive

TYPED = {
    "name": "Quarry",
    "time_zone": "America/Argentina/Buenos_Aires",
    "base_url": "http://belts.example:8000/",
    "admin_name": "boss",
    "password": PASSWORD,
}


@pytest.fixture
def link(plant):
    with plant.writing():
        plant.session.exec(delete(Setting))
    return f"/setup/{links.setup_token(plant)}"


def test_the_link_creates_the_first_admin_once_and_shows_what_to_do_next(client_as, plant, database, link):
    client = client_as(None)
    assert "Import a spreadsheet" in client.submit(link, TYPED).words
    assert client_as(None).post(link, data=TYPED | {"admin_name": "other"}).status_code == 404
    with database.open() as now:
        assert plant_settings(now) == PlantSettings("Quarry", TYPED["time_zone"], "http://belts.example:8000")
        assert [site.name for site in places.sites(now)] == ["Quarry"]


@pytest.mark.sqlite_only
def test_sites_imported_before_the_set_up_take_the_plants_zone(client_as, plant, link):
    drive = add_drive(plant, site="North")
    client_as(None).submit(link, TYPED)
    plant.session.expire_all()
    assert drive.machine.site.time_zone == TYPED["time_zone"]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("field", "value"), [("password", "short"), ("base_url", "javascript:x"), ("time_zone", "Mars")]
)
def test_a_bad_value_is_named_and_the_link_still_works(client_as, link, field, value):
    reply = client_as(None).submit(link, TYPED | {field: value})
    assert [each["name"] for each in reply.soup.select("[aria-invalid]")] == [field]
    assert client_as(None).get(link).status_code == 200
    assert client_as(None).get("/setup/guess").status_code == 404


def test_an_address_that_means_this_computer_is_no_use_to_a_phone():
    local = ["http://localhost:8000", "http://127.0.0.2", "http://[::1]:80", "http://0.0.0.0", "http://a.localhost"]
    assert [phones_can_reach(address) for address in local] == [False] * 5
    assert suggested_base_url("https://belts.example/plant") == "https://belts.example/plant"
    assert suggested_base_url("http://localhost:8123").endswith(":8123")
