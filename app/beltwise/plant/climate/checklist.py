"""The periodic walk round a store, for what no sensor sees. Its points are in `seed/storage/checklist.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from sqlmodel import col, func, select

from beltwise.plant import validate
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.records.climate import StorageCheck
from beltwise.records.stores import Store
from beltwise.resources import SEED
from beltwise.words import InputError, Text


@dataclass(frozen=True)
class Point:
    key: str
    label: Text
    check: Text
    remedy: Text


def _read_points() -> list[Point]:
    points = tomllib.loads((SEED / "storage" / "checklist.toml").read_text(encoding="utf-8"))
    return [Point(key, Text(each["label"]), Text(each["check"]), Text(each["remedy"])) for key, each in points.items()]


POINTS = _read_points()


@action(STOREKEEPERS)
def record_check(plant: Plant, store: Store, is_right: Mapping[str, bool | None], note: str = "") -> StorageCheck:
    for point in POINTS:
        if is_right.get(point.key) is None:
            raise InputError(point.key, Text("Answer every point."))
    faults = [point.key for point in POINTS if not is_right[point.key]]
    note = validate.note("note", note)
    return plant.add(
        StorageCheck(store_id=store.id, at=plant.now, checked_by=plant.actor.name, faults=faults, note=note)
    )


def past_checks(plant: Plant, store: Store, most: int = 12) -> list[StorageCheck]:
    query = select(StorageCheck).where(StorageCheck.store_id == store.id)
    return plant.all(query.order_by(col(StorageCheck.id).desc()).limit(most))


def latest_checks(plant: Plant) -> dict[int, StorageCheck]:
    newest = select(func.max(StorageCheck.id)).group_by(col(StorageCheck.store_id))
    return {check.store_id: check for check in plant.all(select(StorageCheck).where(col(StorageCheck.id).in_(newest)))}


def next_check_on(plant: Plant, store: Store, last: StorageCheck | None) -> date:
    """A store that was never checked is due today."""
    if last is None:
        return plant.today(store.site)
    return last.at.astimezone(ZoneInfo(store.site.time_zone)).date() + timedelta(days=store.checklist_days)
