import pytest

from beltwise.plant import installations, machines
from beltwise.plant.schedule import JobFilter, find_jobs, jobs
from beltwise.records.schedule import JobState
from tests.support.planning import at, day, known_drive, only_job, open_jobs

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("on_monday")]
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def three(plant):
    """One overdue, one due, and one due on Thursday."""
    return [
        known_drive(
            plant, "LATE", name=MARKUP, site="North", area="Pumps", criticality="critical", last_checked_on="2026-09-20"
        ),
        known_drive(plant, "TODAY", site="North", area="Kiln"),
        known_drive(plant, "SOON", site="South", area="Quarry", last_checked_on="2026-10-16"),
    ]


def tiles(reply):
    return [int(tile.strong.text) for tile in reply.soup.select(".tile")]


def listed(reply):
    return [link.text for link in reply.soup.select("#results tbody th a")]


def test_the_dashboard_says_what_is_late_what_is_coming_and_who_has_it(plant, plant_as, client_as, three):
    jobs.assign_jobs(plant, [only_job(plant, three[0]).id], plant_as("fitter").actor.id)
    reply = client_as("planner").get("/planning")
    assert tiles(reply) == [1, 1, 1, 2, 0]
    assert "Person Overdue Today Next 7 days fitter 1 0 0 Not assigned 0 1 1" in reply.words
    assert f"LATE {MARKUP}" in reply.words
    assert "23 days late" in reply.words


@pytest.mark.parametrize(("now", "shown"), [("09:30", "Today, 09:30"), ("09:31", "Late since 09:30")])
def test_a_timed_job_looks_late_once_its_time_has_passed(plant, client_as, now, shown):
    installations.fit_belts(plant, known_drive(plant), {})
    with at(f"2027-01-11 {now}"):
        assert shown in client_as("planner").get("/jobs").words
        assert find_jobs(plant, JobFilter())[0].status == "due"


def test_the_way_from_the_work_packs_to_the_list_has_the_pack_chosen(client_as, three):
    client = client_as("planner")
    address = client.get("/work-packs").soup.select_one("main a.primary")["href"]
    assert client.get(address).soup.select_one("#change [selected]").text == "Make a work pack"


def test_a_planner_of_one_site_sees_nothing_of_another(client_as, three):
    client = client_as("planner", [three[2].machine.site_id])
    for address in ("/planning", "/jobs", "/jobs/calendar", "/export/jobs", "/export/report-on-time"):
        assert not any(word in client.get(address).text for word in ("LATE", "TODAY", "Kiln", "2026-12,")), address
    assert tiles(client.get("/planning"))[:3] == [0, 0, 1]
    assert client.get("/jobs/1").status_code == client.get(f"/drives/{three[0].id}/schedule").status_code == 404


@pytest.mark.parametrize(
    "address", ["/planning", "/jobs", "/jobs/calendar", "/my-jobs?unassigned=1", "/reports/life-by-drive"]
)
def test_a_pages_query_count_does_not_grow_with_the_plant(plant, client_as, queries, three, address):
    client, counts = client_as("planner"), []
    for _size in ("small", "larger"):
        with queries() as made:
            assert client.get(address).status_code == 200
        counts.append(len(made))
        for number in range(4):
            known_drive(plant, f"{_size}{number}", site=f"{_size}{number}", area="Yard", installed_on="2026-10-01")
    assert counts[0] == counts[1] <= 15


def test_the_list_is_filtered_by_place_person_criticality_and_status(plant, plant_as, client_as, three):
    fitter_id = plant_as("fitter").actor.id
    jobs.assign_jobs(plant, [only_job(plant, three[1]).id], fitter_id)
    client = client_as("viewer")
    for query, tags in {
        "": ["LATE", "TODAY", "SOON"],
        f"site={three[2].machine.site_id}": ["SOON"],
        f"area={three[1].machine.area_id}": ["TODAY"],
        f"person={fitter_id}": ["TODAY"],
        "person=0": ["LATE", "SOON"],
        "criticality=critical": ["LATE"],
        "status=due": ["TODAY"],
        "from=2027-01-12": ["SOON"],
        "q=%25": [],
    }.items():
        assert listed(client.get(f"/jobs?{query}")) == tags, query
    for query in ("/jobs?from=never", "/jobs?site=99999999999", "/jobs/calendar?month=9999-12", "/reports?months=0"):
        assert client.get(query).status_code == 422


def test_every_job_that_matches_is_moved_at_once(plant, client_as, three):
    typed = {"change": "move", "due_on": "2027-01-20", "every_match": "y"}
    reply = client_as("planner").submit(f"/jobs?site={three[0].machine.site_id}", typed)
    assert "2 jobs moved to 20 Jan 2027." in reply.words
    assert [due_on for _kind, due_on in open_jobs(plant)] == ["2027-01-14", "2027-01-20", "2027-01-20"]


def test_a_skip_without_a_reason_keeps_the_ticks_and_changes_nothing(plant, client_as, three):
    client, ticked = client_as("planner"), [str(only_job(plant, drive).id) for drive in three[:2]]
    reply = client.submit("/jobs", {"change": "skip", "job_ids": ticked})
    assert reply.status_code == 422
    assert [box["value"] for box in reply.soup.select("[name=job_ids][checked]")] == ticked
    assert open_jobs(plant, states=[JobState.SKIPPED]) == []
    assert "2 jobs skipped." in client.submit("/jobs", {"change": "skip", "job_ids": ticked, "reason": "Strike"}).words


