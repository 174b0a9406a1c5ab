"""Every set of belts that has been fitted, newest first."""

from collections.abc import Iterator

from sqlmodel import col, select

from beltwise.exchange.exports import ExportList, Filters, id_filter
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.records.register import Drive, Installation, Machine

_COLUMNS = (
    *("belt", "belts", "maker", "modules", "used", "elongation_pct", "marks_mm"),
    *("installed_on", "installed_by", "note", "removed_on", "removal_reason", "removal_note"),
)


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    query = select(Installation, Machine.tag, Drive.name).select_from(Installation).join(Drive).join(Machine)
    if (drive_id := id_filter(filters, "drive")) is not None:
        query = query.where(Drive.id == drive_id)
    newest_first = query.order_by(col(Installation.id).desc()).execution_options(yield_per=1000)
    for fitted, tag, drive in plant.session.exec(newest_first):
        values = {name: getattr(fitted, name) for name in _COLUMNS} | {
            "modules": " ".join(map(str, fitted.modules)) or None,
            "used": "used" if fitted.used else "new",
            "removal_reason": fitted.removal_reason and fitted.removal_reason.value,
        }
        yield [tag, drive, *values.values()]


LIST = ExportList(("tag", "drive", *_COLUMNS), _rows)
