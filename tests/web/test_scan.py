from dataclasses import replace

import pytest

from beltwise.plant import drives, installations, labels, machines
from beltwise.plant.settings import change_settings, plant_settings
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def address(plant, pump):
    return f"/m/{labels.first_codes(plant, [pump.machine_id])[pump.machine_id]}"


def test_the_target_comes_first_then_the_lock_out_line_the_drawing_and_the_belt(client_as, address):
    page = client_as(None).get(address.lower())
    places = [page.words.index(text) for text in ("Deflect 8.9 mm, 32 to 48 N", "lock out", "4 × B59", "Working")]
    assert places == sorted(places)
    assert page.soup.select_one("svg.drive-drawing")
    assert "BS 3790, as reproduced by Dunlop" in page.soup.select_one(".target").text


def test_without_a_login_there_are_no_names_or_notes(client_as, plant, plant_as, pump, address):
    fitter = plant_as("fitter")
    installations.fit_belts(fitter, fitter.get(type(pump), pump.id), {"note": "private words"})
    machines.edit_machine(plant, pump.machine, {"note": "private words"})
    page = client_as(None).get(address).text
    assert "private words" not in page
    assert "fitter" not in page


def test_an_admin_can_put_scans_behind_the_login(client_as, plant, address):
    change_settings(plant, replace(plant_settings(plant), public_scans=False))
    assert client_as(None).get(address).location.startswith("/login")
    assert client_as(None).get("/m/00000000").location.startswith("/login")
    assert client_as("viewer").get(address).status_code == 200


def test_each_drive_is_shown_and_an_archived_one_is_not(client_as, plant, address):
    add_drive(plant, drive="feeder", centres_mm=None)
    drives.set_archived(plant, add_drive(plant, drive="old"), True)
    words = client_as(None).get(address).words
    assert "32 to 48 N" in words
    assert "Drive: feeder No target yet It still needs: Centres" in words
    assert "Drive: old" not in words


def test_a_typing_slip_shows_what_to_check_and_no_figure(client_as, plant, pump, address):
    drives.edit_drive(plant, pump, {"centres_mm": 4500})
    page = client_as(None).get(address)
    assert page.soup.select_one(".headline").text == "No target"
    assert "Deflect " not in page.words


def test_an_archived_unknown_or_blank_label_gets_a_helpful_page(client_as, plant, pump, address):
    nobody = client_as(None)
    machines.set_archived(plant, pump.machine, True)
    assert "archived" in nobody.get(address).words
    assert "48 N" not in nobody.get(address).words
    unknown = nobody.get("/m/00000000")
    assert (unknown.status_code, bool(unknown.soup.select("input[name=code]"))) == (404, True)
    (blank,) = labels.add_blank_labels(plant, 1)
    assert "no machine yet" in nobody.get(f"/m/{blank.code}").words
    assert nobody.get("/m", query_string={"code": f"http://old-pc{address}"}).location == address


def test_markup_in_a_name_stays_text(client_as, plant, pump, address):
    machines.edit_machine(plant, pump.machine, {"name": "<script>x()</script>", "area": "<img src=x>"})
    page = client_as("fitter").get(address)
    assert "<script>x()</script>" in page.words
    assert not page.soup.select("main script, main img")
