import threading

import pytest
from sqlmodel import select

from beltwise.plant import drives
from beltwise.plant.settings import PlantSettings, change_settings
from beltwise.records.labels import Label
from beltwise.records.printings import PrintJob
from tests.printing.paper import addresses_in, ink_mm, page_pictures, page_texts, scan
from tests.support.browsers import DESKTOP, page_faults
from tests.support.plants import BASE_URL, add_drive

pytestmark = pytest.mark.sqlite_only


def finished(client, job_page):
    """The job's page once its work is over, and the file that it links to."""
    for thread in threading.enumerate():
        if thread.name.startswith("print-job"):
            thread.join()
    page = client.get(job_page.request.path)
    return page, client.get(page.soup.select_one("#job a.primary")["href"])


def test_a_filtered_list_prints_from_a_chosen_cell_and_the_browser_remembers_the_printer(client_as, plant, pump):
    add_drive(plant, "F-1", name="Fan")
    client = client_as("fitter")
    typed = {"sheet": "L7163", "start_cell": "4", "offset_y_mm": "1,5"}
    _page, file = finished(client, client.submit("/labels?q=pump", typed))
    assert addresses_in(file.data) == [f"{BASE_URL}/m/{plant.first(select(Label.code).order_by(Label.id))}"]
    assert ink_mm(page_pictures(file.data)[0])[:2] == pytest.approx((4.67 + 101.6 + 4, 15.15 + 38.1 + 1.5 + 3), abs=1.3)
    again = client.get(f"/labels?machine_id={pump.machine_id}")
    assert (again.soup.select_one("#sheet [selected]")["value"], again.soup.find(id="offset_y_mm")["value"]) == (
        "L7163",
        "1.5",
    )
    assert "fitter Deflect 8.9 mm, 32 to 48 N" in again.words


def test_out_of_date_labels_are_reprinted_in_one_go(client_as, plant, pump, without_pango):
    add_drive(plant, "F-1")
    client = client_as("planner")
    finished(client, client.submit("/labels", {"format": "zpl"}))
    drives.edit_drive(plant, pump, {"centres_mm": 460})
    assert "1 printed label no longer matches" in client.get("/labels/out-of-date").words
    _page, file = finished(client, client.submit("/labels/reprint"))
    assert (file.text.count("^XA"), "Deflect 9.1 mm" in file.text) == (1, True)
    assert "Every printed label is up to date" in client.get("/labels/out-of-date").words


def test_an_own_sheet_is_centred_on_its_page_and_can_be_printed_on(client_as, pump, without_pango):
    client = client_as("storekeeper")
    sizes = {"label_width_mm": "70", "label_height_mm": "37", "page_width_mm": "210", "page_height_mm": "297"}
    added = client.submit("/labels/sheets", {"name": "Ours", "columns": "2", "rows": "8", **sizes})
    assert "Ours: 70 × 37 mm, 16 on a sheet" in added.words
    typed = {"sheet": "Ours", "format": "html", "calibrate": "1"}
    assert '<rect x="35.00" y="0.50" width="70.00"' in client.submit("/labels", typed).text
    assert "Ours" not in client.submit("/labels/sheets", form="form[action$=remove]").words


@pytest.mark.parametrize(
    ("address", "typed", "field", "cause"),
    [
        ("/labels", {"offset_x_mm": "99"}, "offset_x_mm", "at most 15 mm"),
        ("/labels", {"offset_y_mm": "abc", "calibrate": "1"}, "offset_y_mm", "not a number"),
        ("/labels/blank", {"count": "-2"}, "count", "outside"),
        ("/labels/blank", {"count": "2", "format": "png"}, "format", "holds one label"),
        (
            "/labels/sheets",
            {"name": "Tiny", "label_width_mm": "20", "label_height_mm": "9"},
            "label_width_mm",
            "to scan",
        ),
        ("/labels/sheets", {"name": "l7160", "label_width_mm": "70", "label_height_mm": "40"}, "name", "already"),
    ],
)
def test_bad_input_is_shown_at_its_field_and_changes_nothing(client_as, plant, pump, address, typed, field, cause):
    reply = client_as("planner").submit(address, typed)
    assert 400 <= reply.status_code < 500
    assert cause in reply.soup.find(id=f"{field}-notes").text
    assert (plant.count(select(PrintJob)), plant.count(select(Label))) == (0, 1)


def test_the_page_warns_before_printing_an_address_that_a_phone_cannot_reach(client_as, plant, pump):
    client = client_as("planner")
    assert "cannot reach" not in client.get("/labels").words
    change_settings(plant, PlantSettings("Test plant", "UTC", "http://127.0.0.1:8000"))
    assert "http://127.0.0.1:8000, which a phone cannot reach" in client.get("/labels").words


def test_a_user_prints_nothing_of_a_site_that_is_not_theirs(client_as, plant, pump):
    client = client_as("planner", [add_drive(plant, "F-1", site="South").machine.site_id])
    assert client.get("/labels").soup.find(id="preview-heading").text == "1 label"
    assert client.get(f"/labels?machine_id={pump.machine_id}").status_code == 404
    assert client.get(f"/drives/{pump.id}/datasheet").status_code == 404


def test_a_viewer_can_download_a_datasheet(client_as, pump):
    reply = client_as("viewer").get(f"/drives/{pump.id}/datasheet")
    assert reply.headers["Content-Disposition"] == "inline; filename=P-101-main.pdf"
    assert "Deflect 8.9 mm, 32 to 48 N" in page_texts(reply.data)[0]


def test_without_pango_the_browser_prints_the_same_sheets(page_as, plant, without_pango):
    page = page_as("planner", DESKTOP)
    page.goto("/labels/blank")
    page.get_by_label("How many").fill("3")
    page.get_by_label("Sheet or roll").select_option("L7165")
    page.get_by_text("This takes 1 sheet.").wait_for()
    page.locator("#cell-9").wait_for(state="detached")
    page.locator("#cell-8").check()
    page.get_by_text("This takes 2 sheets.").wait_for()
    assert page_faults(page) == []
    page.get_by_role("button", name="Make the labels").click()
    page.get_by_role("link", name="Open the page to print").click()
    page.get_by_role("button", name="Print").wait_for()
    assert "pango" in page.locator("code").inner_text()
    first, second = page_pictures(page.pdf(prefer_css_page_size=True))
    assert ink_mm(first)[:2] == pytest.approx((4.67 + 101.6 + 5, 13.04 + 3 * 67.73 + 14), abs=1.5)
    found = {code.text for picture in (first, second) for code in scan(picture)}
    assert found == {f"{BASE_URL}/m/{code}" for code in plant.all(select(Label.code))}


def test_without_pango_the_browser_prints_the_datasheet_on_one_page(page_as, pump, without_pango):
    page = page_as("viewer", DESKTOP)
    page.goto(f"/drives/{pump.id}/datasheet")
    assert "Pango library is missing" in page.locator("aside").inner_text()
    pdf = page.pdf(prefer_css_page_size=True)
    (text,) = page_texts(pdf)
    assert ("Deflect 8.9 mm, 32 to 48 N" in text, "Pango" in text, len(addresses_in(pdf))) == (True, False, 1)
