import pytest
from sqlmodel import select

from beltwise.plant import accounts, drives
from beltwise.records.register import Drive, Installation
from beltwise.words import Reader, Units
from tests.support.browsers import DESKTOP, page_faults
from tests.support.clients import form_values
from tests.support.plants import PUMP

pytestmark = pytest.mark.sqlite_only
TARGET = "Deflect 8.9 mm, 32 to 48 N"


def test_a_new_machine_gets_a_half_known_drive_and_the_page_asks_for_the_rest(client_as, plant):
    client = client_as("planner")
    assert "No drive yet" in client.submit("/machines/new", {"tag": "P-101"}).words
    half = client.submit(
        "/machines/1/drives/new", {"belt": "b 59", "driver_pulley_mm": "137", "driven_pulley_mm": "265"}
    )
    assert "It still needs: Centres Driver speed" in half.words
    assert TARGET in client.submit("/drives/1/edit", {"centres_mm": "450,0", "driver_rpm": "1160"}).words


@pytest.mark.parametrize("typed", ["-450", "0", "nan", "1e30", "150", "<b>"])
def test_bad_centres_are_named_keep_the_form_and_change_nothing(client_as, plant, pump, typed):
    reply = client_as("planner").submit("/drives/1/edit", {"centres_mm": typed, "belts": "5"})
    kept = form_values(reply.soup.select_one("#drive-form"))
    assert (reply.status_code, kept["centres_mm"], kept["belts"]) == (422, typed, "5")
    assert [field["name"] for field in reply.soup.select("[aria-invalid]")] == ["centres_mm"]
    plant.session.expire_all()
    assert (pump.centres_mm, pump.belts) == (450, 4)


@pytest.mark.parametrize("reader", [Reader("en", Units.INCH_POUND), Reader("es", Units.METRIC_KGF)])
def test_opening_and_saving_a_form_never_changes_a_stored_value(client_as, plant, plant_as, pump, reader):
    exact = {
        "centres_mm": 450.123456,
        "temperature_c": 21.37,
        "maker_tension_min_n": 400.04,
        "maker_tension_max_n": 555.55,
    }
    drives.edit_drive(plant, pump, exact)
    before = pump.model_dump()
    accounts.change_own_preferences(plant_as("planner"), reader)
    assert client_as("planner").submit("/drives/1/edit", follow=False).status_code == 303
    plant.session.expire_all()
    assert plant.get(Drive, 1).model_dump() == before


def test_a_bare_number_is_in_the_units_on_show(client_as, plant, plant_as, pump):
    accounts.change_own_preferences(plant_as("planner"), Reader(units=Units.INCH_POUND))
    reply = client_as("planner").submit("/drives/1/edit", {"centres_mm": "17 3/4"})
    plant.session.expire_all()
    assert pump.centres_mm == 450.85
    assert "7.2 to 10.8 lbf" in reply.words


def test_a_stale_edit_is_a_conflict_that_keeps_what_was_typed(client_as, plant, pump):
    client = client_as("planner")
    typed = form_values(client.get("/drives/1/edit").soup.select_one("#drive-form"))
    drives.edit_drive(plant, pump, {"belts": 3})
    typed["power_kw"] = "5.5"
    reply = client.post("/drives/1/edit", data=typed)
    assert (reply.status_code, reply.soup.select_one("#power_kw")["value"]) == (409, "5.5")


def test_a_form_sent_twice_is_recorded_once(client_as, plant, pump):
    client, address = client_as("fitter"), "/drives/1/belts/replace"
    typed = form_values(client.get(address).soup.select_one("#belts-form"))
    typed["reason"] = "worn"
    assert [client.post(address, data=typed).status_code for _tap in range(2)] == [303, 303]
    assert plant.count(select(Installation)) == 2


def test_the_calculator_saves_its_drive_without_javascript(client_as, plant):
    client = client_as("planner")
    saving = client.submit("/calculator", {**PUMP, "modules": "50 50 51 49", "then": "save"}, follow=False)
    assert TARGET in client.submit(saving.location, {"tag": "P-7"}).words
    drive = plant.get(Drive, 1)
    assert (drive.title, drive.centres_mm, drive.installation.modules) == ("P-7", 450, [50, 50, 51, 49])


def test_the_calculator_answers_as_you_type_and_shows_each_familys_fields(page_as):
    page = page_as("viewer", DESKTOP)
    page.goto("/calculator")
    for name, value in PUMP.items():
        page.fill(f"#{name}", str(value))
    page.locator(".headline", has_text=TARGET).wait_for()
    assert not page.is_visible("#width_mm")
    assert page_faults(page) == []
    page.fill("#centres_mm", "45")
    page.locator(".answer .error", has_text="Centres").wait_for()
    page.fill("#belt", "S-250H")
    page.locator("#width_mm").wait_for()


def test_a_mismatched_set_is_flagged_as_it_is_typed(page_as, pump):
    page = page_as("fitter")
    page.goto("/drives/1/belts/replace")
    page.get_by_label("Module numbers").fill("49 50 50 51")
    page.get_by_text("These modules match").wait_for()
    page.get_by_label("Module numbers").fill("49 50 50 52")
    page.get_by_text("Modules 49 and 52 are 3 apart").wait_for()
    assert page_faults(page) == []
