"""A user who is limited to the south site, while nearly all of the plant's records are at the north one."""

import difflib
import re
from datetime import UTC, datetime
from urllib.parse import urlsplit

import pytest
import time_machine

from tests.walks.addresses import readable_addresses, requests_of
from tests.walks.rows import belonging_to
from tests.walks.showcase import NORTH, SOUTH
from tests.walks.visitors import THOROUGH, sample

_FRESH_EACH_TIME = re.compile(r'name="(?:once|csrf_token|key)"[^>]*>|"csrf_token":"[^"]*"')
_ID_ARGUMENTS = "site area store bin lot order drive job machine_id site_id drive_id store_id reading fitting"
_SEARCHES = ["q=P-101", "q=pump", "belt=B59", "tag=P-101", "&".join(f"{name}=1" for name in _ID_ARGUMENTS.split())]
# Nothing in these tells on another site, or changes what it is shown.
_HARMLESS = {"users", "tokens", "calendar_feeds", "trail", "write_keys", "login_attempts", "ended_logins"}
_HARMLESS |= {"print_jobs", "uploads", "upload_files", "column_mappings", "custom_sheets"}


@pytest.fixture(params=range(2 if THOROUGH else 1))
def role(request, engine_name):
    """The usual run has one role on each engine."""
    return ("planner", "storekeeper")[request.param - (engine_name == "sqlite")]


def _answers(visitor, addresses):
    replies = {address: visitor.get(address) for address in addresses}
    return {
        address: f"{reply.status} {reply.location}\n{_FRESH_EACH_TIME.sub('', reply.data.decode(errors='replace'))}"
        for address, reply in replies.items()
    }


def _addresses_to_try(walk, visitor, engine_name):
    """Every route; the user's own pages, those of a colleague with every site, and lists asked about the north."""
    routes = readable_addresses(visitor)
    lists = [address for address in routes if not re.search(r"/\d", address)]
    asked = [f"{address}?{query}" for address in lists for query in _SEARCHES]
    others = sample([*visitor.pages, *walk.visitor(visitor.role).pages, *asked], 7, engine_name)
    every = dict.fromkeys([*routes, *others])
    # A workbook is a zip of the same rows as the CSV.
    return [
        address for address in every if "xlsx" not in address and not address.startswith(("/static", "/api/v1/docs"))
    ]


def test_every_answer_is_the_same_as_if_the_other_site_did_not_exist(walk, role, engine_name):
    visitor = walk.visitor(role, SOUTH)
    addresses = _addresses_to_try(walk, visitor, engine_name)
    with time_machine.travel(datetime.now(UTC), tick=False):
        beside_it = _answers(visitor, addresses)
        walk.kept.put_back()
        walk.kept.replace(dict.fromkeys(belonging_to(walk.rows, NORTH)))
        without_it = _answers(visitor, addresses)
    faults = [
        f"{address}: {list(difflib.unified_diff(answer.splitlines(), beside_it[address].splitlines(), n=0))[3:7]}"
        for address, answer in without_it.items()
        if answer != beside_it[address]
    ]
    assert sum("South quarry" in answer for answer in without_it.values()) > 10
    assert not faults, "\n".join(faults)


def _writes_to_try(walk, visitor, engine_name):
    """A colleague's forms as they were shown, and the user's own with each choice turned to the north."""
    colleague = walk.visitor(visitor.role)
    yield from ((method, address, {}) for _rule, method, address in requests_of(visitor) if method != "GET")
    for form in sample(colleague.forms, 3, engine_name):
        yield "POST", form.action, colleague.filled_in(form)[0]
    for form in sample(visitor.forms, 2, engine_name):
        values, _accepted = visitor.filled_in(form)
        yield "POST", form.action, values
        for name in {re.sub(r"\d+", "", name): name for name in form.controls}.values():
            if form.kind_of(name) == "choice" and str(form.likely_value(name)).isdecimal():
                yield "POST", form.action, values | {name: ["1"]}


def test_no_write_reaches_the_other_site_or_what_all_sites_share(walk, role, engine_name):
    visitor, north, faults = walk.visitor(role, SOUTH), belonging_to(walk.rows, NORTH), []
    for method, address, values in _writes_to_try(walk, visitor, engine_name):
        reply = visitor.send(method, address, values)
        changes = {place: rows for place, rows in walk.kept.changes().items() if place[0] not in _HARMLESS}
        walk.kept.put_back()
        after = {name: dict(rows) for name, rows in walk.rows.items()} if changes else walk.rows
        for (name, row_id), (before, row) in changes.items():
            after[name][row_id] = row or before
        ours = belonging_to(after, SOUTH) - belonging_to(after, NORTH) if changes else set()
        # A blank label belongs to no site until it is linked.
        if strayed := {place[0] for place in changes if place in north or (place not in ours and place[0] != "labels")}:
            faults.append(f"{urlsplit(address).path} changed {strayed}")
        if reply.status_code >= 500:
            faults.append(f"{address}: {walk.last_crash}")
        if b"Cooling water pump" in reply.data and "Cooling water pump" not in str(values):
            faults.append(f"{address} named a machine of the other site")
    assert not faults, "\n".join(faults)
