"""Guided fitting in Chromium at 360 px."""

from playwright.sync_api import expect
from sqlmodel import select

from beltwise.plant import labels, stock
from beltwise.records.fitting import Fitting
from beltwise.records.register import Installation
from tests.support.browsers import page_faults
from tests.support.fittings import FLAT, PUMP_SET, stock_pump_belts, work_through
from tests.support.plants import add_drive
from tests.support.signal import open_and_store


def finish_step(page, step):
    page.locator(f"#step-{step}.due button").click()
    page.wait_for_selector(f"#step-{step}.done")


def fill_boxes(page, step, stem, values):
    for belt, value in enumerate(values, 1):
        page.locator(f"#{step}-{stem}_{belt}").fill(str(value))


def fittings_in(plant):
    plant.session.rollback()
    return plant.all(select(Fitting))


def test_a_whole_checklist_is_done_with_no_signal_and_sent_once(page_as, signal, plant, pump):
    stock_pump_belts(plant)
    page = page_as("fitter")
    open_and_store(page, f"/m/{labels.first_codes(plant, [pump.machine_id])[pump.machine_id]}")
    signal.is_up = False
    page.get_by_role("link", name="Fit belts").click()

    page.get_by_role("button", name="It is locked out").click()
    expect(page.locator("#step-slacken button")).to_be_hidden()
    page.locator("#lock-out-locked_out").check()
    finish_step(page, "lock-out")
    expect(page.get_by_text("Move the motor in by at least 32 mm")).to_be_visible()
    page.get_by_label("Why is it coming off?").select_option("worn")
    finish_step(page, "slacken")
    page.locator("[name=groove_condition][value=good]").check()
    finish_step(page, "grooves")
    page.get_by_label("Gap at the straightedge").fill("1,5")
    finish_step(page, "align")

    page.reload()
    expect(page.locator(".step.waiting")).to_have_count(4)
    page.get_by_label("Not from the store").check()
    fill_boxes(page, "set", "module", [48, 50, 50, 52])
    expect(page.get_by_text("Not a matched set")).to_be_visible()
    assert page_faults(page) == []
    page.get_by_label("4 × Dunlop B59").check()
    for step in ("set", "put-on", "tension", "seat"):
        finish_step(page, step)

    fill_boxes(page, "measure", "force", [4.7, 46, 47, 48])
    page.locator("#step-measure button").click()
    expect(page.get_by_text("4.7 N is far from the target")).to_be_visible()
    fill_boxes(page, "measure", "force", [47])
    expect(page.get_by_text("Good. Mean 47 N.")).to_be_visible()
    finish_step(page, "measure")
    page.get_by_role("button", name="The guard is on: finish").click()
    expect(page.get_by_text("Waiting to send: 10.").first).to_be_visible()
    assert fittings_in(plant) == []

    signal.is_up = True
    page.evaluate("offline.send()")
    page.wait_for_url("**/fittings/1")
    expect(page.get_by_text("Good: mean 47 N.")).to_be_visible()
    assert page_faults(page) == []
    (fitting,) = fittings_in(plant)
    assert (len(fitting.entries), fitting.installation.modules) == (10, [49, 50, 50, 51])
    assert fitting.installation.installed_at < fitting.reading.received_at


def test_a_double_tap_and_a_lost_reply_finish_a_fitting_once(page_as, signal, plant, plant_as, pump):
    work_through(plant_as("fitter"), pump, "v-belts", PUMP_SET, until="measure")
    page = page_as("fitter")
    open_and_store(page, f"/drives/{pump.id}/fit")
    page.get_by_label("Frequency", exact=True).check()
    fill_boxes(page, "measure", "frequency", [60, 61, 62, 63])
    assert page_faults(page) == []
    page.locator("#step-measure button").evaluate("button => { button.click(); button.click() }")
    page.wait_for_selector("#step-measure.done:not(.waiting)")

    signal.loses_replies_to_posts = True
    page.get_by_role("button", name="The guard is on: finish").click()
    expect(page.get_by_text("Waiting to send: 1.").first).to_be_visible()
    signal.loses_replies_to_posts = False
    page.evaluate("offline.send()")
    page.wait_for_url("**/fittings/1")
    (fitting,) = fittings_in(plant)
    assert (len(fitting.entries), fitting.reading.left_mean, plant.count(select(Installation))) == (10, 61.5, 2)


