from tests.support.browsers import DESKTOP, page_faults
from tests.support.planning import known_drive, losing_tension
from tests.support.plants import user_for


def test_a_planner_filters_and_assigns_a_job_and_its_fitter_opens_it_on_a_phone(plant, database, page_as):
    user_for(database, "fitter")
    known_drive(plant, "P-101", area="Pumps", last_checked_on="2020-01-01")
    known_drive(plant, "F-310", area="Kiln")
    desk = page_as("planner", DESKTOP)
    desk.goto("/jobs")
    desk.select_option("#filter-area", label="Pumps")
    desk.get_by_text("The 1 job that matches").check()
    assert "area=" in desk.get_by_role("link", name="Calendar", exact=True).get_attribute("href")
    assert not desk.get_by_label("Reason for skipping").is_visible()
    desk.select_option("#assignee_id", label="fitter")
    desk.get_by_role("button", name="Apply").click()
    desk.get_by_text("1 job assigned: fitter.").wait_for()

    phone = page_as("fitter")
    phone.goto("/")
    assert phone.locator(".job-rows strong").all_inner_texts() == ["P-101"]
    assert page_faults(phone) == []
    phone.get_by_text("P-101").click()
    phone.wait_for_url("**/drives/1/check")


def test_a_planner_accepts_a_suggested_interval(plant, page_as):
    drive = losing_tension(plant, "P-101", 30, checks=4)
    desk = page_as("planner", DESKTOP)
    desk.goto(f"/drives/{drive.id}/schedule")
    desk.get_by_role("button", name="Accept").click()
    desk.get_by_text("P-101 is now checked every 45 days.").wait_for()
    assert desk.get_by_text("Every 45 days", exact=True).is_visible()
