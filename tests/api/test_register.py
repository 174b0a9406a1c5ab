import pytest

from beltwise.exchange.drive_columns import DRIVE_COLUMNS
from tests.support.api import faults
from tests.support.plants import PUMP, add_drive


def changed(api, address, since):
    return [item["id"] for item in api.items(address, updated_since=since)]


def test_a_drive_comes_back_with_the_columns_that_it_was_given(api):
    given = PUMP | {"tag": "P-101", "name": "Pump", "site": "North", "area": "Yard", "maker": "Dunlop"}
    given |= {"modules": [49, 50], "installed_on": "2024-03-01", "interval_days": 60, "service_factor": 1.2}
    reply = api.send("POST", "/drives", given | {"belt": "b-59"})
    drive = api.get(reply.location)
    assert (reply.status_code, reply.json) == (201, drive)
    assert {name: drive[name] for name in given} == given
    assert {*DRIVE_COLUMNS, "code"} <= drive.keys()
    assert api.items("/drives", tag="p-101", archived="false") == [drive]
    assert faults(api.send("POST", "/drives", {"tag": "p-101", "drive": "fan", "site": "South"}), 409) == ["site"]


@pytest.mark.sqlite_only
def test_the_calculator_and_a_drive_give_dunlops_worked_example(api, pump):
    for assessment in api.post("/calculator", **PUMP), api.get(f"/drives/{pump.id}/assessment"):
        assert assessment["target"]["headline"] == "Deflect 8.9 mm, 32 to 48 N"
        assert assessment["values"]["span_mm"] == pytest.approx((450**2 - 64**2) ** 0.5)
    assert faults(api.send("POST", "/calculator", PUMP | {"centres_mm": -1})) == ["centres_mm"]


def test_the_second_of_two_edits_to_one_drive_is_a_conflict(api, pump):
    address = f"/drives/{pump.id}"
    seen = api.send("GET", address)
    assert api.send("PATCH", address, seen.json | {"maker": "Gates"}).json["maker"] == "Gates"
    assert faults(api.send("PATCH", address, seen.json | {"centres_mm": 460}), 409) == ["version"]
    assert faults(api.send("PATCH", address, {"centres_mm": 460}, {"If-Match": seen.headers["ETag"]}), 412)
    assert faults(api.send("PATCH", address, {"centres_mm": 460}), 428) == ["version"]
    assert faults(api.send("PATCH", address, {"code": "X"}, {"If-Match": "*"})) == ["code"]
    assert api.get(address)["centres_mm"] == 450
    assert api.patch(address, power_kw=None)["power_kw"] is None


@pytest.mark.sqlite_only
def test_a_change_to_a_drive_does_not_rewrite_belts_that_someone_fitted(api, pump):
    address = f"/drives/{pump.id}"
    fitted = api.post("/installations", drive_id=pump.id, maker="Gates", removal_reason="worn")
    assert faults(api.send("PATCH", address, {"belt": "B60"}, {"If-Match": "*"}), 409) == ["belt"]
    drive = api.patch(address, specified={"belt": "B60"})
    assert (drive["belt"], drive["specified"]["belt"]) == ("B59", "B60")
    assert api.items("/installations", open="true") == [fitted]
    assert api.items("/installations", open="false")[0]["removal_reason"] == "worn"


def test_updated_since_counts_every_row_that_a_drive_shows(api, plant, pump):
    add_drive(plant, "F-1", site="South works")
    edits = {
        f"/installations/{pump.installation.id}": {"maker": "Gates"},
        f"/machines/{pump.machine_id}": {"archived": True},
        f"/areas/{pump.machine.area_id}": {"name": "Yard"},
        f"/sites/{pump.machine.site_id}": {"name": "Old works"},
    }
    for address, values in edits.items():
        since = api.get("/drives")["as_of"]
        assert changed(api, "/drives", since) == []
        api.patch(address, **values)
        assert changed(api, "/drives", since) == [pump.id]


def test_paging_neither_skips_nor_repeats_while_rows_change(api):
    ids = [api.post("/machines", tag=f"M-{number}")["id"] for number in range(5)]
    page = api.get("/machines", limit=2, archived="false")
    seen = page["items"]
    api.patch(f"/machines/{ids[0]}", archived=True)
    ids.append(api.post("/machines", tag="A-0")["id"])
    while page["next"]:
        page = api.get(page["next"])
        seen += page["items"]
    assert [machine["id"] for machine in seen] == ids


def test_a_corrected_reading_stays_and_counts_as_changed(api, pump):
    wrong = api.post("/readings", drive_id=pump.id, method="force", as_found=[25, 26])
    since = api.get("/readings")["as_of"]
    right = api.post(f"/readings/{wrong['id']}/correction", method="force", as_found=[40, 41])
    assert (wrong["verdict"], right["verdict"]) == ("slack", "good")
    assert changed(api, "/readings", since) == [wrong["id"], right["id"]]
    assert api.get(f"/readings/{wrong['id']}")["corrected_by_id"] == right["id"]
    api.post(f"/readings/{right['id']}/withdrawal", reason="Wrong machine")
    assert api.items("/readings", standing="true") == []


def test_a_job_is_added_assigned_and_finished(api, api_as, plant, pump):
    fitter = api_as("fitter")
    job = api.post("/jobs", drive_id=pump.id, note="Fit a guard", due_on=str(plant.today()))
    assert api.patch(f"/jobs/{job['id']}", assignee="Fitter")["assignee"] == "fitter"
    assert [each["id"] for each in api.items("/jobs", status="due", kind="manual")] == [job["id"]]
    assert fitter.post(f"/jobs/{job['id']}/finish")["status"] == "done"
    assert faults(api.send("POST", f"/jobs/{job['id']}/skip", {"reason": "Late"}), 409) == ["id"]


def test_a_diagnosis_goes_from_symptom_to_fix(api, pump):
    symptom = api.items(f"/drives/{pump.id}/symptoms")[0]["key"]
    cause = api.items(f"/drives/{pump.id}/symptoms/{symptom}/causes")[0]["key"]
    address = api.send("POST", "/diagnoses", {"drive_id": pump.id, "symptom": symptom}).location
    assert api.post(f"{address}/ticks", cause=cause, outcome="found")["ticks"][0]["cause"] == cause
    (job_id,) = api.post(f"{address}/follow-ups", work="Order a pulley")["job_ids"]
    assert api.get(f"/jobs/{job_id}")["kind"] == "follow-up"
    closed = api.post(f"{address}/close", fix="Retensioned", cured=True)
    assert api.items("/diagnoses", open="false") == [closed]
    assert faults(api.send("POST", f"{address}/close", {"fix": "Again", "cured": True}), 409) == []
