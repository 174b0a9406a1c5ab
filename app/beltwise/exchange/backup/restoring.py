"""Restoring a backup. Schema and rows change in one transaction, so a failure leaves things as they were."""

import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from beltwise.exchange.backup import archive
from beltwise.exchange.backup.taking import save_backup
from beltwise.plant import backups
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant
from beltwise.records.base import all_tables
from beltwise.records.engine import is_sqlite
from beltwise.records.schema import changing_schema, known_revisions, upgrade
from beltwise.words import ConflictError, InputError, Text

_LARGEST_MANIFEST_BYTES = 1_000_000
_LONGEST_ROW_BYTES = 1_000_000_000
_UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    LookupError,
    TypeError,
    ValueError,
    OverflowError,
)


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except (InputError, sa.exc.OperationalError):
        raise
    except (*_UNREADABLE, sa.exc.StatementError) as fault:
        raise InputError(
            "file", Text("This is not a Beltwise backup, or it is damaged. Nothing was changed.")
        ) from fault


def _read_manifest(file: zipfile.ZipFile) -> archive.Manifest:
    with file.open(archive.MANIFEST) as member:
        stated = json.loads(member.read(_LARGEST_MANIFEST_BYTES))
    if stated["format"] > archive.FORMAT or stated["revision"] > known_revisions()[-1]:
        raise InputError("file", Text("This backup was taken by a newer Beltwise. Upgrade Beltwise, then restore it."))
    manifest = archive.Manifest.model_validate(stated)
    if manifest.revision not in known_revisions() or file.testzip() is not None:
        raise zipfile.BadZipFile
    return manifest


def _rows_in(file: zipfile.ZipFile, table: sa.Table, names: list[str]) -> Iterator[dict[str, Any]]:
    convert = archive.row_converter([table.columns[name] for name in names], to_json=False)
    with file.open(archive.member_name(table.name)) as member:
        while line := member.readline(_LONGEST_ROW_BYTES):
            yield dict(zip(names, convert(json.loads(line)), strict=True))


def _fill(connection: sa.Connection, table: sa.Table, file: zipfile.ZipFile, entry: archive.TableEntry) -> None:
    rows, count = _rows_in(file, table, entry.columns), 0
    while batch := list(islice(rows, archive.rows_at_once(table))):
        connection.execute(table.insert(), batch)
        count += len(batch)
    if count != entry.rows:
        raise zipfile.BadZipFile
    if count and not is_sqlite(connection):
        sequence = sa.func.pg_get_serial_sequence(table.name, "id")
        connection.execute(sa.select(sa.func.setval(sequence, sa.func.max(table.c.id))))


def _rebuild(connection: sa.Connection, file: zipfile.ZipFile, manifest: archive.Manifest) -> None:
    for row_class in reversed(all_tables()):
        connection.exec_driver_sql(f'DROP TABLE "{row_class.__tablename__}"')
    connection.exec_driver_sql("DROP TABLE alembic_version")
    others = set(sa.inspect(connection).get_table_names())
    upgrade(connection, manifest.revision)
    tables = [table for table in archive.stored_tables(connection) if table.name not in others]
    # PostgreSQL checks a key as each row arrives, and a row may name a later one. Adding the keys last checks them all.
    keys = [] if is_sqlite(connection) else [key for table in tables for key in table.foreign_key_constraints]
    for key in keys:
        connection.execute(sa.schema.DropConstraint(key))
    for table in tables:
        _fill(connection, table, file, manifest.tables[table.name])
    for key in keys:
        connection.execute(sa.schema.AddConstraint(key))
    upgrade(connection)


def restore_backup(plant: Plant, path: Path, *, replace: bool = False) -> Path | None:
    """Returns where the plant that it replaced was saved, if there was one."""
    plant.require(ADMINS)
    kept = None
    with path.open("rb") as source, _refusing_damage(), zipfile.ZipFile(source) as file:
        manifest = _read_manifest(file)
        if backups.holds_data(plant):
            if not replace:
                raise ConflictError("", Text("This plant already holds data. To replace it all, add --replace."))
            folder = plant.database.environment.effective_backup_dir
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            kept = folder / f"beltwise-before-restore-{plant.now:%Y%m%dT%H%M%S%fZ}.zip"
            save_backup(plant, kept)
        # An open read would hold PostgreSQL's tables against being dropped.
        plant.session.close()
        with changing_schema(plant.database.engine) as connection:
            _rebuild(connection, file, manifest)
    return kept
