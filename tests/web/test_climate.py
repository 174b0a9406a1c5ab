import io
from datetime import UTC, datetime, timedelta

import pytest

from beltwise.engineering.climate.periods import Sample
from beltwise.plant import accounts, places, stores
from beltwise.plant.climate import checklist, record
from beltwise.records.climate import ClimateSource
from beltwise.words import Reader, Units

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def store(plant):
    return stores.add_store(plant, "Main", places.save_site(plant, None, "Works", "America/New_York"))


@pytest.fixture
def keeper(client_as, store):
    return client_as("storekeeper")


def recorded(plant, store):
    return record.samples_of(plant, store, record.EARLIEST)


def test_a_reading_is_typed_in_the_users_units_on_the_stores_clock(keeper, plant, plant_as, store):
    accounts.change_own_preferences(plant_as("storekeeper"), Reader("en", Units.INCH_POUND))
    reply = keeper.submit(
        f"/climate/{store.id}", {"temperature_c": "86", "humidity_pct": "50", "at": "2025-01-10T08:00"}
    )
    assert recorded(plant, store) == [(datetime(2025, 1, 10, 13, tzinfo=UTC), 30, 50)]
    assert "Too warm" in reply.words
    assert "86 °F" in reply.words


def test_an_ambiguous_file_is_asked_about_shown_and_then_imported_once(keeper, plant, store):
    file = io.BytesIO("Time;Temp °C\n03/04/2025 10:00;20,5\n03/04/2025 11:00;21\n".encode())
    asked = keeper.submit("/climate/import", {"file": (file, "log.csv")})
    answer = next(link["href"] for link in asked.soup.select("a") if "3 April 2025" in link.text)
    assert "First reading: 3 Apr 2025, 10:00 (America/New_York): 20.5 °C" in keeper.get(answer).words
    assert recorded(plant, store) == []
    assert "New readings: 2" in keeper.submit(answer).words
    assert keeper.post(answer).status_code == 303
    assert [sample.temperature_c for sample in recorded(plant, store)] == [20.5, 21]


def test_a_file_with_no_readings_is_refused_with_the_cause(keeper):
    reply = keeper.submit("/climate/import", {"file": (io.BytesIO(b"tag,belt\nP-1,B59\n"), "drives.csv")})
    assert (reply.status_code, "No readings were found" in reply.words) == (422, True)


def test_a_long_record_is_charted_with_few_points_and_keeps_its_peak(keeper, plant, store):
    start, step = plant.now - timedelta(days=70), timedelta(minutes=5)
    samples = [
        Sample(start + number * step, 43.0 if number == 9000 else 20 + number % 3, 50) for number in range(20_000)
    ]
    record.add_readings(plant, store, samples, ClimateSource.SENSOR)
    for days in (365, 30):
        reply = keeper.get(f"/climate/{store.id}?days={days}")
        lines = reply.soup.select_one("figure.chart").select("polyline")
        assert 50 < sum(len(line["points"].split()) for line in lines) <= 730
        scale = [int(label.text) for label in reply.soup.select_one("figure.chart").select(".chart-value")[1:]]
        assert (max(scale) >= 43) == (days == 365)
    assert "5 min 43 °C" in keeper.get(f"/climate/{store.id}?days=0").words


def test_a_stretch_of_readings_is_struck_out_and_restored(keeper, plant, store):
    times = [datetime(2025, 1, 10, 13, minute, 30, tzinfo=UTC) for minute in range(4)]
    record.add_readings(plant, store, [Sample(at, 50, None) for at in times], ClimateSource.LOGGER)
    address = f"/climate/{store.id}/readings"
    keeper.submit(address, {"since": "2025-01-10T08:01", "until": "2025-01-10T08:02"})
    assert [sample.at for sample in recorded(plant, store)] == [times[0], times[3]]
    keeper.submit(address, form="form:has(input[name=restore])")
    assert len(recorded(plant, store)) == 3


def test_the_checklist_needs_every_answer_and_gives_the_remedy_for_a_fault(keeper, store):
    address, answers = f"/climate/{store.id}/checklist", {point.key: "yes" for point in checklist.POINTS}
    assert keeper.submit(address, answers | {"sun": None}).status_code == 422
    assert "Cover the window" in keeper.submit(address, answers | {"sun": "no"}).words


def test_limits_the_wrong_way_round_are_refused(keeper, store):
    reply = keeper.submit(f"/climate/{store.id}/limits", {"max_c": "10"})
    assert "outside 15 to 90 °C" in reply.soup.select_one("#max_c-notes").text
