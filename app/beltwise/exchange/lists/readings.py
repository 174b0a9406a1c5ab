"""The readings that stand, oldest first. Times are the site's, with their offset."""

from collections.abc import Iterator, Sequence
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlmodel import col

from beltwise.engineering import Measure
from beltwise.exchange.exports import ExportList, Filters, id_filter, machine_filter
from beltwise.exchange.tables import Value
from beltwise.exchange.tables.writer import number_text
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import machines_query
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Machine, Site

_AS_STORED = (
    *("found_verdict", "left_verdict", "target_low", "target_high", "offset_mm", "offset_over_mm"),
    *("belt_condition", "groove_condition", "note", "taken_by"),
)
_COLUMNS = ("tag", "drive", "taken_at", "method", "unit", "as_found", "as_left", "confirmed", *_AS_STORED)
_ROWS_A_FETCH = 2000


def _query(filters: Filters) -> sa.Select[tuple[object, ...]]:
    measured = ("taken_at", "method", "as_found", "as_left", "unusual", *_AS_STORED)
    query = sa.select(
        col(Machine.tag), col(Drive.name), col(Site.time_zone), *(getattr(Reading, each) for each in measured)
    )
    query = query.select_from(Reading).join(Drive).join(Machine).join(Site).where(col(Reading.standing))
    if (drive_id := id_filter(filters, "drive")) is not None:
        query = query.where(col(Reading.drive_id) == drive_id)
    if (machine_id := id_filter(filters, "machine")) is not None:
        query = query.where(col(Drive.machine_id) == machine_id)
    if filters.keys() & {"q", "site", "area", "archived"}:
        wanted = machines_query(machine_filter(filters)).order_by(None).subquery()
        query = query.where(col(Drive.machine_id).in_(sa.select(wanted.c.id)))
    return query.order_by(col(Reading.taken_at), col(Reading.id)).execution_options(yield_per=_ROWS_A_FETCH)


def _spaced(values: Sequence[float]) -> Value:
    return values[0] if len(values) == 1 else " ".join(map(number_text, values)) or None


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for tag, drive, zone, taken_at, method, as_found, as_left, unusual, *stored in plant.session.execute(
        _query(filters)
    ):
        local_time = taken_at.astimezone(ZoneInfo(zone)).replace(microsecond=0)
        unit = Measure(method).unit if method else None
        measured = [method, unit, _spaced(as_found), _spaced(as_left), "yes" if unusual else None]
        yield [tag, drive, local_time, *measured, *(None if each == "" else each for each in stored)]


LIST = ExportList(_COLUMNS, _rows)
