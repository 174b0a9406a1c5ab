"""A check made with no signal, in Chromium at 360 px."""

from datetime import timedelta

from playwright.sync_api import expect

from beltwise.plant import installations
from tests.support.browsers import PHONE, find_chromium, page_faults
from tests.support.plants import PASSWORD, user_for
from tests.support.signal import SUB_PATH, open_first
from tests.support.uploads import jpeg_bytes


def fill_in(page, *values):
    for belt, value in enumerate(values, 1):
        page.get_by_label(f"As found, belt {belt}").fill(str(value))


def save(page):
    page.get_by_role("button", name="Save the check").click()


def queue_a_check(page, signal, pump, value=29):
    open_first(page, f"/drives/{pump.id}/check")
    signal.is_up = False
    fill_in(page, value)
    save(page)
    page.get_by_text("Waiting to send: 1.").first.wait_for()


def log_in(page, name):
    page.locator("[name=name]").fill(name)
    page.locator("[name=password]").fill(PASSWORD)
    page.locator("[name=password]").press("Enter")


def test_a_check_made_offline_is_judged_at_once_and_sent_later(page_as, signal, label, plant, pump, recorded):
    page = page_as("fitter")
    open_first(page, SUB_PATH + label)
    signal.is_up = False
    page.context.set_offline(True)
    page.reload()
    expect(page.get_by_text("This copy was stored 1 minute ago")).to_be_visible()
    page.locator("a[href$='/check']").click()
    fill_in(page, 28, 29, "29,5", 29.5)
    page.get_by_text("Note, photos and date").click()
    page.get_by_label("Photos").set_input_files({"name": "a.jpg", "mimeType": "image/jpeg", "buffer": jpeg_bytes()})
    save(page)
    verdict = page.locator(".verdict:visible")
    for words in ("Slack", "Mean 29 N", "Tighten to 40 N", "Provisional"):
        expect(verdict).to_contain_text(words)
    expect(page.get_by_text("Waiting to send: 1.")).to_be_visible()
    assert page_faults(page) == []

    measured = pump.installation
    installations.fit_belts(plant, pump, {})
    signal.is_up = True
    page.context.set_offline(False)
    page.wait_for_url(f"**{SUB_PATH}/readings/1")
    expect(page.locator(".photos img")).to_have_count(1)
    (reading,) = recorded()
    assert (reading.installation_id, reading.found_mean, reading.verdict) == (measured.id, 29, "slack")
    assert reading.taken_at < measured.removed_at < reading.received_at


def test_two_checks_from_one_stored_page_are_both_recorded(page_as, signal, pump, recorded):
    page = page_as("fitter")
    queue_a_check(page, signal, pump)
    for value in (35, 41):
        page.get_by_role("link", name="Measure again").click()
        expect(page.get_by_text("already waiting on this phone")).to_be_visible()
        fill_in(page, value)
        save(page)
    page.get_by_text("Waiting to send: 3.").wait_for()
    signal.is_up = True
    page.goto("/offline")
    page.evaluate("offline.outbox.flush()")
    assert [reading.found_mean for reading in recorded()] == [29, 35, 41]


def test_a_lost_reply_and_a_double_tap_record_one_reading(page_as, signal, pump, recorded):
    page = page_as("fitter")
    page.goto(f"/drives/{pump.id}/check")
    signal.loses_replies_to_posts = True
    fill_in(page, 40)
    page.get_by_role("button", name="Save the check").evaluate("button => { button.click(); button.click(); }")
    page.get_by_text("Waiting to send: 1.").wait_for()
    assert len(recorded()) == 1
    signal.loses_replies_to_posts = False
    page.evaluate("dispatchEvent(new Event('online'))")
    page.wait_for_url("**/readings/1")
    assert signal.posts >= 2
    assert len(recorded()) == 1


