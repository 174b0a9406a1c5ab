"""Taking a backup, from one snapshot, while the plant carries on."""

import logging
import os
import tempfile
import zipfile
from datetime import datetime
from pathlib import Path
from typing import IO

import sqlalchemy as sa
from pydantic_core import to_json

from beltwise.exchange.backup import archive
from beltwise.plant import backups
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant
from beltwise.records.backups import BackupRun
from beltwise.records.engine import begin_snapshot
from beltwise.records.schema import revision_of

logger = logging.getLogger(__name__)
_DAILY_FILES = "beltwise-daily-????-??-??.zip"
_PARTIAL_PREFIX, _PARTIAL_SUFFIX = ".beltwise-", ".part"


def _write_table(connection: sa.Connection, table: sa.Table, file: zipfile.ZipFile) -> archive.TableEntry:
    convert = archive.row_converter(list(table.columns), to_json=True)
    query = table.select().order_by(*table.primary_key).execution_options(yield_per=archive.rows_at_once(table))
    count = 0
    with file.open(archive.member_name(table.name), "w", force_zip64=True) as member:
        for rows in connection.execute(query).partitions():
            member.write(b"".join(to_json(convert(row)) + b"\n" for row in rows))
            count += len(rows)
    return archive.TableEntry(columns=table.columns.keys(), rows=count)


def write_backup(plant: Plant, target: IO[bytes]) -> None:
    plant.require(ADMINS)
    with (
        plant.database.engine.connect() as connection,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as file,
    ):
        begin_snapshot(connection)
        manifest = archive.Manifest(
            product="beltwise",
            format=archive.FORMAT,
            revision=revision_of(connection) or "",
            taken_at=plant.now,
            tables={table.name: _write_table(connection, table, file) for table in archive.stored_tables(connection)},
        )
        file.writestr(archive.MANIFEST, manifest.model_dump_json(indent=1))


def save_backup(plant: Plant, path: Path) -> int:
    """The file appears whole or not at all, and only its owner can read it. Returns its size in bytes."""
    try:
        handle, name = tempfile.mkstemp(dir=path.parent, prefix=_PARTIAL_PREFIX, suffix=_PARTIAL_SUFFIX)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror, str(path)) from fault
    try:
        with os.fdopen(handle, "wb") as partial:
            write_backup(plant, partial)
            partial.flush()
            os.fsync(handle)
        return Path(name).replace(path).stat().st_size
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror, str(path)) from fault
    finally:
        Path(name).unlink(missing_ok=True)


def note_backup(plant: Plant, file_name: str, size_bytes: int) -> None:
    try:
        backups.finish_run(plant, BackupRun(daily=False, started_at=plant.now), file_name, size_bytes)
    except sa.exc.OperationalError:
        # A database that can no longer be written to is when a backup matters most.
        logger.warning("The backup was taken, but could not be noted in the database")


def daily_files(plant: Plant) -> list[Path]:
    """Newest first."""
    return sorted(plant.database.environment.effective_backup_dir.glob(_DAILY_FILES), reverse=True)


def _remove_abandoned_parts(folder: Path, now: datetime) -> None:
    """A server that is killed during a backup leaves its unfinished file."""
    for part in folder.glob(f"{_PARTIAL_PREFIX}*{_PARTIAL_SUFFIX}"):
        if part.stat().st_mtime < (now - backups.RETRY_AFTER).timestamp():
            part.unlink(missing_ok=True)


def take_daily_backup(plant: Plant) -> None:
    run = backups.claim_daily_run(plant)
    if run is None:
        return
    path = plant.database.environment.effective_backup_dir / f"beltwise-daily-{plant.today()}.zip"
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        _remove_abandoned_parts(path.parent, plant.now)
        size_bytes = save_backup(plant, path)
    except OSError as fault:
        logger.error("The daily backup failed: %s", fault)
        backups.finish_run(plant, run, path.name, None, f"{path.parent}: {fault.strerror}")
        return
    backups.finish_run(plant, run, path.name, size_bytes)
    logger.info("The daily backup is in %s", path)
    for old in daily_files(plant)[max(1, backups.daily_backups_kept(plant)) :]:
        old.unlink(missing_ok=True)
