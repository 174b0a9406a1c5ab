"""Guided fitting through plain forms, as a browser with no JavaScript sends them."""

import pytest

from beltwise.plant import labels, stock
from beltwise.plant.fitting.checklists import load_checklists
from beltwise.plant.fitting.history import open_fitting
from tests.printing.paper import page_texts
from tests.support.fittings import FLAT, FLAT_BELT, METAL, PUMP_SET, ROUND, TOOTHED, stock_pump_belts, work_through
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
FORCES = {f"force_{belt}": "47" for belt in (1, 2, 3, 4)}
EVERY_ENTRY = {"locked_out": "y", "cut_short": "y", "groove_condition": "good", "offset_mm": "1"}


def save(client, drive, step, typed=None, checklist="v-belts"):
    return client.submit(f"/drives/{drive.id}/fit/{checklist}", typed, form=f"#step-{step} form")


@pytest.mark.parametrize(
    ("values", "checklist", "typed", "result"),
    [
        ({}, "v-belts", FORCES, "Good: mean 47 N"),
        (FLAT, "flat-two-steps", {"marks_1": "1020,5"}, "Good: 1020.5 mm"),
        (
            FLAT,
            "flat-refit",
            dict.fromkeys(["marks_before_mm", "marks_again_mm", "marks_after_mm"], "1023"),
            "Good: 1023",
        ),
        (ROUND, "round-belt", {"marks_1": "1080"}, "Good: 1080 mm"),
        (METAL, "metal-belt", {"frequency_1": "40"}, "Good: 40 Hz"),
        (TOOTHED, "general", {}, "In line"),
    ],
)
def test_each_family_is_fitted_to_its_report_without_javascript(plant, client_as, values, checklist, typed, result):
    drive, fitter = add_drive(plant, **values), client_as("fitter")
    for step in load_checklists()[checklist].steps:
        reply = save(fitter, drive, step.id, EVERY_ENTRY | typed, checklist)
        assert reply.status_code == 200, reply.soup.select_one("[role=alert]").text
    assert "The fitting is recorded." in reply.words
    assert result in reply.words


def test_the_only_checklist_opens_at_once_and_several_are_a_choice(plant, client_as, pump):
    fitter = client_as("fitter")
    assert "Isolate and lock out" in fitter.get(f"/drives/{pump.id}/fit").soup.select_one(".due").text
    assert len(fitter.get(f"/drives/{add_drive(plant, 'M-1', **FLAT).id}/fit").soup.select(".picks a[data-keep]")) == 3
    assert "Which belt" in fitter.get(f"/drives/{add_drive(plant, 'X-1', belt=None).id}/fit").words
    assert open_fitting(plant, pump.id) is None


def test_a_refused_step_keeps_what_was_typed_and_leaves_the_other_steps_alone(plant, client_as, pump):
    work_through(plant, pump, "v-belts", PUMP_SET, until="measure")
    reply = save(client_as("fitter"), pump, "measure", FORCES | {"force_2": "4x7", "note": "Gauge 2"})
    assert reply.status_code == 422
    boxes = {name: reply.soup.select_one(f"#{name}") for name in ("measure-force_2", "set-module_3", "set-note")}
    assert (boxes["measure-force_2"]["value"], boxes["measure-force_2"]["aria-invalid"]) == ("4x7", "true")
    assert (boxes["set-module_3"]["value"], boxes["set-note"].text.strip()) == ("51", "")


def test_the_next_fitter_is_told_on_the_scanned_page_and_asked_for_their_lock(plant, client_as, pump):
    work_through(plant, pump, "v-belts", PUMP_SET, until="put-on")
    label = f"/m/{labels.first_codes(plant, [pump.machine_id])[pump.machine_id]}"
    fitter = client_as("fitter")
    assert "A fitting is under way" in fitter.get(label).words
    assert "under way" not in client_as(None).get(label).words
    assert fitter.get(f"/drives/{pump.id}/fit").soup.select_one("#step-put-on [name=locked_out]")
    assert save(fitter, pump, "put-on").status_code == 422
    assert not save(fitter, pump, "put-on", {"locked_out": "y"}).soup.select_one("#step-tension [name=locked_out]")


