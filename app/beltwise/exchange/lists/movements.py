"""The stock ledger, newest first, one row for each line of a movement."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.stock_filters import movement_kind, stock_selection
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stock.ledger import movements
from beltwise.plant.stock.wording import in_units
from beltwise.records.stock import Movement

COLUMNS = (
    "movement",
    "at",
    "kind",
    "belt",
    "change",
    "unit",
    "store",
    "bin",
    "lot_code",
    "tag",
    "by",
    "note",
    "reverses",
)
_MOVEMENTS_A_QUERY = 500


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    query = movements(plant, stock_selection(filters), movement_kind(filters)).limit(_MOVEMENTS_A_QUERY)
    found = plant.all(query)
    while found:
        for each in found:
            for line in each.lines:
                yield [
                    *(each.id, each.at, each.kind.value, each.belt, *in_units(line.change, line.lot.on_roll)),
                    *(
                        line.bin.store.name,
                        line.bin.name,
                        line.lot.code,
                        each.drive.machine.tag if each.drive else None,
                    ),
                    *(each.recorded_by, each.note, each.reverses_id),
                ]
        found = plant.all(query.where(Movement.id < found[-1].id))


LIST = ExportList(COLUMNS, _rows)
