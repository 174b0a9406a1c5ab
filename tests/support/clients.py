"""The application, and clients that use it as a person without JavaScript would."""

from functools import cached_property

import pytest
from bs4 import BeautifulSoup
from flask.testing import FlaskClient
from werkzeug.datastructures import MultiDict
from werkzeug.test import TestResponse

from beltwise.cli.application import create_app
from tests.support.plants import user_for


class Reply(TestResponse):
    @cached_property
    def soup(self):
        return BeautifulSoup(self.text, "html.parser")

    @property
    def words(self):
        """What a person reads on the page."""
        return " ".join((self.soup.main or self.soup).get_text(" ").split())


def form_values(form):
    """What a browser would send for a form that is left as it was shown."""
    values = MultiDict()
    for control in form.select(":is(input, select, textarea)[name]:not([disabled], [type=file], [type=submit])"):
        if control.name == "select":
            chosen = control.select("option[selected]") or control.select("option")[:1]
            values.setlist(control["name"], [option.get("value", option.text) for option in chosen])
        elif control.name == "textarea":
            values.add(control["name"], control.text.removeprefix("\r").removeprefix("\n"))
        elif control.get("type") not in {"checkbox", "radio"} or control.has_attr("checked"):
            values.add(control["name"], control.get("value", ""))
    return values


class Client(FlaskClient):
    def open(self, *args, **kwargs):
        reply = super().open(*args, **kwargs)
        reply.__class__ = Reply
        return reply

    def submit(self, address, typed=None, *, form="main form[method=post]", follow=True):
        """Opens a page, types into its form (None clears a field) and sends it."""
        shown = self.get(address)
        assert shown.status_code == 200, shown.words
        element = shown.soup.select_one(form)
        values = form_values(element)
        for name, value in (typed or {}).items():
            values.setlist(name, [] if value is None else value if isinstance(value, list) else [value])
        return self.post(element.get("action", address), data=values, follow_redirects=follow)


@pytest.fixture(scope="session")
def _apps():
    return []


@pytest.fixture
def app(plant, database, _apps):
    """Built once, since compiling its templates is slow. CSRF is off, so that a test can post directly."""
    if not _apps:
        _apps.append(create_app(database))
    built = _apps[0]
    built.extensions["beltwise"] = database
    built.test_client_class = Client
    built.config.update(TESTING=True, WTF_CSRF_ENABLED=False, DEMO=False)
    return built


@pytest.fixture
def client_as(app, database):
    """A client that is logged in with that role; None gives one that is not."""

    def open_as(role, site_ids=None):
        client = app.test_client()
        if role is not None:
            user = user_for(database, role, site_ids)
            with client.session_transaction() as session:
                session["_user_id"] = f"{user.id}:{user.session_stamp}"
        return client

    return open_as
