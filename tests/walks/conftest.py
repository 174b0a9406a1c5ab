"""The walks share one application and one crawl. Each engine holds the same rows, put back after every write."""

import gc
import socket

import pytest
import sqlalchemy as sa
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Sink

from beltwise.printing.support import PdfUnavailableError
from tests.support.databases import migrated
from tests.walks import showcase
from tests.walks.rows import KeptRows, read_rows
from tests.walks.visitors import Walk


@pytest.fixture(scope="session")
def _mail_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@pytest.fixture
def _mail_server(_mail_port, monkeypatch):
    """The digest's "Send a test" button gets pressed too. No other address that a form is given can be reached."""
    look_up = socket.getaddrinfo

    def only_the_mail_server(host, port, *rest, **options):
        if (host, port) != ("127.0.0.1", _mail_port):
            raise socket.gaierror(socket.EAI_NONAME, "Not part of the walk")
        return look_up(host, port, *rest, **options)

    server = Controller(Sink(), hostname="127.0.0.1", port=_mail_port, server_hostname="localhost")
    server.start()
    monkeypatch.setattr(socket, "getaddrinfo", only_the_mail_server)
    yield
    server.stop()


@pytest.fixture(autouse=True)
def _rare_garbage_collection():
    """The pages that the crawls keep make each collection slow."""
    usual = gc.get_threshold()
    gc.set_threshold(100_000)
    yield
    gc.set_threshold(*usual)


def _quick_sqlite(folder):
    database = migrated(folder)
    database.engine.dispose()
    sa.event.listen(database.engine, "connect", lambda connection, _: connection.execute("PRAGMA synchronous = OFF"))
    return database


@pytest.fixture(scope="session")
def _walk(tmp_path_factory, _mail_port):
    database = _quick_sqlite(tmp_path_factory.mktemp("showcase"))
    tokens = showcase.build(database, _mail_port)
    return Walk(database, read_rows(database.engine), tokens)


@pytest.fixture(scope="session")
def _engines(_walk):
    made = {"sqlite": (_walk.database, _walk.kept)}
    yield made
    for database, _kept in made.values():
        database.engine.dispose()


def _without_pango(_document):
    raise PdfUnavailableError("")


@pytest.fixture
def walk(engine_name, _walk, _engines, _mail_server, request, tmp_path_factory, monkeypatch):
    # A document then comes as the page that its PDF is made from, which is quicker and can be read.
    monkeypatch.setattr("beltwise.web.printed.to_pdf", _without_pango)
    monkeypatch.setattr("beltwise.web.labels.jobs.attend_to", lambda _plant, _job: None)
    if engine_name not in _engines:
        url = request.getfixturevalue("cluster").create_database("walks")
        database = migrated(tmp_path_factory.mktemp("walk"), url)
        _engines[engine_name] = database, KeptRows(database.engine, _walk.rows)
    _walk.move_to(*_engines[engine_name])
    yield _walk
    _walk.kept.put_back()
