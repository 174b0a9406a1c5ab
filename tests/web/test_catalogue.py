import pytest

from beltwise.plant.catalogue.editing import belts_query
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
TYPED = {
    "belt": "Acme 14P",
    "maker": "<i>Acme</i>",
    "traction_layer": "polyamide",
    "k1_n_mm": "11,123456789",
    "min_pulley_mm": "10in",
}


def test_a_planner_adds_a_belt_and_its_drive_and_the_calculator_use_it(client_as, plant):
    add_drive(plant, "M-12", belt="acme 14p", elongation_pct=2)
    client = client_as("planner")
    words = client.submit("/catalogue/new?family=flat", TYPED).words
    assert all(part in words for part in ("ACME 14P", "<i>Acme</i>", "254 mm", "1 drive uses it", "M-12"))
    assert "Pulley too small" in client.get("/audit").words
    assert "1020 mm" in client.get("/calculator?belt=Acme+14P&elongation_pct=2").words
    assert "ACME 14P" in client.get("/catalogue?q=acme").words
    assert client.get("/export/catalogue?format=json").json[0]["min_pulley_mm"] == 254


def test_a_wrong_figure_names_its_field_and_keeps_the_rest(client_as, plant):
    reply = client_as("planner").submit("/catalogue/new?family=flat", TYPED | {"k1_n_mm": "-3"})
    assert (reply.status_code, reply.soup.select_one("[aria-invalid]")["name"]) == (422, "k1_n_mm")
    assert reply.soup.select_one("[name=min_pulley_mm]")["value"] == "10in"
    assert plant.count(belts_query()) == 0


def test_opening_and_saving_changes_nothing_and_archiving_can_be_undone(client_as, plant):
    client = client_as("planner")
    address = client.submit("/catalogue/new?family=flat", TYPED, follow=False).location
    assert "Saved" in client.submit(f"{address}/edit").words
    belt = plant.first(belts_query())
    assert (belt.figures["k1_n_mm"], belt.maker, belt.version) == (11.123456789, "<i>Acme</i>", 1)
    assert "is archived" in client.submit(address, form="form[action$=archive]").words
    assert "is archived" not in client.submit(address, form="form[action$=archive]").words


@pytest.mark.parametrize("family", ["v", "flat", "round", "metal", "synchronous", "ribbed", "other"])
def test_every_kind_of_belt_can_be_added(client_as, family):
    sized = {"section": "SPA", "pitch_length_mm": "1800"} if family == "v" else {}
    reply = client_as("planner").submit(
        f"/catalogue/new?family={family}", {"belt": "OEM 1", "min_pulley_mm": "90"} | sized
    )
    assert "OEM 1 is in the catalogue" in reply.words


@pytest.mark.parametrize(
    ("family", "rows", "words"),
    [
        ("v", 15, "B 17 mm 11 mm 112 mm 30 m/s 0.19 kg/m"),
        ("flat", 37, "S-250H Polyamide Yes 2.3 mm 100 mm"),
        ("round", 10, "R-7 7 mm 70 mm 48 N"),
        ("metal", 12, "301 full hard 1100"),
    ],
)
def test_the_built_in_tables_can_be_read(client_as, family, rows, words):
    reply = client_as("viewer").get(f"/catalogue/{family}")
    assert (len(reply.soup.select("tbody tr")), words in reply.words) == (rows, True)
