import pytest

from tests.support.api import MOVEMENTS, faults


def movement(kind, quantity, **others):
    return {"kind": kind, "belt": "B59", "quantity": quantity, "store": "Main"} | others


def test_four_fields_receive_into_a_new_store_and_issue_in_any_spelling(api):
    received = api.send("POST", MOVEMENTS, movement("receive", 10, belt="b-59"))
    assert received.status_code == 201
    assert "no store called “Main”" in received.json["warnings"][0]
    assert api.get(received.location)["change"] == 10
    issued = api.post(MOVEMENTS, **movement("issue", 4, belt="B 59", store=" MAIN"))
    assert [issued[name] for name in ("belt", "store", "quantity", "change")] == ["B59", "Main", 4, -4]


def test_an_overdraw_is_a_conflict_that_says_what_is_there(api):
    api.post(MOVEMENTS, **movement("receive", 3))
    reply = api.send("POST", MOVEMENTS, movement("issue", 4))
    assert faults(reply, 409) == ["quantity"]
    assert "3 belts there" in reply.json["detail"]
    assert len(api.items(MOVEMENTS)) == 1


def test_a_repeated_key_gets_the_first_answer_and_other_content_is_refused(api):
    key = {"Idempotency-Key": "delivery-17"}
    first, again = (api.send("POST", MOVEMENTS, movement("receive", 3), key) for _try in range(2))
    assert (again.status_code, again.text, again.location) == (201, first.text, first.location)
    assert faults(api.send("POST", MOVEMENTS, movement("receive", 4), key)) == ["Idempotency-Key"]
    assert len(api.items(MOVEMENTS)) == 1


@pytest.mark.sqlite_only
def test_a_fitter_issues_and_returns_to_the_bin_but_does_not_receive(api, api_as):
    api.post(MOVEMENTS, **movement("receive", 4, bin="A1"))
    fitter = api_as("fitter")
    fitter.post(MOVEMENTS, **movement("issue", 2))
    assert fitter.post(MOVEMENTS, **movement("return", 1))["lines"][0]["bin"] == "A1"
    assert faults(fitter.send("POST", MOVEMENTS, movement("receive", 1)), 403) == []


@pytest.mark.sqlite_only
def test_belting_on_a_roll_is_never_taken_for_a_number_of_belts(api):
    api.post(MOVEMENTS, **movement("receive", 30_000, belt="Acme 20", on_roll=True))
    assert faults(api.send("POST", MOVEMENTS, movement("issue", 2, belt="Acme 20"))) == ["on_roll"]
    assert api.post(MOVEMENTS, **movement("issue", 2500, belt="Acme 20", on_roll=True))["change"] == -2500


@pytest.mark.sqlite_only
def test_a_movement_that_cannot_be_used_names_its_field_and_changes_nothing(api):
    api.post(MOVEMENTS, **movement("receive", 4))
    refused = [
        ("quantity", movement("receive", 0, store="New")),
        ("quantity", movement("issue", -1)),
        ("quantity", movement("issue", 1.5)),
        ("quantity", movement("issue", True)),
        ("kind", movement("borrow", 1)),
        ("store", movement("issue", 1, store="Nowhere")),
        ("bin", movement("issue", 1, bin="Z9")),
        ("lot", movement("issue", 1, lot="00000000")),
        ("cost", movement("issue", 1, cost=3)),
        ("to_store", movement("transfer", 1)),
        ("colour", movement("receive", 1, colour="red")),
    ]
    for field, body in refused:
        assert faults(api.send("POST", MOVEMENTS, body)) == [field]
    assert len(api.items(MOVEMENTS)) == 1
