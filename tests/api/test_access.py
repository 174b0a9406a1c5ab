import re

import pytest

from beltwise.api.routing import routes
from beltwise.plant import accounts, tokens
from tests.support.api import MOVEMENTS, Caller, faults
from tests.support.plants import add_drive

LISTS = [route.rule for route in routes() if route.view.__name__.startswith("list_") and "<" not in route.rule]


def address_of(route):
    return re.sub("<.*?>", "1", route.rule)


def fill(api, plant, site):
    """One of everything at the site. The first site that is filled has every id 1."""
    drive = add_drive(plant, f"{site}-1", site=site, area="Yard")
    api.post("/stores", name=site, site_id=drive.machine.site_id)
    api.post(MOVEMENTS, kind="receive", belt="B59", quantity=4, store=site)
    api.post("/climate/readings", store=site, temperature_c=18)
    api.post("/readings", drive_id=drive.id, method="force", as_found=[40])
    api.post("/diagnoses", drive_id=drive.id, symptom=api.items(f"/drives/{drive.id}/symptoms")[0]["key"])
    return drive.machine.site_id


@pytest.mark.sqlite_only
def test_no_route_takes_an_admins_cookie_or_a_wrong_token(client_as):
    logged_in = client_as("admin")
    for route in routes():
        for headers in ({}, {"Authorization": "Bearer bw_wrong"}):
            reply = logged_in.open(f"/api/v1{address_of(route)}", method=route.method, json={}, headers=headers)
            assert faults(reply, 401) == []
            assert reply.headers["WWW-Authenticate"].strip() == "Bearer"


@pytest.mark.sqlite_only
def test_a_viewer_changes_nothing(api_as):
    viewer = api_as("viewer")
    writes = [route for route in routes() if route.method != "get" and route.rule != "/calculator"]
    assert {viewer.send(route.method, address_of(route), {}).status_code for route in writes} == {403}


@pytest.mark.sqlite_only
def test_a_new_role_a_disabled_user_and_a_revoked_token_count_at_once(api_as, plant):
    caller = api_as("planner")
    user = accounts.user_named(plant, "planner")
    caller.post("/machines", tag="P-1")
    for change, status in ({"role": "viewer"}, 403), ({"disabled": True}, 401), ({"disabled": False}, 403):
        with plant.writing():
            user.sqlmodel_update(change)
        assert caller.send("POST", "/machines", {"tag": "P-2"}).status_code == status
    tokens.revoke_token(plant, tokens.live_tokens(plant, user)[0])
    assert caller.send("GET", "/").status_code == 401


@pytest.mark.sqlite_only
def test_the_api_works_before_there_is_an_admin(app, run):
    run("user", "add", "sensor", "--role", "storekeeper", "--password-stdin", stdin="correct horse battery\n")
    sensor = Caller(app.test_client(), run("token", "add", "sensor").stdout.strip())
    assert sensor.post("/climate/readings", store="Main", temperature_c=18)["source"] == "sensor"


def test_a_user_limited_to_a_site_finds_no_other_in_any_route(api, api_as, plant):
    fill(api, plant, "North")
    hidden = {address: api.items(address) for address in LISTS}
    south = fill(api, plant, "South")
    callers = {role: api_as(role, [south]) for role in ("planner", "storekeeper")}
    for address in LISTS:
        own = [item for item in api.items(address) if item not in hidden[address]]
        assert own, address
        assert callers["planner"].items(address) == own, address
    needed = {"reason": "x", "hours": 1, "cause": "x", "outcome": "found", "work": "x", "fix": "x", "cured": True}
    for route in routes():
        role = next((role for role in callers if role in route.roles), None)
        if role and "<" in route.rule:
            model = route.view.__annotations__.get("body")
            body = model and {name: needed[name] for name, field in model.model_fields.items() if field.is_required()}
            assert callers[role].send(route.method, address_of(route), body).status_code == 404, route.rule
    issue = {"kind": "issue", "belt": "B59", "quantity": 1, "store": "North"}
    assert faults(callers["storekeeper"].send("POST", MOVEMENTS, issue)) == ["store"]
    assert faults(callers["planner"].send("POST", "/installations", {"drive_id": 1})) == ["drive_id"]


@pytest.mark.sqlite_only
def test_a_list_takes_no_more_queries_for_more_rows(api, plant, queries):
    def counts():
        counted = {}
        for address in LISTS:
            with queries() as made:
                api.get(address)
            counted[address] = len(made)
        return counted

    fill(api, plant, "North")
    few = counts()
    fill(api, plant, "South")
    assert counts() == few
    assert max(few.values()) <= 8
