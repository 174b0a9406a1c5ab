import pytest

from beltwise.plant import labels, machines

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def code(plant, pump):
    return labels.first_codes(plant, [pump.machine_id])[pump.machine_id]


@pytest.fixture
def blank(plant):
    return labels.add_blank_labels(plant, 1)[0].code


def test_a_code_is_found_in_any_case_and_with_any_host(client_as, code):
    for typed in (code.lower(), f"{code[:4]}-{code[4:]}", f"http://old-pc:8000/m/{code}"):
        assert client_as(None).get("/scan", query_string={"code": typed}).location == f"/m/{code}"


def test_a_tag_is_found_only_with_a_login(client_as, code):
    assert client_as("viewer").get("/scan?code=p-101").location == f"/m/{code}"
    assert client_as(None).get("/scan?code=p-101").status_code == 404


@pytest.mark.parametrize("typed", ["ZZZZZZZZ", "<i>x</i>", "x" * 500])
def test_what_matches_nothing_is_said_and_kept(client_as, typed):
    reply = client_as("fitter").get("/scan", query_string={"code": typed})
    assert "Nothing matches" in reply.words
    assert reply.soup.select_one("#code")["value"] == typed


def test_a_blank_label_is_linked_to_a_machine_in_the_register(client_as, pump, code, blank):
    fitter = client_as("fitter")
    assert fitter.get(f"/m/{blank}").location == f"/blank-labels/{blank}"
    linked = fitter.submit(f"/blank-labels/{blank}?q=cooling", form="#results form")
    assert "32 to 48 N" in linked.words
    assert "32 to 48 N" in fitter.get(f"/m/{code}").words
    assert fitter.get(f"/blank-labels/{blank}").location == f"/m/{blank}"


def test_a_blank_label_is_linked_to_a_new_machine(client_as, plant, pump, blank):
    fitter = client_as("fitter")
    taken = fitter.submit(f"/blank-labels/{blank}", {"tag": "p-101", "name": "Fan"}, form="#new-machine")
    assert (taken.status_code, taken.soup.select_one("[name=name]")["value"]) == (409, "Fan")
    fitter.submit(f"/blank-labels/{blank}", {"tag": "F-1", "area": "Roof"}, form="#new-machine")
    plant.session.rollback()
    fan = machines.machine_tagged(plant, "F-1")
    assert (labels.first_codes(plant, [fan.id]), fan.area.name) == ({fan.id: blank}, "Roof")


def test_a_linked_label_cannot_be_moved_and_a_viewer_cannot_link(client_as, pump, code, plant, blank):
    other = machines.add_machine(plant, {"tag": "F-1"})
    assert client_as("fitter").post(f"/blank-labels/{code}/machines/{other.id}").status_code == 409
    assert "A fitter or a planner can link" in client_as("viewer").get(f"/blank-labels/{blank}").words
