import io
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from beltwise.plant import machines
from tests.support.clients import form_values

pytestmark = pytest.mark.sqlite_only
OUR_PAGE = {"Sec-Fetch-Site": "same-origin"}


def test_a_post_without_its_csrf_token_is_refused_and_another_sites_values_are_not_offered(app, client_as, plant):
    app.config["WTF_CSRF_ENABLED"] = True
    reply = client_as("planner").post("/machines/new", data={"tag": "X-1"}, headers={"Sec-Fetch-Site": "cross-site"})
    assert (reply.status_code, "X-1" in reply.text) == (400, False)
    assert machines.find_machine(plant, "X-1") is None


def test_an_expired_login_keeps_what_was_typed_to_send_again(client_as, plant):
    reply = client_as(None).post("/machines/new", data={"tag": "X-1", "criticality": "low"}, headers=OUR_PAGE)
    assert reply.status_code == 401
    client_as("planner").post("/machines/new", data=form_values(reply.soup.select_one("main form")))
    assert machines.find_machine(plant, "X-1").criticality == "low"


def test_a_database_that_does_not_answer_keeps_what_was_typed(client_as, database, plant):
    client = client_as("planner")
    sa.event.listen(
        database.engine, "checkout", lambda connection, *_rest: connection.execute("PRAGMA busy_timeout = 1")
    )
    with closing(sqlite3.connect(database.engine.url.database)) as other:
        other.execute("BEGIN IMMEDIATE")
        reply = client.post("/machines/new", data={"tag": "X-1", "once": "k"}, headers=OUR_PAGE)
    assert reply.status_code == 503
    assert client.post("/machines/new", data=form_values(reply.soup.select_one("main form"))).status_code == 303


def test_pages_allow_no_inline_code_and_no_framing(client_as):
    policy = client_as(None).get("/login").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "unsafe-inline" not in policy


@pytest.mark.parametrize(
    ("address", "status"), [("/drives/99999999999", 404), ("/machines?q=%00", 400), ("/static/../x", 404)]
)
def test_an_impossible_address_is_the_callers_fault(client_as, address, status):
    assert client_as("viewer").get(address).status_code == status


def test_proxy_headers_are_ignored_unless_configured(client_as):
    reply = client_as(None).get("/machines", headers={"X-Forwarded-Prefix": "/other", "X-Forwarded-Host": "x.example"})
    assert reply.location == "/login?next=/machines"


def test_a_check_with_large_photos_keeps_its_readings_when_the_request_fails_early(client_as, pump):
    typed = {"as_found-0": "41", "photos": (io.BytesIO(bytes(3_000_000)), "belt.jpg")}
    reply = client_as(None).post(f"/drives/{pump.id}/check", data=typed, headers=OUR_PAGE)
    assert form_values(reply.soup.select_one("main form"))["as_found-0"] == "41"
