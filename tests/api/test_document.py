import re
from pathlib import Path

import pytest
import schemathesis
from hypothesis import Phase, given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from beltwise.api.routing import routes
from tests.support.api import MOVEMENTS

pytestmark = pytest.mark.sqlite_only
DOCUMENT = "/api/v1/openapi.json"
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


def test_the_document_is_valid_openapi_with_every_route_and_its_sub_path(app):
    document = app.test_client().get(DOCUMENT, base_url="http://localhost/belts").json
    schemathesis.openapi.from_dict(document).validate()
    assert (document["openapi"], document["servers"]) == ("3.1.0", [{"url": "/belts"}])
    assert len({each["operationId"] for path in document["paths"].values() for each in path.values()}) == len(routes())


def test_the_manual_lists_every_route():
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")
    addresses = {re.sub(r"<(?:int:)?(\w+)>", r"{\1}", route.rule) for route in routes()}
    assert {address for address in addresses if f"`{address}`" not in manual} == set()


def test_generated_requests_get_only_the_answers_that_the_document_promises(app, api, pump):
    api.post(MOVEMENTS, kind="receive", belt="B59", quantity=4, store="Main")
    api.post("/readings", drive_id=pump.id, method="force", as_found=[40])
    schema = schemathesis.openapi.from_wsgi(DOCUMENT, app)
    for found in schema.get_all_operations():

        @settings(max_examples=3, phases=[Phase.generate])
        @given(found.ok().as_strategy())
        def answers_as_promised(case):
            if "id" in (case.path_parameters or {}):
                case.path_parameters["id"] = 1
            case.call_and_validate(headers={"Authorization": f"Bearer {api.token}"}, checks=CHECKS)

        answers_as_promised()


def test_a_request_can_be_tried_on_the_local_page_with_no_other_host(page_as, api, live_url):
    page, fetched = page_as("admin"), []
    page.on("request", lambda request: fetched.append(request.url))
    # Swagger UI is a large script, and slow to start on a busy machine.
    page.set_default_timeout(90_000)
    page.goto("/account/tokens")
    page.get_by_role("link", name="See what the API offers").click()
    page.get_by_role("button", name="Authorize").click()
    page.get_by_label("auth-bearer-value").fill(api.token)
    page.get_by_role("button", name="Apply credentials").click()
    page.locator(".modal-ux .btn-done").click()
    page.get_by_text("Try a token").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    assert '"role": "admin"' in page.locator(".live-responses-table").inner_text()
    assert [url for url in fetched if not url.startswith((live_url, "data:"))] == []
