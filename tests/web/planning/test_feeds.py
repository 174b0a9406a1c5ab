from datetime import UTC, datetime

import pytest
from icalendar import Calendar

from beltwise.plant import accounts, installations
from beltwise.plant.schedule import jobs
from tests.support.planning import day, known_drive, only_job
from tests.support.plants import BASE_URL

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("on_monday")]


def subscribe(client, contents="all"):
    address = client.submit("/planning/feeds", {"contents": contents}).soup.select_one("#feed-address").text
    assert address.startswith(BASE_URL)
    return address.removeprefix(BASE_URL)


@pytest.fixture
def events(client_as):
    return lambda address: Calendar.from_ical(client_as(None).get(address).data).events


def test_a_moved_job_keeps_its_event_id(plant, client_as, events, pump):
    address = subscribe(client_as("planner"))
    (before,) = events(address)
    jobs.move_jobs(plant, {only_job(plant, pump).id: day("2027-02-28")})
    (after,) = events(address)
    assert (after["uid"], after.start, after.end) == (before["uid"], day("2027-02-28"), day("2027-03-01"))
    assert after["sequence"] > before["sequence"]


def test_a_run_in_job_is_an_event_at_its_time(plant, client_as, events, pump):
    installations.fit_belts(plant, pump, {})
    assert events(subscribe(client_as("planner")))[0].start == datetime(2027, 1, 11, 9, 30, tzinfo=UTC)


def test_typed_text_cannot_add_to_the_calendar(plant, client_as, events, pump):
    note = "Guard; bent, loose\nEND:VEVENT\nBEGIN:VEVENT\nSUMMARY:Party"
    jobs.add_job(plant, pump, note, day("2027-02-01"))
    _routine, added = events(subscribe(client_as("planner")))
    assert note in added["description"]


def test_a_feed_shows_only_its_users_sites_or_own_jobs(plant, client_as, events, pump):
    site_id = known_drive(plant, "Q-1", site="South").machine.site_id
    client = client_as("fitter", [site_id])
    assert [event["summary"] for event in events(subscribe(client))] == ["Q-1: Tension check"]
    assert events(subscribe(client, "own")) == []


def test_a_feed_stops_at_once_when_it_is_revoked_or_its_user_disabled(plant, client_as, pump):
    planner, nobody = client_as("planner"), client_as(None)
    revoked, disabled = subscribe(planner), subscribe(client_as("fitter"))
    assert revoked not in planner.get("/planning/feeds").text
    assert planner.post("/planning/feeds/2/revoke").status_code == 403
    planner.submit("/planning/feeds", form="form[action$=revoke]")
    assert [nobody.get(address).status_code for address in (revoked, disabled)] == [404, 200]
    with plant.writing():
        accounts.user_named(plant, "fitter").disabled = True
    assert nobody.get(disabled).status_code == 404


@pytest.mark.parametrize(("role", "offered"), [("planner", "all"), ("fitter", "own")])
def test_a_planner_is_offered_every_job_and_a_fitter_their_own(client_as, role, offered):
    assert client_as(role).get("/planning/feeds").soup.select_one("[name=contents][checked]")["value"] == offered
