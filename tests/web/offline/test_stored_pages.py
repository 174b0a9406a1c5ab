from playwright.sync_api import expect

from beltwise.plant import drives
from tests.support.browsers import page_faults
from tests.support.plants import add_drive
from tests.support.signal import open_and_stay, open_and_store, open_first

MOST_FIRST_SCAN_BYTES = 60_000


def test_an_area_that_was_taken_along_opens_without_a_signal(page_as, signal, plant, pump, label):
    elsewhere = add_drive(plant, "F-1", site="North works", area="Roof")
    page = page_as("fitter")
    open_first(page, "/offline")
    page.locator("li", has_text="Pump house").get_by_role("button", name="Take along").click()
    page.get_by_text("Stored 1 minute ago").wait_for()
    assert page_faults(page) == []
    signal.is_up = False

    for typed in (label[3:].lower(), "p-101"):
        page.goto("/scan")
        page.get_by_label("Label code").fill(typed)
        page.keyboard.press("Enter")
        expect(page.locator("main")).to_contain_text("32 to 48 N")
    page.locator("a[href$='/check']").click()
    expect(page.get_by_label("As found, belt 4")).to_be_visible()

    page.goto(f"/drives/{elsewhere.id}/check")
    expect(page.get_by_text("That page is not stored")).to_be_visible()
    page.get_by_text("Machines stored on this phone").click()
    expect(page.locator("#stored a")).to_have_count(1)


def test_the_first_scan_with_the_check_that_it_stores_is_at_most_60_kb(page_as, signal, label):
    """Checklists and troubleshooting follow only if the fitter stays on the page: see the next test."""
    for role in (None, "fitter"):
        page = page_as(role)
        signal.sent_bytes.clear()
        open_first(page, label)
        assert sum(size for _path, size in signal.sent_bytes) <= MOST_FIRST_SCAN_BYTES, str(signal.sent_bytes)
        page.close()


def test_staying_on_a_first_scan_stores_fitting_and_troubleshooting(page_as, signal, label):
    page = page_as("fitter")
    open_and_stay(page, label)
    signal.is_up = False
    page.get_by_role("link", name="Fit belts").click()
    expect(page.get_by_role("button", name="It is locked out")).to_be_visible()
    page.goto(label)
    page.get_by_role("link", name="Troubleshoot").click()
    page.get_by_role("link", name="Belts whip or vibrate").click()
    expect(page.get_by_text("The belts are slack")).to_be_visible()


def test_a_label_that_shows_a_new_target_renews_its_stored_check(page_as, signal, plant, pump, label):
    page = page_as("fitter")
    open_and_store(page, label)
    drives.edit_drive(plant, pump, {"driver_rpm": 1450})
    open_and_store(page, label)
    signal.is_up = False
    page.get_by_role("link", name="Record a reading").click()
    # BS 3790: section B, 125 to 200 mm, 10 to 20 m/s.
    expect(page.get_by_text("26 to 38 N")).to_be_visible()


def test_changing_a_drive_renews_the_stored_pages_of_its_machine(page_as, signal, pump, label):
    page = page_as("fitter")
    open_and_store(page, label)
    page.goto(f"/drives/{pump.id}/edit")
    page.get_by_label("Driver speed").fill("1450")
    page.get_by_role("button", name="Save").click()
    page.wait_for_url(f"**/drives/{pump.id}")
    page.wait_for_selector("#offline-status[data-settled]", state="attached")
    signal.is_up = False
    page.goto(label)
    expect(page.locator(".target")).to_contain_text("26 to 38 N")


def test_the_app_can_be_installed(page_as, label):
    page = page_as("fitter")
    open_first(page, label)
    errors = page.context.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {error["errorId"] for error in errors} <= {"in-incognito"}