def test_a_job_added_by_hand_reaches_its_fitter_who_marks_it_done(plant, plant_as, client_as, three):
    typed = {"tag": "soon", "note": "New guard", "assignee_id": str(plant_as("fitter").actor.id)}
    address = client_as("planner").submit("/jobs/new", typed).request.path
    fitter = client_as("fitter")
    assert "Planned work" in fitter.get("/my-jobs").words
    fitter.submit(address, {"note": "Fitted"}, form="form[action$=finish]")
    assert [(job.note, job.closing_note) for job in find_jobs(plant, JobFilter(states=[JobState.DONE]))] == [
        ("New guard", "Fitted")
    ]


def test_my_jobs_are_in_walking_order_however_late_each_is(plant, plant_as, client_as):
    for tag, area, walk_order, checked_on in [
        ("A", "Yard", 1, "2026-01-01"),
        ("B", "Mill", 20, "2026-02-01"),
        ("C", "Mill", 3, None),
        ("D", "Mill", None, None),
    ]:
        drive = known_drive(plant, tag, area=area, last_checked_on=checked_on)
        machines.edit_machine(plant, drive.machine, {"walk_order": walk_order})
        jobs.assign_jobs(plant, [only_job(plant, drive).id], plant_as("fitter").actor.id)
    known_drive(plant, "NOT-MINE")
    assert [tag.text for tag in client_as("fitter").get("/my-jobs").soup.select(".job-rows strong")] == [
        "C",
        "B",
        "D",
        "A",
    ]


def test_the_calendar_shows_each_job_on_its_day(plant, client_as, three):
    jobs.move_jobs(plant, {only_job(plant, three[2]).id: day("2028-02-29")})
    reply = client_as("viewer").get("/jobs/calendar?month=2028-02")
    assert reply.soup.select_one("time[datetime='2028-02-29']").parent.select_one("li").text == "SOON"
    assert "1 job from before these weeks is overdue." in reply.words


def test_a_backlog_moves_only_when_its_preview_is_confirmed(plant, client_as, three):
    client, typed = client_as("planner"), {"per_day": "1", "days_off": "2027-01-12"}
    before = open_jobs(plant)
    preview = client.submit("/planning/spread", typed)
    assert ("ends on 13 Jan 2027" in preview.words, open_jobs(plant)) == (True, before)
    confirmed = typed | {"previewed": preview.soup.select_one("[name=previewed]")["value"]}
    assert client.submit("/planning/spread", confirmed | {"days_off": ""}).status_code == 409
    assert "2 jobs have their new dates." in client.submit("/planning/spread", confirmed).words
    assert [due_on for _kind, due_on in open_jobs(plant)] == ["2027-01-11", "2027-01-13", "2027-01-14"]


@pytest.mark.parametrize(
    ("address", "typed", "field"),
    [
        ("/planning/spread", {"per_day": "0"}, "per_day"),
        ("/planning/spread", {"weekdays": None}, "weekdays"),
        ("/planning/spread", {"days_off": "Christmas"}, "days_off"),
        ("/planning/shutdown", {"last_day": "2027-01-12"}, "area"),
        ("/planning/shutdown", {"area": "1", "last_day": "2027-01-01"}, "last_day"),
        ("/jobs/new", {"tag": "nothing", "note": "x"}, "tag"),
        ("/planning/intervals", {"every": "-3"}, "every"),
    ],
)
def test_bad_input_is_shown_at_its_field(client_as, three, address, typed, field):
    reply = client_as("planner").submit(address, typed)
    assert (reply.status_code, bool(reply.soup.select(f"#{field}-notes .error"))) == (422, True)


def test_a_drives_schedule_page_sets_hours_and_pauses(plant, client_as, three):
    client, address = client_as("planner"), f"/drives/{three[2].id}/schedule"

    def send(part, **typed):
        return client.submit(address, typed, form=f"form:has([name=part][value={part}])").words

    send("hours", hours_per_day="2,5")
    assert "Every 500 running hours" in send("interval", every="500", unit="hours")
    assert only_job(plant, three[2]).due_on == day("2027-05-04")  # 200 days after 16 October.
    assert "Paused until 1 Jun 2027" in send("pause", reason="Frost", resumes_on="2027-06-01")
    assert client_as("fitter").post(address, data={"part": "resume"}).status_code == 403
    send("resume")
    assert "Every 90 days" in send("plant-interval")


def test_the_calendar_and_the_intervals_export_what_they_show(client_as, three):
    client = client_as("planner")

    def exported(page):
        return client.get(page.soup.select_one("a[href*='format=json']")["href"]).json

    assert [job["tag"] for job in exported(client.get("/jobs/calendar"))] == ["TODAY", "SOON"]
    saved = client.submit("/planning/intervals", {"criticality": "critical", "every": "2", "unit": "months"})
    rule = {"family": None, "criticality": "critical", "every": 2, "unit": "months", "fixed_from": None}
    assert exported(saved) == [rule]
    client.submit("/planning/intervals", form="form[action$=remove]")
    assert client.get("/export/intervals?format=json").json == []
