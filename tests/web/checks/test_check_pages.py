import io
from datetime import timedelta

import pytest
from sqlmodel import select

from beltwise.demo import fill_showcase
from beltwise.engineering.assessment import Measure
from beltwise.plant import drives, installations
from beltwise.plant.checks import Check, latest_readings, record_reading
from beltwise.records.accounts import User
from beltwise.records.checks import Photo, Reading
from beltwise.records.register import Drive
from beltwise.words import Units
from tests.support.clients import form_values
from tests.support.plants import add_drive, user_for
from tests.support.uploads import jpeg_bytes

pytestmark = pytest.mark.sqlite_only
LBF_N = 4.4482216


def found(*values):
    return {f"as_found-{belt}": str(value) for belt, value in enumerate(values)}


def check_page(drive):
    return f"/drives/{drive.id}/check"


def filled_in(client, drive, typed):
    """The form as a phone holds it, to be sent later."""
    return form_values(client.get(check_page(drive)).soup.select_one("#check")).to_dict() | typed


def waited(minutes, reader="en metric"):
    return {"Beltwise-Age-Ms": str(minutes * 60_000), "Beltwise-Reader": reader}


def readings(plant):
    plant.session.rollback()
    plant.session.expire_all()
    return plant.all(select(Reading).order_by(Reading.id))


def test_the_form_shows_the_target_a_box_for_each_belt_and_the_lock_out_line(client_as, pump):
    shown = client_as("fitter").get(check_page(pump))
    assert "Deflect 8.9 mm, 32 to 48 N" in shown.words
    assert "Isolate and lock out first" in shown.words
    assert len(shown.soup.select("#as_found [inputmode=decimal]")) == 4
    assert [radio["value"] for radio in shown.soup.select("[name=method]")] == ["force", "frequency"]


def test_saving_gives_the_verdict_and_what_to_do(client_as, pump):
    verdict = client_as("fitter").submit(check_page(pump), found("28,5", 29, 30, "28.5"))
    assert "Slack Mean 29 N, against 32 to 48 N. Tighten to 40 N" in verdict.words


def test_a_refused_form_names_the_fault_and_keeps_everything_typed(client_as, plant, pump):
    typed = found(40, "4o") | {"note": "<b>Guard loose</b>", "belt_condition": "worn", "offset_mm": "2"}
    refused = client_as("fitter").submit(check_page(pump), typed)
    assert refused.status_code == 422
    assert [box["name"] for box in refused.soup.select("[aria-invalid=true]")] == ["as_found-1"]
    assert typed.items() <= form_values(refused.soup.select_one("#check")).to_dict().items()
    assert readings(plant) == []


def test_a_slip_is_queried_and_can_be_confirmed(client_as, plant, pump):
    fitter = client_as("fitter")
    queried = fitter.submit(check_page(pump), found(400))
    assert "Did you mean 40 N?" in queried.words
    assert not queried.soup.select_one("#confirm").has_attr("hidden")
    assert "Tight" in fitter.submit(check_page(pump), found(400) | {"confirmed": "y"}).words


def test_a_form_sent_twice_is_recorded_once(client_as, plant, pump):
    fitter = client_as("fitter")
    form = filled_in(fitter, pump, found(40))
    first, again = (fitter.post(check_page(pump), data=form, headers=waited(age)) for age in (0, 5))
    assert first.headers["Beltwise-Next"] == again.headers["Beltwise-Next"]
    assert len(readings(plant)) == 1


def test_a_form_that_waited_keeps_its_time_units_belts_and_target(client_as, plant, pump):
    fitter = client_as("fitter")
    form, measured = filled_in(fitter, pump, found(9)), pump.installation
    drives.edit_drive(plant, pump, {"driver_pulley_mm": 224, "centres_mm": 385})
    installations.fit_belts(plant, pump, {"belts": 3})
    fitter.post(check_page(pump), data=form, headers=waited(90, "en inch-pound"))
    (reading,) = readings(plant)
    assert reading.received_at - reading.taken_at == timedelta(minutes=90)
    assert (reading.installation_id, reading.target_low, reading.verdict) == (measured.id, 32, "good")
    assert reading.as_found == [pytest.approx(9 * LBF_N)]


def test_a_check_made_after_new_belts_on_a_stale_page_lands_on_the_new_belts(client_as, plant, pump):
    fitter = client_as("fitter")
    form = filled_in(fitter, pump, found(48))
    new = installations.fit_belts(plant, pump, {})
    fitter.post(check_page(pump), data=form, headers=waited(0))
    assert readings(plant)[0].installation_id == new.id


def test_a_target_changed_in_the_form_is_not_believed(client_as, plant, pump):
    fitter = client_as("fitter")
    form = filled_in(fitter, pump, found(40))
    fitter.post(check_page(pump), data=form | {"seen": form["seen"].replace("32", "45")}, headers=waited(5))
    assert readings(plant)[0].target_low == 32


def test_a_check_can_be_dated_back_but_not_forward(client_as, plant, pump):
    fitter, today = client_as("fitter"), plant.today()
    assert "in the future" in fitter.submit(check_page(pump), found(40) | {"taken_at": today + timedelta(days=1)}).words
    fitter.submit(check_page(pump), found(40) | {"taken_at": today - timedelta(days=3)})
    assert readings(plant)[0].taken_at.date() == today - timedelta(days=3)