def test_a_slack_mean_keeps_the_fitter_at_that_step(plant, client_as, pump):
    work_through(plant, pump, "v-belts", PUMP_SET, until="measure")
    slack = dict.fromkeys(FORCES, "25") | {"locked_out": "y"}
    reply = save(client_as("fitter"), pump, "measure", slack)
    assert reply.history[0].location.endswith("#step-measure")
    assert "Slack: mean 25 N. Tighten to 48 N" in reply.soup.select_one("#step-measure:has(> [open])").text


def test_a_set_from_the_store_is_offered_with_its_bin(plant, client_as, pump):
    stock_pump_belts(plant)
    work_through(plant, pump, "v-belts", until="set")
    fitter = client_as("fitter")
    offer = fitter.get(f"/drives/{pump.id}/fit").soup.select_one("label:has([name=stock])")
    assert "modules 49, 50, 50, 51" in offer.text
    assert "A1" in offer.text
    reply = save(fitter, pump, "set", {"stock": offer.input["value"], "locked_out": "y"})
    assert "The set is matched." in reply.words
    assert save(fitter, pump, "set", {"stock": "9.9.9"}).status_code == 409


def test_a_pick_that_has_left_the_shelf_is_dropped_by_saving_its_step_again(plant, plant_as, client_as, pump):
    stock_pump_belts(plant)
    token, fitter = stock.offer_sets(plant, pump)[0].token, client_as("fitter")
    work_through(plant_as("fitter"), pump, "v-belts", PUMP_SET.updated(stock=token), until="guard")
    stock.take_set(plant, pump, token)
    assert "Open “Check the set”" in save(fitter, pump, "guard").words
    assert save(fitter, pump, "set").status_code == 200
    assert "49, 50, 50, 51" in save(fitter, pump, "guard").words


def test_giving_up_needs_a_reason(plant, client_as, pump):
    address = f"/fittings/{work_through(plant, pump, 'v-belts', until='set').id}/give-up"
    assert client_as("fitter").submit(address).status_code == 422
    assert "Given up" in client_as("fitter").submit(address, {"why": "No belts. Left locked out."}).words


def test_the_report_prints_on_one_page_with_users_text_as_text(plant, plant_as, client_as):
    drive = add_drive(plant, name="<b>Mill</b>", **FLAT)
    fitting = work_through(plant_as("fitter"), drive, "flat-belt", FLAT_BELT.updated(maker="<i>Habasit"))
    (text,) = page_texts(client_as("viewer").get(f"/fittings/{fitting.id}/report.pdf").data)
    for words in ("<b>Mill</b>", "<i>Habasit", "S-250H", "Stretch 1000 mm marks to 1020 mm", "Refit the guard fitter"):
        assert words in text


def test_a_fitting_at_another_site_cannot_be_seen(plant, client_as, pump):
    fitting = work_through(plant, add_drive(plant, "P-2", site="South quarry"), "v-belts", until="set")
    local = client_as("fitter", [pump.machine.site_id])
    assert local.get(f"/fittings/{fitting.id}").status_code == 404
    assert "P-2" not in local.get("/fittings").words


def test_the_list_filters_exports_and_makes_no_more_queries_as_it_grows(plant, client_as, queries, pump):
    viewer, counts = client_as("viewer"), []
    work_through(plant, pump, "v-belts", PUMP_SET)
    for tags in (["P-2"], ["P-3", "P-4"]):
        for tag in tags:
            work_through(plant, add_drive(plant, tag, site=tag), "v-belts", until="slacken")
        with queries() as made:
            rows = viewer.get("/fittings").soup.select("tbody tr")
        counts.append(len(made))
    assert (len(rows), counts[0]) == (4, counts[1])
    assert len(viewer.get("/fittings?open=1").soup.select("tbody tr")) == 3
    link = viewer.get("/fittings?q=cooling").soup.select_one("a[download][href*=json]")["href"]
    assert [(row["tag"], row["state"]) for row in viewer.get(link).json] == [("P-101", "finished")]
