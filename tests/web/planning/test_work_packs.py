import pypdfium2
import pytest
import zxingcpp
from sqlmodel import select

from beltwise.plant import labels, schedule, work_packs
from beltwise.plant.schedule import FollowUpCause, JobFilter, find_jobs
from beltwise.records.checks import Reading
from tests.support.planning import FLAT, at, known_drive, open_jobs

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("on_monday")]


@pytest.fixture
def drives(plant):
    return [known_drive(plant, "P-1"), known_drive(plant, "P-2", belts=2), known_drive(plant, "M-3", **FLAT)]


@pytest.fixture
def address(client_as, drives):
    return client_as("planner").submit("/jobs", {"change": "pack", "every_match": "y"}).request.path


def test_the_printed_pack_has_each_drives_code_and_target_and_the_belts_to_take(plant, client_as, drives, address):
    pages = list(pypdfium2.PdfDocument(client_as("fitter").get(f"{address}/print").data))
    decoded = {code.text for page in pages for code in zxingcpp.read_barcodes(page.render(scale=203 / 72).to_pil())}
    codes = labels.first_codes(plant, [drive.machine_id for drive in drives]).values()
    assert decoded == {labels.address_of(plant, code) for code in codes}
    text = " ".join(" ".join(page.get_textpage().get_text_range() for page in pages).split())
    for words in ("Deflect 8.9 mm, 32 to 48 N", "1020 mm", "4 × B59 P-1, P-2", "lock out", "As found", "As left"):
        assert words in text


def test_belts_to_be_replaced_are_taken_on_top_of_the_spare_set(plant, drives):
    schedule.raise_follow_up(plant, drives[1], cause=FollowUpCause.BELTS)
    pack = work_packs.make_pack(plant, [job.id for job in find_jobs(plant, JobFilter())])
    assert work_packs.belts_to_take(work_packs.stops_of(plant, pack)) == [
        ("B59", 6, ["P-1", "P-2"]),
        ("S-250H, 50 mm wide", 1, ["M-3"]),
    ]


def test_results_typed_in_next_day_close_their_jobs_on_the_day_of_the_round(plant, client_as, address):
    typed = {"done_on": "2027-01-11", "done_by": "Night shift", "drive-3-belt_condition": "good"}
    typed |= {"drive-1-as_found": "28,5 29, 30;31", "drive-1-as_left": "40 40 41 39"}
    with at("2027-01-12 08:00"):
        client = client_as("planner")
        assert "2 results saved." in client.submit(address, typed).words
        assert client.submit(address, typed).status_code == 422
    flat, pump = plant.all(select(Reading))
    assert (pump.as_found, pump.found_verdict, pump.verdict) == ([28.5, 29, 30, 31], "slack", "good")
    assert (flat.method, flat.taken_by) == (None, "Night shift")
    assert open_jobs(plant) == [("check", "2027-01-11"), ("check", "2027-04-11"), ("inspection", "2027-07-10")]


def test_one_likely_slip_saves_nothing_keeps_everything_and_can_be_confirmed(plant, client_as, address):
    client, typed = client_as("fitter"), {"drive-1-as_found": "40 41", "drive-2-as_found": "400"}
    reply = client.submit(address, typed)
    assert (reply.status_code, plant.count(select(Reading))) == (422, 0)
    assert reply.soup.select_one("#drive-1-as_found")["value"] == "40 41"
    assert [box["name"] for box in reply.soup.select("[name$=confirmed]")] == ["drive-2-confirmed"]
    assert "2 results saved." in client.submit(address, typed | {"drive-2-confirmed": "y"}).words
