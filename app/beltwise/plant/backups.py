"""When backups were taken, and whose turn it is to take the daily one."""

from datetime import timedelta
from zoneinfo import ZoneInfo

from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action
from beltwise.plant.settings import read_setting, write_setting
from beltwise.records.backups import BackupRun
from beltwise.records.base import all_tables
from beltwise.records.housekeeping import Setting

KEPT_BY_DEFAULT = 7
MOST_KEPT = 365
RETRY_AFTER = timedelta(hours=1)


def holds_data(plant: Plant) -> bool:
    """Whether anyone has recorded anything. A server that has only been started holds settings at most."""
    tables = (table for table in all_tables() if table.audited and table is not Setting)
    return any(plant.first(select(table.id)) is not None for table in tables)


def daily_backups_kept(plant: Plant) -> int:
    return int(read_setting(plant, "daily_backups_kept", KEPT_BY_DEFAULT))


@action(ADMINS)
def keep_daily_backups(plant: Plant, count: int) -> None:
    validate.within("kept", count, 0, MOST_KEPT)
    write_setting(plant, "daily_backups_kept", count)


def recent_runs(plant: Plant, count: int = 10) -> list[BackupRun]:
    ended = select(BackupRun).where(col(BackupRun.finished_at).is_not(None))
    return plant.all(ended.order_by(col(BackupRun.started_at).desc()).limit(count))


def last_good_run(plant: Plant) -> BackupRun | None:
    good = select(BackupRun).where(col(BackupRun.finished_at).is_not(None), BackupRun.fault == "")
    return plant.first(good.order_by(col(BackupRun.started_at).desc()))


def _daily_is_due(plant: Plant) -> bool:
    last = plant.first(select(BackupRun).where(BackupRun.daily).order_by(col(BackupRun.started_at).desc()))
    if last is None:
        return True
    if last.finished_at is None or last.fault:
        return plant.now - last.started_at >= RETRY_AFTER
    return last.started_at.astimezone(ZoneInfo(plant.time_zone)).date() < plant.today()


def daily_run_is_wanted(plant: Plant) -> bool:
    return bool(daily_backups_kept(plant)) and _daily_is_due(plant) and holds_data(plant)


def claim_daily_run(plant: Plant) -> BackupRun | None:
    """Today's run, for the one server that gets to it first."""
    if not daily_run_is_wanted(plant):
        return None
    with plant.writing():
        return plant.add(BackupRun(daily=True, started_at=plant.now)) if _daily_is_due(plant) else None


@action(ADMINS)
def finish_run(plant: Plant, run: BackupRun, file_name: str, size_bytes: int | None, fault: str = "") -> None:
    run.finished_at, run.size_bytes, run.fault = plant.now, size_bytes, fault
    run.file_name = file_name.encode(errors="replace").decode()
    plant.add(run)
