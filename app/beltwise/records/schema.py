"""Creates or migrates the database. Alembic is loaded only when there is something to migrate."""

import logging
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import sqlalchemy as sa

from beltwise.records.base import utc_now
from beltwise.records.engine import WRITER_WAIT_S, begin_writing, is_sqlite
from beltwise.resources import MIGRATIONS
from beltwise.words import RefusalError, Text

if TYPE_CHECKING:
    from alembic.config import Config

logger = logging.getLogger(__name__)
# A server that starts beside one that is migrating a large plant waits for it.
_MIGRATION_WAIT_S = 1800


def known_revisions() -> list[str]:
    """Oldest first. A migration's file name starts with its revision, which is a four-digit number."""
    return sorted(path.name[:4] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def revision_of(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()


def alembic_config(connection: sa.Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def upgrade(connection: sa.Connection, revision: str = "head") -> None:
    from alembic import command

    command.upgrade(alembic_config(connection), revision)


def _use_write_ahead_log(connection: sa.Connection) -> None:
    # SQLite does not wait for this lock by itself, and another server may be starting at the same moment.
    deadline = time.monotonic() + WRITER_WAIT_S
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            return
        except sa.exc.OperationalError as fault:
            if "locked" not in str(fault) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


@contextmanager
def changing_schema(engine: sa.Engine) -> Iterator[sa.Connection]:
    """One transaction under the write lock. SQLite's foreign keys are off: altering a table there drops it."""
    with engine.connect() as connection:
        if is_sqlite(connection):
            _use_write_ahead_log(connection)
            connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {_MIGRATION_WAIT_S * 1000}")
        try:
            begin_writing(connection, _MIGRATION_WAIT_S)
            yield connection
            if is_sqlite(connection) and connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise RefusalError(Text("Some records would point at others that do not exist. Nothing was changed."))
            connection.commit()
        finally:
            connection.invalidate()


def _copy_sqlite(engine: sa.Engine, revision: str) -> None:
    path = Path(str(engine.url.database))
    copy = path.with_name(f"{path.name}.{revision}-{utc_now():%Y%m%dT%H%M%SZ}.bak")
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(copy)) as target:
        source.backup(target)


def _is_current(revision: str | None) -> bool:
    if revision is not None and revision not in known_revisions():
        raise RefusalError(
            Text("This database was written by a newer Beltwise (format {format}). Upgrade Beltwise.", format=revision)
        )
    return revision == known_revisions()[-1]


def migrate(engine: sa.Engine) -> bool:
    """Whether this call migrated. Of several servers that start at once, one does."""
    with engine.connect() as connection:
        if _is_current(revision_of(connection)):
            return False
    with changing_schema(engine) as connection:
        revision = revision_of(connection)
        if _is_current(revision):
            return False
        if revision is not None and is_sqlite(engine):
            _copy_sqlite(engine, revision)
        upgrade(connection)
    logger.info("Migrated the database from format %s to %s", revision or "none", known_revisions()[-1])
    return True
