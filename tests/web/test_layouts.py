import pytest

from beltwise.plant import drives, specs
from tests.support.browsers import page_faults
from tests.support.clients import form_values
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
TRIANGLE = [
    {"x_mm": 0, "y_mm": 0, "diameter_mm": 200, "role": "driver"},
    {"x_mm": 400.1234567, "y_mm": 0, "diameter_mm": 200},
    {"x_mm": 0, "y_mm": 300, "diameter_mm": 200, "role": "idler"},
]
KEEP = {"then": "keep"}


@pytest.fixture
def mixer(plant):
    return add_drive(plant, "MX-1", belt="B70", pulleys=TRIANGLE)


def editor(drive):
    return f"/drives/{drive.id}/pulleys"


def press(client, address, reply, typed):
    values = form_values(reply.soup.select_one("#layout-form"))
    for name, value in typed.items():
        values[name] = value
    return client.post(address, data=values, follow_redirects=True)


def stored(plant, drive):
    plant.session.expire_all()
    return specs.specified(drive)


def test_without_javascript_an_idler_is_added_and_saved(client_as, plant, pump):
    client = client_as("fitter")
    reply = client.submit(editor(pump), {"change": "add"})
    assert "Deflect 8.9 mm, 32 to 48 N" in reply.words
    assert stored(plant, pump).pulleys == ()
    press(client, editor(pump), reply, {"p2-x_mm": "180", "p2-y_mm": "-120,5", "p2-diameter_mm": "5in"} | KEEP)
    idler = stored(plant, pump).pulleys[2]
    assert (idler.y_mm, idler.diameter_mm, idler.role, idler.side) == (-120.5, 127, "idler", "outside")


def test_moving_a_row_keeps_its_exact_values_and_the_two_pulley_figures_follow(client_as, plant, mixer):
    client = client_as("planner")
    press(client, editor(mixer), client.submit(editor(mixer), {"change": "up:2"}), KEEP)
    spec = stored(plant, mixer)
    assert [row.x_mm for row in spec.pulleys] == [0, 0, 400.1234567]
    assert (spec.driver_pulley_mm, spec.centres_mm) == (200, pytest.approx(400.1234567))


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"p2-y_mm": "150"}, "Pulleys 1 and 3 touch"),
        ({"p2-x_mm": "200", "p2-y_mm": "10", "p2-diameter_mm": "50"}, "does not touch pulley 3"),
        ({"p1-diameter_mm": "wide"}, "Pulley 2, Diameter"),
        ({"p1-diameter_mm": "-4"}, "Pulley 2, Diameter"),
        ({"p0-x_mm": ""}, "Pulley 1, Across (x)"),
        ({"p1-role": "driver"}, "Exactly one"),
        ({"layout": "crossed"}, "A crossed belt"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause_and_stays_as_typed(client_as, plant, mixer, typed, words):
    before = stored(plant, mixer)
    reply = client_as("planner").submit(editor(mixer), typed | KEEP)
    assert (reply.status_code, words in reply.words, stored(plant, mixer)) == (422, True, before)
    shown = form_values(reply.soup.select_one("#layout-form"))
    assert {name: shown[name] for name in typed} == typed


def test_saving_the_table_as_it_was_opened_neither_lists_the_pulleys_nor_adds_sizes(client_as, plant, pump):
    listed = add_drive(plant, "MX-2", belt="B70", pulleys=TRIANGLE, centres_mm=None)
    for drive in (pump, listed):
        before = stored(plant, drive)
        assert "Saved." in client_as("fitter").submit(editor(drive), KEEP).soup.text
        assert stored(plant, drive) == before


def test_an_edit_to_an_older_copy_is_a_conflict(client_as, plant, mixer):
    client = client_as("planner")
    opened = client.get(editor(mixer))
    drives.edit_drive(plant, mixer, {"power_kw": 4})
    assert press(client, editor(mixer), opened, KEEP).status_code == 409


def test_a_drive_can_go_back_to_two_pulleys(client_as, plant, mixer):
    client_as("planner").submit(editor(mixer), {"then": "unlist"})
    assert stored(plant, mixer).pulleys == ()


def test_the_calculators_editor_hands_its_list_and_the_other_inputs_back(client_as):
    client = client_as("viewer")
    address = (
        "/calculator/pulleys?belt=S-250H&elongation_pct=2&driver_pulley_mm=200&driven_pulley_mm=200&centres_mm=400"
    )
    third = {"p2-x_mm": "0", "p2-y_mm": "300", "p2-diameter_mm": "200", "p2-side": "inside"}
    reply = press(client, address, client.submit(address, {"change": "add"}), third | KEEP)
    # The triangle's 1200 mm and one circumference.
    assert (reply.request.path, "1828.3 mm" in reply.words, "1020 mm" in reply.words) == ("/calculator", True, True)


def test_on_a_phone_the_drawing_follows_the_table(page_as, plant, pump):
    page = page_as("fitter")
    page.goto(editor(pump))
    page.get_by_role("button", name="Add a pulley or idler").click()
    row = page.get_by_role("group", name="Pulley 3")
    for label, value in (("Across", "180"), ("Up (y)", "-600"), ("Diameter", "125")):
        row.get_by_label(label).fill(value)
    page.get_by_text("does not touch pulley 3").wait_for()
    row.get_by_label("Up (y)").fill("-130")
    page.locator(".drive-drawing").get_by_text("3 Idler").wait_for()
    assert page_faults(page) == []
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert stored(plant, pump).pulleys[2].y_mm == -130
