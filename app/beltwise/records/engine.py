"""Connections. SQLite and PostgreSQL are set up to behave alike: readers never wait, and writers take turns."""

import sqlite3
import threading
from pathlib import Path

import sqlalchemy as sa

from beltwise.words import InputError, Text

WRITER_WAIT_S = 30
_WRITE_LOCK = 0x42454C54
# A server that freezes, or drops off the network, while it writes would otherwise keep the lock from all the others.
_SILENT_WRITER_S = 300
# Without these, a request waits for hours on a database whose machine has lost power.
_KEEPALIVES = {"keepalives_idle": 30, "keepalives_interval": 10, "keepalives_count": 3}
_sqlite_queues: dict[sa.URL, threading.Lock] = {}


def engine_for(address: str) -> sa.Engine:
    try:
        url = sa.make_url(address)
    except (sa.exc.ArgumentError, ValueError):
        url = sa.URL.create("unreadable")
    if url.get_backend_name() in {"postgresql", "postgres"}:
        return sa.create_engine(
            url.set(drivername="postgresql+psycopg"),
            pool_pre_ping=True,
            max_overflow=15,
            connect_args={"connect_timeout": 5, "client_encoding": "utf8", **_KEEPALIVES},
            hide_parameters=True,
        )
    if url.get_backend_name() != "sqlite" or url.database in {None, "", ":memory:"}:
        raise InputError(
            "BELTWISE_DATABASE_URL", Text("Use sqlite:///path/to/file or postgresql://user:password@host/database.")
        )
    Path(str(url.database)).parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    engine = sa.create_engine(url, max_overflow=15, connect_args={"timeout": WRITER_WAIT_S}, hide_parameters=True)
    sa.event.listen(engine, "connect", _prepare_sqlite)
    return engine


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The driver would begin a transaction only at the first write, after the reads that the write depends on.
    connection.isolation_level = None
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = FULL")


def shown_address(engine: sa.Engine) -> str:
    """Without its password, wherever in the address that was given."""
    return str(engine.url.difference_update_query(["password", "sslpassword"]))


def is_sqlite(connection: sa.Connection | sa.Engine) -> bool:
    return connection.dialect.name == "sqlite"


def _begin_in_turn(connection: sa.Connection, wait_s: int) -> None:
    """SQLite's waiters poll ever more slowly, so a busy server's newcomers would starve them. Here threads queue."""
    queue = _sqlite_queues.setdefault(connection.engine.url, threading.Lock())
    if not queue.acquire(timeout=wait_s):
        raise sa.exc.OperationalError(None, None, sqlite3.OperationalError("database is locked"))
    try:
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    finally:
        queue.release()


def begin_writing(connection: sa.Connection, wait_s: int = WRITER_WAIT_S) -> None:
    """Waits for the plant's one write lock, so that what an action has read stays true until it commits."""
    if is_sqlite(connection):
        _begin_in_turn(connection, wait_s)
    else:
        connection.exec_driver_sql(
            f"SET LOCAL lock_timeout = '{wait_s}s';"
            f"SET LOCAL idle_in_transaction_session_timeout = '{_SILENT_WRITER_S}s'"
        )
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})")


def begin_snapshot(connection: sa.Connection) -> None:
    """Every read that follows sees the same moment, while writers carry on."""
    connection.exec_driver_sql(
        "BEGIN" if is_sqlite(connection) else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY"
    )
