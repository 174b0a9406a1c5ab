import json

import pytest

from tests.support.planning import check, known_drive

pytestmark = pytest.mark.usefixtures("on_monday")


@pytest.fixture
def drives(plant):
    return [known_drive(plant, "00420", last_checked_on="2026-09-20"), known_drive(plant, "X-9")]


def test_due_gives_every_open_job_with_its_status_on_the_day_asked(run, drives):
    def due(*options):
        jobs = json.loads(run("due", "--json", *options).stdout)
        return [(job["tag"], job["kind"], job["due_on"], job["status"]) for job in jobs]

    assert due() == [("00420", "check", "2026-12-19", "overdue"), ("X-9", "check", "2027-01-11", "due")]
    assert [job[3] for job in due("--on", "2026-12-19")] == ["due", "upcoming"]


@pytest.mark.sqlite_only
def test_due_prints_a_table_and_refuses_a_date_that_does_not_exist(run, drives):
    assert run("due").stdout.splitlines()[1].split() == ["19", "Dec", "2026", "Overdue", "00420", "Tension", "check"]
    refused = run("due", "--on", "2027-02-29")
    assert (refused.exit_code, "--on" in refused.stderr) == (2, True)


@pytest.mark.sqlite_only
def test_the_export_of_jobs_includes_closed_ones(plant, run, drives):
    check(plant, drives[0])
    jobs = json.loads(run("export", "jobs", "--format", "json").stdout)
    assert [(job["status"], job["closed_on"]) for job in jobs] == [
        ("done", "2027-01-11"),
        ("due", None),
        ("upcoming", None),
    ]
