import csv
import io

import pytest

from beltwise.plant import drives
from tests.support.browsers import DESKTOP, page_faults
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
SMALL_PULLEY = {"belt": "S-250H", "belts": 1, "elongation_pct": 2, "driver_pulley_mm": 80, "centres_mm": 900}


@pytest.fixture
def mill(plant):
    add_drive(plant, "Z-9", **SMALL_PULLEY | {"belt": "TF-15", "elongation_pct": 0.6, "layout": "crossed"})
    return add_drive(plant, "M-1", name="<b>Mill</b>", **SMALL_PULLEY)


def tags(reply):
    return [link.text for link in reply.soup.select("tbody th a")]


def test_the_page_gives_cause_remedy_and_source_worst_first(client_as, mill):
    reply = client_as("viewer").get("/audit")
    assert tags(reply) == ["Z-9", "M-1"]
    for words in ("<b>Mill</b>", "Pulley too small", "It needs 100 mm or more", "Fit a larger pulley", "Habasit"):
        assert words in reply.words
    assert not reply.soup.select("a[href*='/accept']")


def test_an_empty_plant_and_an_empty_filter_say_what_to_do(client_as, plant):
    assert "No drives to check yet" in client_as("planner").get("/audit").words
    assert "Clear the filters" in client_as("planner").get("/audit?q=nothing").words
    assert client_as("planner").get("/audit?severity=awful").status_code == 422


def test_the_export_honours_the_pages_filters(client_as, mill):
    client = client_as("viewer")
    address = client.get("/audit?severity=warning").soup.select_one("a[href*='format=csv']")["href"]
    (row,) = csv.DictReader(io.StringIO(client.get(address).data.decode("utf-8-sig")))
    assert (row["tag"], row["code"], row["severity"]) == ("M-1", "pulley-too-small", "warning")


def test_a_planner_accepts_with_a_reason_and_can_reopen(client_as, mill):
    client, address = client_as("planner"), f"/audit/{mill.id}/pulley-too-small/accept"
    assert client.submit(address, {"reason": ""}).status_code == 422
    assert tags(client.submit(address, {"reason": "No room"})) == ["Z-9"]
    assert "No room" in client.get("/audit?state=accepted").words
    client.submit("/audit?state=accepted")
    assert tags(client.get("/audit")) == ["Z-9", "M-1"]


def test_a_finding_that_changed_while_it_was_read_is_shown_again_with_the_reason_kept(client_as, plant, mill):
    client, address = client_as("planner"), f"/audit/{mill.id}/pulley-too-small/accept"
    seen = client.get(address).soup.select_one("[name=seen]")["value"]
    drives.edit_drive(plant, mill, {"driver_pulley_mm": 60})
    reply = client.post(address, data={"reason": "No room", "seen": seen})
    assert (reply.status_code, "60 mm" in reply.words, "No room" in reply.words) == (409, True, True)
    assert reply.soup.select_one("[name=seen]")["value"] != seen


def test_the_query_count_does_not_grow_with_the_list(client_as, plant, mill, queries):
    client = client_as("planner")
    with queries() as few:
        client.get("/audit")
    for number in range(5):
        add_drive(plant, f"N-{number}", area=f"Hall {number}", **SMALL_PULLEY)
    with queries() as many:
        assert len(tags(client.get("/audit"))) == 7
    assert len(many) == len(few) <= 10


def test_in_a_browser_the_list_filters_as_you_type(page_as, mill):
    page = page_as("planner", DESKTOP)
    page.goto("/audit")
    assert page_faults(page) == []
    page.get_by_label("Tag, name or belt").fill("m-1")
    page.get_by_role("link", name="Z-9").wait_for(state="detached")
    assert page.locator("tbody tr").count() == 1
