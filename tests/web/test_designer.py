import pypdfium2
import pytest

from beltwise.engineering import Family
from beltwise.plant import machines, specs
from beltwise.plant.catalogue.editing import add_belt
from beltwise.records.accounts import Role
from tests.support.browsers import page_faults
from tests.support.clients import form_values
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only

DRIVE = {"driver_pulley_mm": "137", "driven_pulley_mm": "265", "centres_mm": "450"}
PUMP = {"power_kw": "10 hp", "service_factor": "1,2", "driver_rpm": "1160", **DRIVE}


def ask(client, address, typed):
    form = client.get(address).soup.select_one("main form")
    return client.get(form["action"].partition("#")[0], query_string=form_values(form).to_dict() | typed)


def link(reply, words):
    return next(each["href"] for each in reply.soup.select("main a") if each.get_text(strip=True) == words)


def titles(reply):
    return [heading.text for heading in reply.soup.select(".choices h2")]


def test_the_pump_is_designed_drawn_and_saved_as_a_drive(client_as, plant):
    planner = client_as(Role.PLANNER)
    reply = ask(planner, "/designer", PUMP)
    assert titles(reply)[0] == "4 × B59"
    assert "Deflect 8.9 mm, 32 to 48 N" in reply.words
    assert len(reply.soup.select(".choice .drive-drawing")) == len(titles(reply))
    planner.submit(link(reply, "Save as a drive"), {"tag": "P-9"})
    (drive,) = machines.find_machine(plant, "P-9").drives
    assert (drive.belt, drive.belts, drive.centres_mm) == ("B59", 4, 450.2)


def test_a_drive_saved_with_an_own_belt_follows_the_catalogue(client_as, plant):
    figures = {"section": "SPB", "pitch_length_mm": 2550, "rating_kw": 11, "rated_pulley_mm": 200, "rated_rpm": 1450}
    add_belt(plant, Family.V, {"belt": "Acme 7", **figures})
    planner = client_as(Role.PLANNER)
    reply = ask(
        planner, "/designer", {"power_kw": "30", "driver_rpm": "1455", "driven_rpm": "727", "centres_mm": "800"}
    )
    assert titles(reply)[0] == "3 × ACME 7"
    planner.submit(link(reply, "Save as a drive"), {"tag": "F-9"})
    (drive,) = machines.find_machine(plant, "F-9").drives
    assert ("rating_kw" in drive.details, specs.assess_drive(plant, drive).values["belts_needed"]) == (False, 3)


def test_a_viewer_may_design_but_is_not_offered_saving(client_as):
    reply = ask(client_as(Role.VIEWER), "/designer", PUMP)
    assert titles(reply)
    assert "Save as a drive" not in reply.words


@pytest.mark.parametrize("family", ["v", "flat", "round", "metal"])
def test_each_familys_example_gives_choices_whose_working_opens(client_as, family):
    viewer = client_as(Role.VIEWER)
    reply = viewer.get(link(viewer.get(f"/designer?family={family}"), "Try an example"))
    assert "the lightest duty is assumed" in reply.words
    assert reply.soup.select_one(".choice .headline").text in viewer.get(link(reply, "Working")).words


def test_a_choice_prints_on_one_page_with_its_brief_and_the_lock_out_line(client_as):
    viewer = client_as(Role.VIEWER)
    address = link(ask(viewer, "/designer", PUMP), "Print")
    (page,) = pypdfium2.PdfDocument(viewer.get(address).data)
    text = page.get_textpage().get_text_range()
    assert all(words in text for words in ("4 × B59", "Deflect 8.9 mm, 32 to 48 N", "7.46 kW", "lock out"))
    assert viewer.get(address.replace("print=1", "print=99")).status_code == 404


@pytest.mark.parametrize(
    ("name", "typed"), [("power_kw", "<b>"), ("power_kw", ""), ("centres_mm", "-4"), ("load", "x")]
)
def test_bad_input_is_shown_at_its_field_and_the_rest_is_kept(client_as, name, typed):
    reply = ask(client_as(Role.VIEWER), "/designer", PUMP | {name: typed})
    assert reply.status_code == 422
    assert [field["name"] for field in reply.soup.select("[aria-invalid=true]")] == [name]
    assert reply.soup.select_one("[name=driver_rpm]")["value"] == "1160"


def test_when_nothing_fits_the_page_names_the_limit(client_as):
    reply = ask(client_as(Role.VIEWER), "/designer", PUMP | {"section": "B", "max_belts": "2"})
    assert "It takes 4 belts or ribs, and 2 is the most allowed." in reply.words


def test_changing_family_keeps_the_brief_and_the_tensioner(client_as):
    viewer = client_as(Role.VIEWER)
    flat = viewer.get(link(ask(viewer, "/designer", PUMP), "Flat belt"))
    assert "mm wide" in titles(flat)[0]
    assert flat.soup.select_one("[name=take_up]").has_attr("checked")


def test_what_if_shows_the_drive_as_it_is_beside_what_it_would_need(client_as, plant):
    drive = add_drive(plant, power_kw=7.46, service_factor=1.2)
    viewer = client_as(Role.VIEWER)
    address = link(viewer.get(f"/drives/{drive.id}"), "What if…")
    assert titles(viewer.get(address))[0] == "4 × B59"
    bigger = ask(viewer, address, {"power_kw": "9"})
    assert "needs 5 belts or ribs, and the drive has 4" in bigger.words
    assert titles(bigger)[0] == "5 × B59"


def test_what_if_on_a_half_known_drive_waits_for_the_rest(client_as, plant):
    drive = add_drive(plant, power_kw=None, driver_rpm=None)
    reply = client_as(Role.VIEWER).get(f"/designer/drives/{drive.id}")
    assert (reply.status_code, titles(reply)) == (200, [])


def test_a_fitter_names_a_worn_belt_and_designs_on_a_phone(page_as):
    page = page_as(Role.FITTER)
    page.goto("/designer/worn-belt")
    for name, typed in {"top_width_mm": "16,5", "height_mm": "11", **DRIVE}.items():
        page.fill(f"[name={name}]", typed)
    page.get_by_role("button", name="Find the belt").click()
    assert page.locator(".choices h2").first.inner_text() == "B59"
    assert page_faults(page) == []
    page.goto("/designer?example=1")
    assert page_faults(page) == []
