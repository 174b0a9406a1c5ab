"""One row for each drive, and one for each machine that has none yet."""

from collections.abc import Iterator, Sequence

import sqlalchemy as sa
from sqlmodel import col, or_, select

from beltwise.exchange.drive_columns import DRIVE_COLUMNS, OTHER_INPUTS, other_inputs_of, row_of, write_other_inputs
from beltwise.exchange.exports import ExportList, Filters, machine_filter
from beltwise.exchange.tables import Value
from beltwise.plant import labels
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import machines_query, with_drives
from beltwise.records.register import Drive, Installation, Machine

_MACHINES_A_QUERY = 500


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    query = with_drives(machines_query(machine_filter(filters))).limit(_MACHINES_A_QUERY)
    machines = plant.all(query)
    while machines:
        codes = labels.first_codes(plant, [machine.id for machine in machines])
        for machine in machines:
            drives: Sequence[Drive | None] = machine.active_drives
            for drive in drives or [None]:
                row = row_of(machine, drive)
                row["modules"] = " ".join(map(str, row["modules"] or ())) or None
                others = write_other_inputs(other_inputs_of(drive)) if drive else None
                yield [*row.values(), codes.get(machine.id), others]
        machines = plant.all(query.where(col(Machine.tag_key) > machines[-1].tag_key))


def _has_other_inputs(plant: Plant) -> bool:
    has_some = or_(sa.cast(col(Drive.details), sa.Text) != "{}", col(Installation.used))
    fitted = select(Drive.id).join(Installation).where(col(Installation.removed_on).is_(None))
    return plant.first(fitted.where(has_some).limit(1)) is not None


LIST = ExportList((*DRIVE_COLUMNS, "code", OTHER_INPUTS), _rows, needs_last_column=_has_other_inputs)
