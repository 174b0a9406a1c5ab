import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from alembic import command

from beltwise.records import schema
from beltwise.records.base import all_tables, table_of
from beltwise.records.engine import engine_for
from beltwise.records.stock import Movement
from beltwise.resources import MIGRATIONS
from beltwise.words import InputError, RefusalError

NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "9000", "{head}"


def upgrade():
    recreate = "always" if op.get_bind().dialect.name == "sqlite" else "auto"
    with op.batch_alter_table("machines", recreate=recreate) as table:
        table.add_column(sa.Column("colour", sa.String))
    {then}
"""


def test_the_migrations_build_exactly_what_the_table_classes_declare(database):
    with schema.changing_schema(database.engine) as connection:
        command.check(schema.alembic_config(connection))
        assert schema.revision_of(connection) == schema.known_revisions()[-1]


def test_of_two_servers_starting_at_once_one_migrates(blank_url):
    with ThreadPoolExecutor() as servers:
        assert sorted(servers.map(schema.migrate, [engine_for(blank_url), engine_for(blank_url)])) == [False, True]


@pytest.mark.sqlite_only
def test_a_newer_database_is_refused(database):
    with database.engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(RefusalError, match="newer Beltwise"):
        database.migrate()


@pytest.fixture
def add_migration(tmp_path, monkeypatch):
    def add(then="pass"):
        folder = shutil.copytree(MIGRATIONS, tmp_path / "migrations")
        text = NEXT_MIGRATION.format(head=schema.known_revisions()[-1], then=then)
        (folder / "versions" / "9000_next.py").write_text(text)
        monkeypatch.setattr(schema, "MIGRATIONS", folder)

    return add


@pytest.mark.sqlite_only
def test_sqlite_is_copied_before_a_migration_and_a_rebuilt_table_keeps_its_children(database, pump, add_migration):
    add_migration()
    assert database.migrate()
    (copy,) = database.environment.data_dir.glob("*.bak")
    for path, has_colour in ((copy, False), (database.engine.url.database, True)):
        with closing(sqlite3.connect(path)) as connection:
            rows = connection.execute("SELECT * FROM machines JOIN drives ON machines.id = machine_id")
            assert ("colour" in [column[0] for column in rows.description], len(rows.fetchall())) == (has_colour, 1)


def test_a_migration_that_fails_changes_nothing(database, add_migration):
    head = schema.known_revisions()[-1]
    add_migration(then="1 / 0")
    with pytest.raises(ZeroDivisionError):
        database.migrate()
    with database.engine.connect() as connection:
        columns = connection.exec_driver_sql("SELECT * FROM machines").keys()
        assert ("colour" in columns, schema.revision_of(connection)) == (False, head)


@pytest.mark.parametrize("address", ["mysql://host/plant", "sqlite://", "nonsense"])
def test_an_unusable_database_address_names_the_setting(address):
    with pytest.raises(InputError, match="BELTWISE_DATABASE_URL"):
        engine_for(address)


def test_a_table_that_points_at_a_sites_records_is_scoped_by_site():
    scoped = {table_of(table) for table in all_tables() if table.scoped_by}
    for table in all_tables():
        parents = {key.column.table for key in table_of(table).foreign_keys}
        # A transfer can join two sites, so a movement is seen through its lines, which are scoped.
        assert table.scoped_by or table is Movement or not parents & scoped, table.__name__
