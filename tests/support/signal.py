"""A signal that a test can take away: it stands between the browser and the real server, and cuts connections."""

import socket
from wsgiref.util import shift_path_info

import pytest
from werkzeug.test import run_wsgi_app

SUB_PATH = "/belts"


class Signal:
    """The phone is not told that the signal has gone, as is usual in a plant. The app is also under `SUB_PATH`."""

    def __init__(self, application):
        self.application = application
        self.is_up = True
        self.loses_replies_to_posts = False
        self.refused_path = None
        self.posts = 0
        self.sent_bytes = []

    def __call__(self, environ, start_response):
        if environ["PATH_INFO"].startswith(f"{SUB_PATH}/"):
            shift_path_info(environ)
        if not self.is_up or environ["PATH_INFO"] == self.refused_path:
            self._cut(environ)
        chunks, status, headers = run_wsgi_app(self.application, environ, buffered=True)
        body = b"".join(chunks)
        if environ["REQUEST_METHOD"] == "POST":
            self.posts += 1
            if self.loses_replies_to_posts:
                self._cut(environ)
        self.sent_bytes.append((environ["PATH_INFO"], len(body) + len(str(headers))))
        start_response(status, headers.to_wsgi_list())
        return [body]

    @staticmethod
    def _cut(environ):
        environ["werkzeug.socket"].shutdown(socket.SHUT_RDWR)
        raise ConnectionError


@pytest.fixture
def signal(app, monkeypatch):
    standing_between = Signal(app.wsgi_app)
    monkeypatch.setattr(app, "wsgi_app", standing_between)
    return standing_between


def open_first(page, address):
    """Opens a page, and waits until the phone has stored what it is going to."""
    page.goto(address)
    page.wait_for_selector("#offline-status[data-settled]", state="attached")
    page.evaluate("navigator.serviceWorker.ready")


def open_and_store(page, address):
    """The same on a phone that has been here before, which stores every page that this one links to."""
    if page.url == "about:blank":
        open_first(page, address)
    open_first(page, address)


def open_and_stay(page, address):
    """Stays on a label's page until its checklists and every symptom are stored too."""
    open_first(page, address)
    page.wait_for_selector("#offline-status[data-settled=all]", state="attached", timeout=60_000)