def test_a_check_survives_a_closed_browser_and_an_expired_login(
    browser, live_url, signal, database, pump, recorded, tmp_path
):
    user_for(database, "fitter")

    def open_browser():
        options = {"executable_path": find_chromium(), "base_url": live_url, **PHONE}
        return browser.browser_type.launch_persistent_context(tmp_path / "phone", **options)

    with open_browser() as phone:
        page = phone.new_page()
        page.goto(f"/drives/{pump.id}/check")
        log_in(page, "fitter")
        page.wait_for_url("**/check")
        queue_a_check(page, signal, pump)
        phone.clear_cookies()
    with open_browser() as phone:
        signal.is_up = True
        page = phone.new_page()
        # The phone's clock has moved on three hours since the check.
        page.add_init_script("const now = Date.now; Date.now = () => now() + 3 * 3600e3")
        page.goto("/scan")
        page.get_by_role("link", name="Log in to send").click()
        assert recorded() == []
        log_in(page, "fitter")
        page.get_by_text("Sent: 1.").wait_for()
    (reading,) = recorded()
    assert (reading.taken_by, reading.found_mean) == ("fitter", 29)
    assert timedelta(hours=3) < reading.received_at - reading.taken_at < timedelta(hours=3, minutes=5)


def test_logging_out_warns_clears_the_pages_and_leaves_the_work_to_its_author(
    page_as, signal, database, pump, recorded
):
    page, questions = page_as("fitter"), []
    queue_a_check(page, signal, pump)
    page.on("dialog", lambda dialog: (questions.append(dialog.message), dialog.accept()))
    # Only the outbox is kept from the server, so that the logout itself arrives.
    signal.refused_path = "/offline/session"
    signal.is_up = True
    page.get_by_role("button", name="Menu").click()
    page.get_by_role("button", name="Log out").click()
    page.wait_for_url("**/login*")
    page.wait_for_selector("#offline-status[data-settled]", state="attached")
    assert questions[0].startswith("Not sent yet: 1.")
    assert not page.evaluate(f"caches.match('/drives/{pump.id}/check').then(Boolean)")

    signal.refused_path = None
    log_in(page, user_for(database, "planner").name)
    page.get_by_role("button", name="Menu").wait_for()
    page.goto("/offline")
    expect(page.get_by_text("Waits for its author")).to_be_visible()
    page.evaluate("offline.outbox.flush()")
    assert recorded() == []


def test_work_that_the_server_refuses_is_kept_until_it_is_mended(page_as, signal, pump, recorded):
    page = page_as("fitter")
    open_first(page, f"/drives/{pump.id}/check")
    signal.is_up = False
    fill_in(page, 40)
    page.get_by_text("Note, photos and date").click()
    page.get_by_label("Photos").set_input_files({"name": "torn.jpg", "mimeType": "image/jpeg", "buffer": b"no"})
    save(page)
    page.get_by_role("link", name="Show").click()
    signal.is_up = True
    page.get_by_role("button", name="Send now").click()
    expect(page.locator("#outbox")).to_contain_text("torn.jpg is not a photo")
    assert page_faults(page) == []
    page.locator("#outbox").get_by_role("link", name="Put it right").click()
    expect(page.get_by_label("As found, belt 1")).to_have_value("40")
    save(page)
    page.wait_for_url("**/readings/1")
    assert page.evaluate("offline.outbox.entries()") == []
    assert [reading.found_mean for reading in recorded()] == [40]


def test_forms_that_go_in_order_wait_behind_a_refused_one(page_as, pump, recorded):
    page = page_as("fitter")
    page.goto("/offline")
    page.evaluate(
        """async (action) => {
            for (const value of ["-1", "40"]) {
                const fields = [["method", "force"], ["as_found-0", value]];
                const entry = { action, fields, label: value, inOrder: true, reader: "", filledInMs: Date.now() };
                await offline.outbox.put({ ...entry, user: offline.user });
            }
            await offline.outbox.flush();
        }""",
        f"/drives/{pump.id}/check",
    )
    page.get_by_text("Not accepted: 1.").wait_for()
    assert recorded() == []
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Discard").first.click()
    page.get_by_text("Sent: 1.").wait_for()
    assert [reading.found_mean for reading in recorded()] == [40]
