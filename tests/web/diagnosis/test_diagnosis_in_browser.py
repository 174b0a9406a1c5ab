"""Troubleshooting in Chromium at 360 px."""

from playwright.sync_api import expect
from sqlmodel import select

from beltwise.engineering import Measure
from beltwise.plant.checks import Check, record_reading
from beltwise.records.diagnosis import Diagnosis
from tests.support.browsers import page_faults
from tests.support.signal import open_and_store


def test_a_diagnosis_begun_with_a_signal_is_closed_without_one(page_as, signal, plant, pump):
    record_reading(plant, pump, Check(method=Measure.FORCE, as_found=[25] * 4))
    page = page_as("fitter")
    open_and_store(page, f"/drives/{pump.id}/troubleshoot")
    assert page_faults(page) == []
    page.get_by_role("link", name="Slips or squeals under load").click()
    expect(page.locator(".step").first).to_contain_text("The last reading was slack: 25 N")
    page.get_by_role("button", name="Ruled out").evaluate("button => { button.click(); button.click() }")
    page.wait_for_selector("#cause-v-slack[data-outcome=ruled-out]:not(.waiting)")
    page.wait_for_selector("#offline-status[data-settled]", state="attached")

    signal.is_up = False
    page.get_by_role("button", name="Ruled out").click()
    page.locator("#cause-v-oil").get_by_role("button", name="Found").click()
    page.wait_for_selector("#cause-v-oil.waiting")
    page.reload()
    page.wait_for_selector("#cause-v-oil[data-outcome=found]")
    page.get_by_text("Follow-up work").click()
    page.get_by_label("What needs doing?").fill("Order a seal")
    page.get_by_role("button", name="Send it to the planner").click()
    expect(page.locator("#follow-up .if-waiting")).to_be_visible()
    assert page_faults(page) == []
    page.get_by_label("What did you do?").fill("Cleaned the pulleys")
    page.get_by_label("Yes, it is fixed").check()
    page.get_by_label("The guard is back on").check()
    page.get_by_role("button", name="Close the diagnosis").click()
    expect(page.get_by_text("Waiting to send: 4.").first).to_be_visible()

    signal.is_up = True
    page.evaluate("offline.send()")
    page.wait_for_url("**/diagnoses/1")
    assert page_faults(page) == []
    plant.session.rollback()
    (diagnosis,) = plant.all(select(Diagnosis))
    assert [tick.outcome for tick in diagnosis.ticks] == ["ruled-out", "ruled-out", "found"]
    assert (diagnosis.fix, len(diagnosis.follow_ups)) == ("Cleaned the pulleys", 1)