def test_when_the_signal_returns_half_way_the_page_catches_up(page_as, signal, plant, plant_as):
    drive = add_drive(plant, **FLAT)
    page = page_as("fitter")
    page.goto(f"/drives/{drive.id}/fit")
    assert page_faults(page) == []
    work_through(plant_as("fitter"), drive, "flat-two-steps", until="mark")
    open_and_store(page, f"/drives/{drive.id}/fit")
    signal.is_up = False
    page.get_by_label("Spacing as drawn").fill("500")
    finish_step(page, "mark")
    finish_step(page, "lay-on")
    expect(page.get_by_text("Stretch 500 mm marks to 506 to 507 mm")).to_be_visible()
    signal.is_up = True
    page.evaluate("offline.send()")
    expect(page.get_by_text("Stretch the 500 mm marks to 506 to 507 mm")).to_be_visible()
    finish_step(page, "first-stretch")
    expect(page.get_by_text("The belt should rest until")).to_be_visible()
    assert page_faults(page) == []


def test_more_belts_than_the_record_has_each_get_their_boxes(page_as, plant, plant_as):
    drive = add_drive(plant, belts=None)
    work_through(plant_as("fitter"), drive, "v-belts", until="set")
    page = page_as("fitter")
    page.goto(f"/drives/{drive.id}/fit")
    page.get_by_label("Number of belts").fill("3")
    fill_boxes(page, "set", "module", [50, 51, 52])
    finish_step(page, "set")
    expect(page.get_by_text("The set is matched.")).to_be_visible()
    assert fittings_in(plant)[0].entries[-1].answers == {"belts": 3, "modules": [50, 51, 52]}


def test_steps_wait_behind_one_that_is_refused_and_follow_once_it_is_mended(page_as, signal, plant, plant_as, pump):
    stock_pump_belts(plant)
    work_through(plant_as("fitter"), pump, "v-belts", until="set")
    page = page_as("fitter")
    open_and_store(page, f"/drives/{pump.id}/fit")
    signal.is_up = False
    page.get_by_label("4 × Dunlop B59").check()
    for step in ("set", "put-on", "tension"):
        finish_step(page, step)
    stock.take_set(plant, pump, stock.offer_sets(plant, pump)[0].token)

    signal.is_up = True
    page.goto("/offline")
    page.locator("a[href*='#mend-']").click()
    expect(page.get_by_role("alert")).to_contain_text("no longer free")
    page.locator("#step-set button").click()
    page.wait_for_selector("#step-tension.done:not(.waiting)")
    assert [entry.step_id for entry in fittings_in(plant)[0].entries][4:] == ["set", "put-on", "tension"]


def test_saving_a_long_step_opens_the_next_at_its_top(page_as, plant, plant_as):
    mill = add_drive(plant, **FLAT)
    work_through(plant_as("fitter"), mill, "flat-belt", until="mark")
    page = page_as("fitter")
    page.goto(f"/drives/{mill.id}/fit")
    for step, following in (("mark", "lay-on"), ("lay-on", "stretch")):
        finish_step(page, step)
        page.wait_for_selector("#offline-status[data-settled]", state="attached")
        expect(page.locator(f"#step-{following} summary").first).to_be_in_viewport(ratio=1)


def test_marks_drawn_shorter_with_no_signal_get_their_own_target(page_as, signal, plant, plant_as):
    mill = add_drive(plant, "M-12", **FLAT)
    label = f"/m/{labels.first_codes(plant, [mill.machine_id])[mill.machine_id]}"
    work_through(plant_as("fitter"), mill, "flat-two-steps", until="mark")
    page = page_as("fitter")
    open_and_store(page, label)
    signal.is_up = False
    page.get_by_role("link", name="Fit belts").click()
    page.get_by_label("Spacing as drawn").fill("750")
    for step in ("mark", "lay-on"):
        finish_step(page, step)

    # 60 to 70 % of 2 % of 750 mm is 9 to 10.5 mm.
    expect(page.locator("#step-first-stretch .main:visible")).to_have_text(["Stretch 750 mm marks to 759 to 760.5 mm"])
    page.locator("#step-stretch summary").first.click()
    expect(page.locator("#step-stretch .main:visible")).to_have_text(["Stretch 750 mm marks to 765 mm"])
    page.goto(label)
    expect(page.get_by_text("Any target on this page is for the old belts")).to_be_visible()
