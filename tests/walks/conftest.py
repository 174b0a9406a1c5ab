"""The walks share one plant on each engine, and put its rows back after every write."""

import socket

import pytest
import sqlalchemy as sa
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Sink

from beltwise.printing.support import PdfUnavailableError
from tests.support.databases import migrated
from tests.walks import showcase
from tests.walks.rows import read_rows
from tests.walks.visitors import Walk


@pytest.fixture(scope="session")
def _mail_port():
    """The digest's "Send a test" button gets pressed too."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = Controller(Sink(), hostname="127.0.0.1", port=port)
    server.start()
    yield port
    server.stop()


def _quick_sqlite(folder):
    database = migrated(folder)
    database.engine.dispose()
    sa.event.listen(database.engine, "connect", lambda connection, _: connection.execute("PRAGMA synchronous = OFF"))
    return database


@pytest.fixture(scope="session")
def _showcase(tmp_path_factory, _mail_port):
    database = _quick_sqlite(tmp_path_factory.mktemp("showcase"))
    tokens = showcase.build(database, _mail_port)
    rows = read_rows(database.engine)
    database.engine.dispose()
    return rows, tokens


@pytest.fixture(scope="session")
def _walks():
    made = {}
    yield made
    for walk in made.values():
        walk.database.engine.dispose()


def _without_pango(_document):
    raise PdfUnavailableError("")


@pytest.fixture
def walk(engine_name, _walks, _showcase, request, tmp_path_factory, monkeypatch):
    # A document then comes as the page that its PDF is made from, which is quicker and can be read.
    monkeypatch.setattr("beltwise.web.printed.to_pdf", _without_pango)
    monkeypatch.setattr("beltwise.web.labels.jobs.attend_to", lambda _plant, _job: None)
    if engine_name not in _walks:
        folder = tmp_path_factory.mktemp("walk")
        if engine_name == "sqlite":
            database = _quick_sqlite(folder)
        else:
            database = migrated(folder, request.getfixturevalue("cluster").create_database("walks"))
        _walks[engine_name] = Walk(database, *_showcase)
    yield _walks[engine_name]
    _walks[engine_name].kept.put_back()
