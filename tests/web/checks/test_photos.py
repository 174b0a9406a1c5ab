import io

import pytest
from sqlmodel import select

from beltwise.engineering.assessment import Measure
from beltwise.plant.checks import Check, correct_reading, record_reading
from beltwise.records.checks import Photo
from tests.support.uploads import jpeg_bytes

GOOD = Check(method=Measure.FORCE, as_found=[40])


@pytest.fixture
def reading(plant, pump):
    return record_reading(plant, pump, GOOD)


def add(client, reading, count=1):
    files = [(io.BytesIO(jpeg_bytes()), "a.jpg") for _each in range(count)]
    return client.submit(f"/readings/{reading.id}/photos", {"photos": files})


def test_photos_can_be_added_to_a_saved_check_up_to_six_through_its_corrections(client_as, plant, reading):
    fitter = client_as("fitter")
    assert len(add(fitter, reading, 4).soup.select(".photos img")) == 4
    correct_reading(plant, reading, GOOD)
    assert "at most 6" in add(fitter, reading, 3).words
    assert len(add(fitter, reading, 2).soup.select(".photos img")) == 6


def test_a_removed_photo_is_erased_and_the_check_says_who_removed_it(client_as, plant, pump, reading):
    fitter = client_as("fitter")
    address = add(fitter, reading).soup.select_one(".photos a")["href"]
    after = fitter.submit(address)
    assert "removed a photo" in after.words
    assert not after.soup.select(".photos img")
    assert not fitter.get(f"/drives/{pump.id}/history").soup.select(".photos img")
    assert fitter.get(f"{address}.jpg").status_code == 404
    plant.session.rollback()
    assert [(photo.jpeg, photo.thumbnail) for photo in plant.all(select(Photo))] == [(b"", b"")]


def test_a_fitter_cannot_remove_the_photo_of_another_but_a_planner_can(client_as, reading):
    address = add(client_as("admin"), reading).soup.select_one(".photos a")["href"]
    fitter = client_as("fitter")
    assert "Remove this photo" not in fitter.get(address).words
    assert fitter.post(f"{address}/remove").status_code == 403
    assert "The photo is removed" in client_as("planner").submit(address).words
