"""Troubleshooting through plain forms, and the admin's own symptoms."""

import pytest

from beltwise.engineering import Measure
from beltwise.plant.checks import Check, record_reading
from beltwise.plant.diagnosis.actions import close_diagnosis, tick_cause
from beltwise.records.diagnosis import Outcome
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
FIX = {"fix": "New seal", "cured": "True", "guard": "y"}


def test_a_diagnosis_runs_from_symptom_to_fix_and_stays_in_the_history(client_as, pump):
    fitter = client_as("fitter")
    address = fitter.get(f"/drives/{pump.id}/troubleshoot").soup.select_one(".picks a")["href"]
    reply = fitter.submit(address, {"outcome": "ruled-out"}, form="#cause-v-slack form")
    assert reply.soup.select_one(".step:has(> [open])")["id"] == "cause-v-worn-grooves"
    assert "Carry on" in client_as("planner").get(f"/drives/{pump.id}/troubleshoot").words
    fitter.submit(address, {"outcome": "found"}, form="#cause-v-oil form")
    fitter.submit(address, {"work": "Order a seal"}, form="#follow-up form")
    closed = fitter.submit(address, FIX, form="#close form")
    for words in ("Fixed", "Oil or grease gets on the belts", "New seal", "Order a seal", "Ruled out"):
        assert words in closed.words
    assert "Order a seal" in fitter.get(closed.soup.select_one("#follow-up a")["href"]).words
    assert "Check it in a week" in fitter.submit(closed.request.path, {"work": "Check it in a week"}).words
    assert "This fixed it last time." in fitter.get(address).soup.select_one(".step").text


@pytest.mark.parametrize("missing", FIX)
def test_closing_needs_the_fix_the_outcome_and_the_guard(client_as, pump, missing):
    reply = client_as("fitter").submit(
        f"/drives/{pump.id}/troubleshoot/v-slip", FIX | {missing: None}, form="#close form"
    )
    assert reply.status_code == 422
    assert reply.soup.select_one("[role=alert] a")["href"] == f"#{missing}"
    assert reply.soup.select_one("#fix").text.strip() == ("" if missing == "fix" else "New seal")


def test_a_tension_cause_shows_the_target_and_a_viewer_gets_no_buttons(client_as, pump):
    page = client_as("viewer").get(f"/drives/{pump.id}/troubleshoot/v-slip").soup
    assert "Deflect 8.9 mm, 32 to 48 N" in page.select_one("#cause-v-slack").text
    assert not page.select("main form")


def test_a_long_history_makes_no_more_queries(plant, client_as, queries, pump):
    fitter, counts = client_as("fitter"), []
    for others in (["P-2"], ["P-3", "P-4"]):
        for drive in [pump, pump, *(add_drive(plant, tag, site=tag) for tag in others)]:
            record_reading(plant, drive, Check(method=Measure.FORCE, as_found=[25] * 4))
            tick_cause(plant, drive, "v-slip", "v-slack", Outcome.FOUND)
            close_diagnosis(plant, drive, "v-slip", fix="Tensioned", cured=True)
        with queries() as made:
            assert "The last reading was slack" in fitter.get(f"/drives/{pump.id}/troubleshoot/v-slip").words
            listed = fitter.get("/diagnoses").soup
        counts.append(len(made))
    assert (counts[0], len(listed.select("tbody tr"))) == (counts[1], 7)
    link = fitter.get("/diagnoses?q=p-3").soup.select_one("a[download][href*=json]")["href"]
    assert [(row["tag"], row["found"]) for row in fitter.get(link).json] == [("P-3", "The belts are slack")]


def test_an_admins_own_symptom_reaches_the_fitter_as_plain_text(client_as, pump):
    admin, title = client_as("admin"), "<b>Smokes</b> {badly} 100%"
    assert admin.submit("/symptoms/new", {"title": title}).status_code == 422
    cause_form = admin.submit("/symptoms/new", {"title": title, "families": ["v"]}).request.path
    cause = {
        "title": "<script>x</script>",
        "how_to_check": "Sniff {it}.",
        "remedy": "Vent it.",
        "clue": "never-checked",
    }
    assert "Vent it." in admin.submit(cause_form, cause).words
    address = client_as("fitter").get(f"/drives/{pump.id}/troubleshoot").soup.select(".picks a")[-1]["href"]
    shown = client_as("fitter").get(address)
    for words in (title, "<script>x</script>", "Sniff {it}.", "No check of these belts is recorded."):
        assert words in shown.words
    admin.submit("/symptoms/own/1", {"archived": "y"})
    assert "Smokes" not in client_as("fitter").get(f"/drives/{pump.id}/troubleshoot").words
    assert "Smokes" in admin.get("/symptoms").words
