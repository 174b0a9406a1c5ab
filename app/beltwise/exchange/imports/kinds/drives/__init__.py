"""Drives: rows are matched by tag and drive, and a blank cell leaves what is stored."""

from collections.abc import Iterator, Sequence

from beltwise.exchange.imports.fields import Record
from beltwise.exchange.imports.kind import Kind
from beltwise.exchange.imports.kinds.drives.fields import FIELDS
from beltwise.exchange.imports.kinds.drives.planner import plan_batches
from beltwise.exchange.imports.kinds.drives.writer import Writer
from beltwise.exchange.imports.results import RowResult
from beltwise.plant.access import PLANNERS
from beltwise.plant.context import Plant
from beltwise.words import Text


def _check(plant: Plant, records: Sequence[Record]) -> Iterator[RowResult]:
    for batch in plan_batches(plant, records):
        yield from (result for result, _plan in batch)


def _save(plant: Plant, records: Sequence[Record]) -> Iterator[RowResult]:
    writer = Writer(plant)
    for batch in plan_batches(plant, records):
        writer.write([plan for _result, plan in batch if plan and plan.changes])
        yield from (result for result, _plan in batch)


KIND = Kind(
    title=Text("Machines and drives"),
    hint=Text("Your belt list, with a row for each drive. A tag is enough; add what else you know."),
    roles=PLANNERS,
    fields=FIELDS,
    check=_check,
    save=_save,
    list_page="machines.index",
)
