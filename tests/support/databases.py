"""Real databases. A test that takes `database` runs on both engines, unless it is marked `sqlite_only`."""

import os
import shutil
import sqlite3
import uuid
from contextlib import closing, contextmanager

import pytest
import sqlalchemy as sa

from beltwise.plant.context import Database
from beltwise.records.base import all_tables
from beltwise.settings import Settings
from tests.support import lacking, postgres


def pytest_configure(config):
    config.addinivalue_line("markers", "sqlite_only: the engine makes no difference to this test")
    for name in [name for name in os.environ if name.startswith("BELTWISE_")]:
        del os.environ[name]


def pytest_generate_tests(metafunc):
    if "engine_name" in metafunc.fixturenames:
        one_is_enough = metafunc.definition.get_closest_marker("sqlite_only") or "browser" in metafunc.fixturenames
        metafunc.parametrize("engine_name", ["sqlite"] if one_is_enough else ["sqlite", "postgresql"])


def migrated(folder, url=None):
    database = Database(Settings(data_dir=folder, database_url=url))
    database.migrate()
    return database


@pytest.fixture(scope="session")
def cluster():
    if postgres.find_binaries() is None:
        lacking("PostgreSQL")
    with postgres.Cluster() as running:
        yield running


@pytest.fixture(scope="session")
def _sqlite_template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    migrated(folder).engine.dispose()
    with closing(sqlite3.connect(folder / "beltwise.db")) as connection:
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    return folder / "beltwise.db"


@pytest.fixture(scope="session")
def _postgresql_database(cluster, tmp_path_factory):
    database = migrated(tmp_path_factory.mktemp("data"), cluster.create_database("plant"))
    yield database
    database.engine.dispose()


def _empty_postgresql(database):
    """Several times quicker than a new database for each test."""
    others = (
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = 'plant' AND pid <> pg_backend_pid()"
    )
    deletes = "".join(f'DELETE FROM "{table.__tablename__}";' for table in reversed(all_tables()))
    restarts = "SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'"
    with database.engine.begin() as connection:
        connection.exec_driver_sql(f"{others} AND state <> 'idle'; {deletes} {restarts}")


@pytest.fixture
def blank_url(engine_name, request, tmp_path):
    """The address of a database that has no tables."""
    if engine_name == "sqlite":
        return f"sqlite:///{tmp_path / 'blank.db'}"
    return request.getfixturevalue("cluster").create_database(f"blank_{uuid.uuid4().hex}")


@pytest.fixture
def database(engine_name, request, tmp_path):
    """Migrated, and empty."""
    folder = tmp_path / "data"
    folder.mkdir(exist_ok=True)
    if engine_name == "sqlite":
        shutil.copy(request.getfixturevalue("_sqlite_template"), folder)
        fresh = Database(Settings(data_dir=folder))
        sa.event.listen(fresh.engine, "connect", lambda connection, _: connection.execute("PRAGMA synchronous = OFF"))
        yield fresh
        fresh.engine.dispose()
    else:
        shared = request.getfixturevalue("_postgresql_database")
        _empty_postgresql(shared)
        shared.environment = Settings(data_dir=folder, database_url=shared.environment.database_url)
        yield shared


@pytest.fixture
def environment(database):
    """The variables that point a command at `database`."""
    return {
        "BELTWISE_DATA_DIR": str(database.environment.data_dir),
        "BELTWISE_DATABASE_URL": database.environment.effective_database_url,
    }


@pytest.fixture
def queries(database):
    """`with queries() as made:` lists the statements that the block sends."""

    @contextmanager
    def record():
        made = []

        def note(_connection, _cursor, statement, *_rest):
            made.append(statement)

        sa.event.listen(database.engine, "before_cursor_execute", note)
        try:
            yield made
        finally:
            sa.event.remove(database.engine, "before_cursor_execute", note)

    return record
