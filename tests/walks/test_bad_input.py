"""Clumsy values in every field of every form, and in every query argument."""

import re
from urllib.parse import parse_qsl, urlencode, urlsplit

from tests.walks.addresses import readable_addresses
from tests.walks.forms import MARKUP, forms_on
from tests.walks.visitors import sample

_ANYWHERE = [MARKUP, "a\0b", None]
CLUMSY = {
    "text": [*_ANYWHERE, "=1+1", "W" * 5000, "9" * 30, "-1", "1e308", "²"],
    "number": [*_ANYWHERE, "-1", "0", "NaN", "1e308", "1e-300", "9" * 10, "9" * 30],
    "date": [*_ANYWHERE, "0001-01-01", "9999-12-31", "0001-01-01T00:00", "9999-12-31T23:59"],
    "choice": [*_ANYWHERE, "-1", "99999", "9" * 30, "²"],
}
_IN_A_QUERY = [
    MARKUP,
    "-1",
    "0",
    "nan",
    "1e308",
    "9" * 10,
    "9" * 30,
    "²",
    "0001-01-01",
    "9999-12-31",
    "9999-12",
    "0001-01",
    "",
    "W" * 5000,
]
_NAMED_CONTROL = re.compile(r'<(?:input|select)[^>]* name="([\w-]+)"')
_READING_FORM = re.compile(r'<form(?![^>]*method="post").*?</form>', re.DOTALL)


def _fault_in(walk, reply):
    if reply.status_code >= 500:
        return walk.last_crash
    is_markup = reply.mimetype in ("text/html", "image/svg+xml")
    return "markup came back as markup" if is_markup and "<zq>" in reply.text else None


def _field_cases(form):
    one_of_each = {re.sub(r"\d+", "", name): name for name in reversed(form.controls)}.values()
    for name in one_of_each:
        yield from (({name: value}) for value in CLUMSY[form.kind_of(name)])
    for kind in ("text", "number"):
        names = [name for name in form.controls if form.kind_of(name) == kind]
        yield from (dict.fromkeys(names, value) for value in CLUMSY[kind] if len(names) > 1)


def _forgotten(form, typed, reply):
    """The typed values that a refusal does not give back."""
    shown = [again.values for again in forms_on(form.page, reply)]
    return [
        name
        for name, value in typed.items()
        if value
        and "\0" not in value
        and form.kind_of(name) != "choice"
        and form.controls[name].get("type") != "password"
        if not any(values.get(name) == [value] for values in shown)
    ]


def _try(walk, visitor, form, values, typed):
    posted = values | {name: [] if value is None else [value] for name, value in typed.items()}
    reply = visitor.send("POST", form.action, posted)
    if reply.status_code in (302, 303):
        return _fault_in(walk, visitor.get(reply.location))
    if fault := _fault_in(walk, reply):
        return fault
    if reply.status_code >= 400 and (changed := {table for table, _id in walk.kept.changes()} - {"login_attempts"}):
        return f"refused, but changed {changed}"
    if reply.status_code >= 400 and _forgotten(form, typed, reply):
        return f"{reply.status_code} without what was typed"
    return None


def test_a_clumsy_value_in_any_field_is_taken_or_refused_cleanly(walk, engine_name):
    admin, faults = walk.visitor("admin"), []
    cases = [(form, case) for form in admin.forms for case in _field_cases(form)]
    for form, typed in sample(cases, 151, engine_name):
        if fault := _try(walk, admin, form, admin.filled_in(form)[0], typed):
            faults.append(f"{form} {str(typed)[:70]}: {fault}")
        walk.kept.put_back()
    assert sum(admin.filled_in(form)[1] for form in admin.forms) > 50
    assert not faults, "\n".join(faults)


def _query_cases(walk, visitor):
    """For each kind of page, every argument that a link to it or a filter on it uses."""
    known = {}
    for address, (reply, _source) in visitor.pages.items():
        parts = urlsplit(address)
        path, query, names = known.setdefault(walk.kind_of(parts.path), (parts.path, {}, set()))
        query |= {} if query else dict(parse_qsl(parts.query))
        names |= {name for name, _value in parse_qsl(parts.query)}
        for form in _READING_FORM.findall(reply.text) if reply.mimetype == "text/html" else []:
            names |= set(_NAMED_CONTROL.findall(form))
    common = {name for _path, _query, names in known.values() for name in names} | {"page", "next"}
    for path, query, names in known.values():
        yield from (
            f"{path}?{urlencode(query | {name: value})}" for name in sorted(names - {"v"}) for value in _IN_A_QUERY
        )
    for address in readable_addresses(visitor):
        yield from (
            f"{address}?{urlencode(dict.fromkeys(sorted(common - {'format'}), value))}" for value in _IN_A_QUERY[:-1]
        )


def test_a_clumsy_query_argument_is_never_a_crash(walk, engine_name):
    admin, faults = walk.visitor("admin"), []
    for address in sample(_query_cases(walk, admin), 101, engine_name):
        if fault := _fault_in(walk, admin.get(address)):
            faults.append(f"{address[:70]}: {fault}")
    assert not faults, "\n".join(faults)
