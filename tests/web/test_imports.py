import io
import threading
from datetime import UTC, datetime

import pytest
import time_machine
from sqlmodel import select

from beltwise.exchange.imports import background, uploads
from beltwise.exchange.tables import read_sheets
from beltwise.records.imports import Upload
from tests.exchange.importing import SAMPLES, drive_row, exported
from tests.exchange.workbooks import xlsx
from tests.support.browsers import DESKTOP, page_faults
from tests.support.clients import form_values
from tests.support.plants import add_drive

CONFIRM = "form[action$=confirm]"
COLUMNS, PREVIEW = "/import/1/columns", "/import/1"


@pytest.fixture
def planner(client_as, monkeypatch):
    monkeypatch.setattr(background, "WAIT_FOR_SMALL_FILES_S", 60)
    return client_as("planner")


def upload(client, content):
    content = content.encode() if isinstance(content, str) else content
    return client.post(
        "/import", data={"kind": "drives", "file": (io.BytesIO(content), "list.csv")}, follow_redirects=True
    )


def test_nothing_is_written_until_it_is_confirmed_and_then_only_once(planner, plant):
    upload(planner, "Tag,Belt,Cost\nA,4 x B59,12")
    preview = planner.submit(COLUMNS)
    assert "1 To create" in preview.words
    assert "Columns not used: C (Cost)" in preview.words
    assert exported(plant) == []

    values = form_values(preview.soup.select_one(CONFIRM))
    for _press in range(2):
        assert "1 row was imported" in planner.post("/import/1/confirm", data=values, follow_redirects=True).words
    assert [(row["tag"], row["belts"]) for row in exported(plant)] == [("A", 4)]


def test_the_good_rows_are_taken_and_the_rest_downloaded(planner, plant):
    upload(planner, "Tag,Centres (mm)\nA,450\n<b>B</b>,wide")
    assert "3 <b>B</b> B (Centres (mm)) “wide” is not a number." in planner.submit(COLUMNS).words

    planner.submit(PREVIEW, form=CONFIRM)

    assert [row["tag"] for row in exported(plant)] == ["A"]
    assert read_sheets(planner.get("/import/1/refused").data)[0].rows[1][:2] == ["<b>B</b>", "wide"]


@pytest.mark.sqlite_only
def test_a_corrected_mapping_is_used_and_offered_next_time(planner, plant):
    upload(planner, "Wer,Abstand\nA,20")
    assert "Choose the column that holds “Tag”" in planner.submit(COLUMNS).words
    planner.submit(COLUMNS, {"field_A": "tag", "field_B": "centres_mm", "unit_B": "in"})
    planner.submit(PREVIEW, form=CONFIRM)
    assert drive_row(plant, "A")["centres_mm"] == 508

    offered = form_values(upload(planner, "Wer,Abstand\nB,30").soup.select_one("main form"))
    assert (offered["field_B"], offered["unit_B"]) == ("centres_mm", "in")


@pytest.mark.sqlite_only
def test_the_page_asks_for_what_the_file_leaves_open(planner):
    assert "encoding" in upload(planner, "tag,name,fitted\nA,Насос,03/04/2025".encode("cp1251")).words
    assert "Насос" in planner.submit(COLUMNS, {"encoding": "cp1251"}).words
    assert "Say how dates and numbers are written" in planner.submit(COLUMNS).words
    assert "3 Apr 2025" in planner.submit(COLUMNS, {"date_order": "dmy"}).words


@pytest.mark.sqlite_only
def test_another_sheet_can_be_chosen(planner):
    upload(planner, xlsx({"North": [["tag", "belt"], ["N-1", "B59"]], "South": [["Plant"], ["id", "kW"], ["S-1", 3]]}))
    assert "S-1" in planner.submit(COLUMNS, {"sheet": "South"}).words
    assert "The sheet has no row 9." in planner.submit(COLUMNS, {"heading_row": "9"}).words
    assert "S-1 Power: 3 kW" in planner.submit(COLUMNS).words


@pytest.mark.sqlite_only
def test_a_file_that_is_no_table_is_refused_at_once(planner):
    assert "Choose a file." in planner.submit("/import").words
    reply = upload(planner, b"%PDF-1.7")
    assert (reply.status_code, "not a table" in reply.words) == (422, True)


def test_a_row_that_went_bad_after_the_preview_stops_the_import(planner, plant):
    upload(planner, "tag,centres_mm\nA,450\nB,150")
    planner.submit(COLUMNS)
    add_drive(plant, "B")

    assert "records changed after the preview" in planner.submit(PREVIEW, form=CONFIRM).words
    assert [row["tag"] for row in exported(plant)] == ["B"]


@pytest.mark.sqlite_only
def test_an_upload_is_its_senders_alone_and_is_forgotten_in_time(planner, client_as, plant):
    upload(planner, "tag\nA")
    assert client_as("admin").get(COLUMNS).status_code == 404
    with time_machine.travel(datetime.now(UTC) + uploads.KEPT_FOR * 2):
        uploads.forget_old_uploads(plant)
    assert planner.get(COLUMNS).status_code == 404


@pytest.mark.sqlite_only
def test_work_that_a_stopped_server_left_can_be_started_again(planner, monkeypatch):
    upload(planner, "tag\nA")
    with monkeypatch.context() as stopped_server:
        stopped_server.setattr(background, "start_work", lambda plant, upload: None)
        assert "Checking the rows" in planner.submit(COLUMNS).words
    with time_machine.travel(datetime.now(UTC) + uploads.GIVEN_UP_AFTER * 2):
        assert "The import has stopped" in planner.get(PREVIEW).words
        assert "1 To create" in planner.submit(COLUMNS).words


def test_progress_is_kept_where_another_server_finds_it(planner, plant, monkeypatch):
    monkeypatch.setattr(background, "_BETWEEN_REPORTS_S", 0)
    upload(planner, "tag\nA")
    planner.submit(COLUMNS)
    assert plant.first(select(Upload.percent_done)) == 100
    assert "1 row was imported" in planner.submit(PREVIEW, form=CONFIRM).words


@pytest.mark.sqlite_only
def test_a_template_holds_the_drive_columns(planner):
    headings = read_sheets(planner.get("/import/templates/drives?format=csv").data)[0].rows[0]
    assert ",".join(headings) == (SAMPLES / "drives.csv").read_text(encoding="utf-8").splitlines()[0]


def test_a_planner_imports_a_real_spreadsheet_in_the_browser(page_as, plant, monkeypatch):
    monkeypatch.setattr(background, "WAIT_FOR_SMALL_FILES_S", 0)
    monkeypatch.setattr(background, "_one_at_a_time", busy := threading.Lock())
    page = page_as("planner", DESKTOP)
    page.goto("/import")
    page.get_by_label("File", exact=True).set_input_files(SAMPLES / "drives-excel-spanish.csv")
    page.get_by_role("button", name="Upload").click()
    page.get_by_role("button", name="Check the rows").wait_for()
    assert page_faults(page) == []

    with busy:
        page.get_by_role("button", name="Check the rows").click()
        page.get_by_role("progressbar").wait_for()
    page.get_by_role("button", name="Import 3 rows").click()
    page.get_by_text("3 rows were imported.").wait_for()

    assert drive_row(plant, "B-17")["driver_pulley_mm"] == 140.5
