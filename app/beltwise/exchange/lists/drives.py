"""One row for each drive, and one for each machine that has none yet."""

from collections.abc import Iterator

from sqlmodel import col

from beltwise.exchange.drive_columns import DRIVE_COLUMNS, row_of
from beltwise.exchange.exports import ExportList, Filters, machine_filter
from beltwise.exchange.tables import Value
from beltwise.plant import labels
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import machines_query, with_drives
from beltwise.records.register import Machine

_MACHINES_A_QUERY = 500


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    query = with_drives(machines_query(machine_filter(filters))).limit(_MACHINES_A_QUERY)
    machines = plant.all(query)
    while machines:
        codes = labels.first_codes(plant, [machine.id for machine in machines])
        for machine in machines:
            for row in [row_of(machine, drive) for drive in machine.active_drives] or [row_of(machine, None)]:
                row["modules"] = " ".join(map(str, row["modules"] or ())) or None
                yield [*row.values(), codes.get(machine.id)]
        machines = plant.all(query.where(col(Machine.tag_key) > machines[-1].tag_key))


LIST = ExportList((*DRIVE_COLUMNS, "code"), _rows)
