import pytest
import sqlalchemy as sa

from beltwise.plant import machines
from tests.support.api import faults

BAD_BODIES = [
    ("/machines", "{tag", 400, []),
    ("/machines", "", 400, []),
    ("/machines", b'{"tag": "\xff"}', 400, []),
    ("/machines", "[" * 100_000, 400, []),
    ("/machines", "[]", 422, ["body"]),
    ("/machines", "{}", 422, ["tag"]),
    ("/machines", '{"tag": "a\\u0000"}', 422, ["tag"]),
    ("/machines", '{"tag": "a", "note": "\\ud800"}', 422, ["note"]),
    ("/machines", '{"tag": "a", "\\ud800": 1}', 422, ["\ud800"]),
    ("/machines", f'{{"tag": "a", "walk_order": {10**40}}}', 422, ["walk_order"]),
    ("/machines", f'{{"tag": "{"a" * 2_100_000}"}}', 413, []),
    ("/drives", '{"tag": "a", "centres_mm": NaN}', 422, ["centres_mm"]),
    ("/drives", '{"tag": "a", "centres_mm": 1e999}', 422, ["centres_mm"]),
    ("/drives", f'{{"tag": "a", "centres_mm": {10**400}}}', 422, ["centres_mm"]),
    ("/drives", '{"tag": "a", "modules": [50, "x"]}', 422, ["modules.1"]),
    ("/drives", '{"tag": "a", "installed_on": "9999-12-31"}', 422, ["installed_on"]),
    ("/climate/readings", '{"store": "a", "at": "0001-01-01T00:00:00+23:00"}', 422, ["at"]),
    ("/climate/readings", '{"store": "a", "at": "2024-01-01T00:00:00"}', 422, ["at"]),
]


def test_a_bad_body_is_a_problem_that_names_its_field_and_changes_nothing(api):
    for address, body, status, fields in BAD_BODIES:
        assert faults(api.send("POST", address, data=body), status) == fields, body[:60]
    assert api.items("/machines") == api.items("/stores") == []


def test_a_bad_address_is_a_problem(api):
    for address in ("/nothing", "/api/v2/drives", "/drives/1", f"/drives/{10**30}", f"/drives/{'9' * 5000}"):
        assert faults(api.send("GET", address), 404) == []
    for field, value in {"limit": 0, "cursor": "x", "tag": "%00", "updated_since": "yesterday", "tags": "a"}.items():
        assert faults(api.send("GET", f"/drives?{field}={value}")) == [field]
    refused = api.send("DELETE", "/drives/1")
    assert faults(refused, 405) == []
    assert {"GET", "PATCH"} <= set(refused.allow)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("fault", "status"), [(sa.exc.OperationalError("", None, OSError("secret")), 503), (KeyError("secret"), 500)]
)
def test_a_fault_is_logged_but_not_shown_and_its_key_can_be_used_again(api, monkeypatch, caplog, fault, status):
    def fail(*_arguments):
        raise fault

    request = "POST", "/machines", {"tag": "P-1"}, {"Idempotency-Key": "one"}
    with monkeypatch.context() as broken:
        broken.setattr(machines, "checked_columns", fail)
        reply = api.send(*request)
    assert faults(reply, status) == []
    assert "secret" in caplog.text
    assert "secret" not in reply.text
    assert api.send(*request).status_code == 201
