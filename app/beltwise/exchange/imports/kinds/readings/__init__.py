"""Readings: each is judged as if a fitter had entered it then, and one that is already there is left alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from sqlmodel import col, select

from beltwise.exchange.imports.fields import Record
from beltwise.exchange.imports.kind import Kind, batches_by_tag
from beltwise.exchange.imports.kinds.readings.fields import FIELDS
from beltwise.exchange.imports.kinds.readings.history import DriveHistory
from beltwise.exchange.imports.results import RowResult
from beltwise.plant.access import PLANNERS
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import with_drives
from beltwise.plant.validate import key_of
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation, Machine
from beltwise.words import InputError, Text


def _import(plant: Plant, records: Sequence[Record], *, save: bool) -> Iterator[RowResult]:
    for batch in batches_by_tag(records):
        found = plant.all(with_drives(select(Machine).where(col(Machine.tag_key).in_(batch))))
        machines = {machine.tag_key: machine for machine in found}
        rows_of: dict[int, list[Record]] = defaultdict(list)
        for tag_key, rows in batch.items():
            for record in rows:
                try:
                    rows_of[_drive_of(machines.get(tag_key), record).id].append(record)
                except InputError as error:
                    yield RowResult.refused(record.row, record.values["tag"], error)
        for drive_id, history in _histories(plant, list(rows_of)):
            yield from history.plan(rows_of[drive_id])
            if save:
                history.save()


def _drive_of(machine: Machine | None, record: Record) -> Drive:
    if machine is None:
        raise InputError("tag", Text("No machine has the tag “{tag}”.", tag=record.values["tag"]))
    if not machine.drives:
        raise InputError("tag", Text("This machine has no drive yet. Add or import its drive first."))
    if "drive" in record.values:
        candidates = [each for each in machine.drives if each.name_key == key_of(record.values["drive"])]
    else:
        candidates = machine.active_drives
    if len(candidates) != 1:
        names = ", ".join(drive.name for drive in machine.drives)
        raise InputError("drive", Text("Say which of this machine's drives is meant: {names}.", names=names))
    return candidates[0]


def _histories(plant: Plant, drive_ids: list[int]) -> Iterator[tuple[int, DriveHistory]]:
    installations, readings = defaultdict(list), defaultdict(list)
    fitted = select(Installation).where(col(Installation.drive_id).in_(drive_ids))
    for installation in plant.all(fitted.order_by(col(Installation.id))):
        installations[installation.drive_id].append(installation)
    for reading in plant.all(select(Reading).where(col(Reading.drive_id).in_(drive_ids))):
        readings[reading.drive_id].append(reading)
    for drive_id in drive_ids:
        yield drive_id, DriveHistory(plant, plant.get(Drive, drive_id), installations[drive_id], readings[drive_id])


KIND = Kind(
    title=Text("Readings"),
    hint=Text("Past tension checks of machines that are already here, with a row for each check."),
    roles=PLANNERS,
    fields=FIELDS,
    check=partial(_import, save=False),
    save=partial(_import, save=True),
    list_page="machines.index",
)
