import re

import pytest

from beltwise.resources import TEMPLATES
from tests.walks.addresses import requests_of
from tests.walks.duties import ROLES, allowed
from tests.walks.showcase import SOUTH

pytestmark = pytest.mark.sqlite_only
_OWN_ACCOUNT = {"users", "tokens", "calendar_feeds", "trail", "write_keys", "login_attempts", "ended_logins"}


def _is_refusal(reply):
    return reply.status_code in (401, 403) or (reply.location or "").startswith("/login?next=")


@pytest.mark.parametrize("role", [None, *ROLES])
def test_every_route_lets_in_the_roles_whose_duty_it_is_and_no_other(walk, role):
    visitor, faults = walk.visitor(role), []
    for rule, method, address in requests_of(visitor):
        reply = visitor.send(method, address)
        changed = {table for table, _id in walk.kept.changes()}
        walk.kept.put_back()
        may = role in allowed(rule, method)
        if reply.status_code >= 500:
            faults.append(f"{method} {address}: {walk.last_crash}")
        elif _is_refusal(reply) == may:
            faults.append(f"{method} {address} ({rule.endpoint}) answered {reply.status_code}")
        elif changed and (not may or reply.status_code >= 400 or method == "GET"):
            faults.append(f"{method} {address} answered {reply.status_code} but changed {changed}")
        elif role in (None, "viewer") and changed - _OWN_ACCOUNT:
            faults.append(f"{method} {address} changed {changed}")
    assert not faults, "\n".join(faults)


def test_every_post_needs_its_csrf_token_and_the_api_takes_no_cookie(walk):
    admin = walk.visitor("admin")
    for rule, method, address in requests_of(admin):
        if rule.endpoint.startswith("api."):
            assert admin.client.open(address, method=method).status_code == 401, address
        elif method != "GET":
            reply = admin.send(method, address, csrf=False)
            assert (reply.status_code, "This form had expired" in reply.text) == (400, True), address
    assert not walk.kept.changes()


def test_every_endpoint_that_a_template_or_the_menu_names_exists(walk):
    naming = re.compile(r"""(?:may_open|url_for|ui\.link)\(\s*["'](\w[\w.]*)["']\s*[,)]""")
    named = {name for path in TEMPLATES.rglob("*.html") for name in naming.findall(path.read_text(encoding="utf-8"))}
    named |= {entry.endpoint for entry in walk.app.extensions["navigation"]}
    assert len(named) > 100
    assert named - walk.app.view_functions.keys() == set()


@pytest.mark.parametrize(
    ("role", "site_id"), [*((role, None) for role in ROLES), ("planner", SOUTH), ("storekeeper", SOUTH)]
)
def test_no_link_or_form_that_a_role_is_shown_is_a_dead_end(walk, role, site_id):
    visitor = walk.visitor(role, site_id)
    faults = [
        f"{source} links to {address}: {reply.status_code}"
        for address, (reply, source) in visitor.pages.items()
        if reply.status_code >= 400
    ]
    for form in visitor.forms:
        status = visitor.send("POST", form.action, form.values).status_code
        walk.kept.put_back()
        if status in (400, 401, 403, 404, 405) or status >= 500:
            faults.append(f"{form.page} posts to {form}: {status} {walk.last_crash if status >= 500 else ''}")
    assert len(visitor.pages) > 50
    assert not faults, "\n".join(faults)
