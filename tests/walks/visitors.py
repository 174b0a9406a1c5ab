"""People who use the plant through the test client, and the crawl that finds what each is shown."""

import html
import os
import re
import threading
import traceback
from collections import Counter, deque
from functools import cache, cached_property
from urllib.parse import parse_qsl, urljoin, urlsplit

from flask import got_request_exception
from werkzeug.exceptions import HTTPException

from beltwise.cli.application import create_app
from tests.support.clients import Client
from tests.support.plants import user_for
from tests.walks.forms import filled_in, forms_on
from tests.walks.rows import KeptRows

# The usual run tries a fixed sample of the slow walks' cases. This tries them all, and takes many minutes.
THOROUGH = bool(os.environ.get("THOROUGH_WALKS"))
PAGES_OF_A_KIND = 3 if THOROUGH else 1
_LINK = re.compile(r'\s(?:href|src|hx-get)="([/?][^"#]*)')
_SAME_KIND = {"code", "symptom_key", "key", "filename"}


def sample(cases, one_in, engine_name="sqlite"):
    """Evenly spaced cases, and different ones for each engine."""
    return list(cases) if THOROUGH else list(cases)[0 if engine_name == "sqlite" else one_in // 2 :: one_in]


class Walk:
    def __init__(self, database, rows, tokens):
        self.database, self.rows, self.tokens = database, rows, tokens
        self.kept = KeptRows(database.engine, rows)
        self.app = create_app(database)
        self.app.test_client_class = Client
        self.app.logger.disabled = True
        self.last_crash = ""
        got_request_exception.connect(self._note_crash, self.app)
        self.visitor = cache(lambda role, site_id=None: Visitor(self, role, site_id))

    def move_to(self, database, kept):
        """Goes on with another database that holds the same rows."""
        self.database = self.app.extensions["beltwise"] = database
        self.kept = kept

    def _note_crash(self, _app, exception):
        frames = [frame for frame in traceback.extract_tb(exception.__traceback__) if "-packages" not in frame.filename]
        self.last_crash = (
            f"{exception!r:.150} at {frames[-1].filename}:{frames[-1].lineno}" if frames else repr(exception)
        )

    def route_of(self, address, method="GET"):
        """The endpoint and its arguments; no endpoint if there is no such route."""
        try:
            return self.app.url_map.bind("localhost").match(urlsplit(address).path, method)
        except HTTPException:
            return None, {}

    def kind_of(self, address, method="GET"):
        """Addresses of one kind differ only in which record they are about."""
        endpoint, arguments = self.route_of(address, method)
        words = [value for name, value in arguments.items() if isinstance(value, str) and name not in _SAME_KIND]
        return endpoint, *sorted(arguments), *words, *sorted(dict(parse_qsl(urlsplit(address).query)))


class Visitor:
    """Has a login and an API token, unless `role` is None. CSRF is checked as it is in use."""

    def __init__(self, walk, role, site_id=None):
        self.walk, self.role = walk, role
        self.user = role and user_for(walk.database, role, site_id and [site_id])
        self.client = walk.app.test_client()
        if self.user:
            with self.client.session_transaction() as session:
                session["_user_id"] = f"{self.user.id}:{self.user.session_stamp}"
        self.csrf_token = self.client.get("/offline/session").json["csrf_token"]
        self.filled_in = cache(lambda form: filled_in(self, form))
        self._cookie = self.client.get_cookie("beltwise").value

    def send(self, method, address, data=None, *, csrf=True, **options):
        """Starts from the same cookie each time, so that no logout or message carries over."""
        self.client.set_cookie("beltwise", self._cookie)
        if address.startswith("/api/"):
            options["headers"] = {"Authorization": f"Bearer {self.walk.tokens[self.user.id]}"} if self.user else {}
            options["json"] = None if method == "GET" else data or {}
        elif method != "GET":
            options["data"] = {**(data or {}), "csrf_token": self.csrf_token if csrf else ""}
        reply = self.client.open(address, method=method, buffered=True, **options)
        for thread in threading.enumerate():
            if thread.name.startswith("import-"):
                thread.join()
        return reply

    def get(self, address):
        return self.send("GET", address)

    def crawl(self, starts):
        """Each address that was opened, with its reply and the page that led to it."""
        opened, kinds, queued = {}, Counter(), deque((address, "") for address in starts)
        seen = set(starts)
        while queued:
            address, source = queued.popleft()
            # The admin opens each kind of page with each set of query arguments, and the others with the first.
            kind = self.walk.kind_of(address if THOROUGH or self.role == "admin" else urlsplit(address).path)
            kinds[kind] += 1
            if kinds[kind] > PAGES_OF_A_KIND and source:
                continue
            reply = self.get(address)
            opened[address] = reply, source
            links = _LINK.findall(reply.text) if reply.mimetype == "text/html" else []
            for link in [*links, *filter(None, [reply.location])]:
                if (link := urljoin(address, html.unescape(link))) not in seen:
                    seen.add(link)
                    queued.append((link, address))
        self.walk.kept.put_back()
        return opened

    @cached_property
    def pages(self):
        return self.crawl(["/"])

    @cached_property
    def forms(self):
        """The forms that post, a few of each kind."""
        found, kinds = [], Counter()
        for address, (reply, _source) in self.pages.items():
            for form in forms_on(address, reply):
                kinds[kind := (self.walk.kind_of(urlsplit(form.action).path, "POST"), form.shape)] += 1
                if kinds[kind] <= (2 if THOROUGH else 1):
                    found.append(form)
        return found