def test_correcting_in_other_units_leaves_untouched_values_exact(client_as, database, plant, pump):
    wrong = record_reading(plant, pump, Check(method=Measure.FORCE, as_found=[40, 24]))
    fitter_id = user_for(database, "fitter").id
    with plant.writing():
        plant.get(User, fitter_id).units = Units.INCH_POUND
    corrected = client_as("fitter").submit(f"/readings/{wrong.id}/correct", {"as_found-1": "10"})
    assert "corrects an earlier one" in corrected.words
    assert readings(plant)[1].as_found == [40, pytest.approx(10 * LBF_N)]
    assert "was corrected" in client_as("viewer").get(f"/readings/{wrong.id}").words


def test_a_withdrawal_needs_a_reason_and_stays_on_the_timeline(client_as, plant, pump):
    wrong = record_reading(plant, pump, Check(method=Measure.FORCE, as_found=[40]))
    fitter = client_as("fitter")
    assert fitter.submit(f"/readings/{wrong.id}/withdraw").status_code == 422
    history = fitter.submit(f"/readings/{wrong.id}/withdraw", {"reason": "It was P-102"})
    assert "Reading withdrawn" in history.words
    assert "No longer counts 40 N" in history.words
    assert not history.soup.select(".chart")


def test_photos_are_kept_with_the_check_and_only_for_those_who_may_see_its_site(client_as, plant, pump):
    photos = [(io.BytesIO(jpeg_bytes()), name) for name in ("a.jpg", "b.jpg")]
    verdict = client_as("fitter").submit(check_page(pump), found(40) | {"photos": photos})
    address = verdict.soup.select(".photos img")[1]["src"]
    elsewhere = add_drive(plant, "Q-1", site="Quarry").machine.site_id
    assert client_as("viewer").get(address).mimetype == "image/jpeg"
    assert client_as("viewer", [elsewhere]).get(address).status_code == 404
    assert client_as(None).get(address).status_code == 302


@pytest.mark.parametrize(
    ("contents", "cause"),
    [
        ([b"text"], "0.jpg is not a photo"),
        ([jpeg_bytes()] * 7, "at most 6"),
        ([bytes(20_000_001)], "larger than 20 MB"),
    ],
    ids=["not an image", "too many", "too large"],
)
def test_a_bad_photo_is_refused_and_the_rest_of_the_form_is_kept(client_as, plant, pump, contents, cause):
    photos = [(io.BytesIO(content), f"{number}.jpg") for number, content in enumerate(contents)]
    refused = client_as("fitter").submit(check_page(pump), found(41) | {"photos": photos})
    assert cause in refused.words
    assert refused.soup.select_one("[name=as_found-0]")["value"] == "41"
    assert readings(plant) == plant.all(select(Photo)) == []


def test_the_scanned_page_shows_readings_but_no_name_note_or_photo_without_a_login(client_as, plant, pump):
    typed = found(29) | {"note": "Ask Sam", "photos": (io.BytesIO(jpeg_bytes()), "a.jpg")}
    scanned = client_as("fitter").submit(check_page(pump), typed).soup.select_one(".page-head .back")["href"]
    shown = client_as(None).get(scanned)
    assert "29 N Slack" in shown.words
    assert not any(private in shown.text for private in ("Ask Sam", "fitter", "/photos/"))


def test_the_history_charts_readings_and_its_queries_do_not_grow(client_as, plant, pump, queries):
    viewer, counts = client_as("viewer"), []
    installations.fit_belts(plant, pump, {"installed_on": plant.today() - timedelta(days=100)})
    for days_ago in (range(90, 85, -1), range(85, 50, -1)):
        with plant.writing():
            for days in days_ago:
                check = Check(method=Measure.FORCE, as_found=[30], as_left=[41])
                record_reading(plant, pump, check, taken_at=plant.now - timedelta(days=days))
        viewer.get(f"/drives/{pump.id}/history")
        with queries() as made:
            first = viewer.get(f"/drives/{pump.id}/history")
        counts.append(len(made))
    assert counts[0] == counts[1]
    assert len(first.soup.select(".chart-plot .chart-ring.chart-bad")) == 40
    assert len(first.soup.select(".timeline > li")) == 30
    last = viewer.get(f"/drives/{pump.id}/history?page=2").soup.select(".timeline > li")
    assert [entry.b.text for entry in last[-3:]] == ["Check", "Belts fitted", "Belts taken off"]


def test_the_last_readings_take_one_query(plant, pump, queries):
    with queries() as made:
        latest_readings(plant, pump)
    assert len([statement for statement in made if "SELECT" in statement]) == 1


def test_the_demo_plants_timelines_show_every_kind_of_event(client_as, plant):
    fill_showcase(plant)
    viewer = client_as("viewer")
    entries = [
        entry
        for drive in plant.all(select(Drive))
        for entry in viewer.get(f"/drives/{drive.id}/history").soup.select(".timeline > li")
    ]
    assert {"Check", "Correction", "Belts fitted", "Belts taken off"} <= {entry.b.text for entry in entries}
    one_of_each = {link["href"].split("/")[1]: link["href"] for entry in entries for link in entry.select("a")}
    assert len(one_of_each) == 3, "readings, fittings and diagnoses"
    assert {viewer.get(address, follow_redirects=True).status_code for address in one_of_each.values()} == {200}


def test_a_verdict_against_an_estimated_band_says_so(client_as, plant):
    elongation_unknown = add_drive(plant, belt="S-250H", belts=1, width_mm=50)
    verdict = client_as("fitter").submit(check_page(elongation_unknown), found(1020))
    assert "against 1015 to 1025 mm. That band is an estimate." in verdict.words
