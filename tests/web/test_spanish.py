import re

import pytest

from beltwise.plant import accounts
from beltwise.words import Reader, Units

pytestmark = pytest.mark.sqlite_only
ENGLISH_WORD = re.compile(r"\b(the|and|of|to|is|for|with|belts?|drives?)\b", re.IGNORECASE)
METRIC_FIGURE = re.compile(r"\d (mm|N|kW|m/s|°C|kg/m)\b")
PAGES = [
    "/",
    "/machines",
    "/drives/1",
    "/drives/1/edit",
    "/drives/1/check",
    "/calculator",
    "/jobs",
    "/stock/purchases",
    "/symptoms/v-slip",
]


@pytest.fixture
def client(client_as, plant_as, pump):
    accounts.change_own_preferences(plant_as("admin"), Reader("es", Units.INCH_POUND))
    return client_as("admin")


def test_pages_in_spanish_and_inches_show_no_english_and_no_metric_figure(client):
    for address in PAGES:
        reply = client.get(address, follow_redirects=True)
        assert (address, reply.status_code, reply.soup.html["lang"]) == (address, 200, "es")
        assert (address, ENGLISH_WORD.findall(reply.words), METRIC_FIGURE.findall(reply.words)) == (address, [], [])


def test_a_refusal_is_in_spanish(client):
    assert "«mucho» no es un número." in client.submit("/drives/1/edit", {"centres_mm": "mucho"}).words


def test_the_language_choice_says_that_the_spanish_is_unreviewed(client_as):
    assert "not been reviewed by a native speaker" in client_as("fitter").get("/account").words
